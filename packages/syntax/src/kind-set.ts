import { GrammarError } from "./errors.js";
import type { Kind } from "./kinds.js";

/** An immutable set of kinds with a constant-time test. Make one with `K.set(...)`. */
export interface KindSet<Member extends Kind = Kind> extends Iterable<Member> {
  /** What diagnostics call the whole set, if it was given a name. */
  readonly label: string | undefined;
  /** Whether `kind` is a member. */
  has(kind: Kind): boolean;
  /** The same members, which diagnostics fold into one phrase such as "an expression". */
  labelled(label: string): KindSet<Member>;
}

const WORD_SHIFT = 5;
const WORD_BITS = 1 << WORD_SHIFT;

/** Leaves room for the kinds of most dialects, whose tokens are tested against their base's sets. */
const MIN_WORDS = 16;

/** A bit set sized for one language, so that `has` never reads out of bounds. */
export class BitSet<Member extends Kind> implements KindSet<Member> {
  private constructor(
    private readonly words: Int32Array,
    readonly label: string | undefined,
    readonly parts: readonly (Kind | KindSet)[],
    /** The sets that it was made from. */
    readonly sources: readonly KindSet[],
  ) {}

  static of<Member extends Kind>(
    kindCount: number,
    members: readonly (Member | KindSet<Member>)[],
  ): BitSet<Member> {
    const words = new Int32Array(Math.max((kindCount >> WORD_SHIFT) + 1, MIN_WORDS));
    const parts = members.flatMap((member, index) => {
      if (typeof member !== "number" && !(member instanceof BitSet)) {
        throw new GrammarError(
          `argument ${index + 1} of \`set\` is not a kind; is its name misspelt?`,
        );
      }
      for (const kind of typeof member === "number" ? [member] : member)
        words[kind >> WORD_SHIFT]! |= 1 << kind;
      return typeof member === "number" || member.label !== undefined ? [member] : member.parts;
    });
    const sources = members.filter((member) => typeof member !== "number");
    return new BitSet(words, undefined, parts, sources);
  }

  has(kind: Kind): boolean {
    // A shift uses only the low five bits of its count, which is the position within the word.
    return (this.words[kind >> WORD_SHIFT]! & (1 << kind)) !== 0;
  }

  labelled(label: string): KindSet<Member> {
    return new BitSet(this.words, label, this.parts, [this]);
  }

  *[Symbol.iterator](): Iterator<Member> {
    for (let kind = 0; kind < this.words.length * WORD_BITS; kind++) {
      if (this.has(kind as Member)) yield kind as Member;
    }
  }
}

/** What a set was written as: the labelled sets that it was made from, and its other kinds. */
export function partsOf(set: KindSet): readonly (Kind | KindSet)[] {
  return (set as Partial<BitSet<Kind>>).parts ?? [...set];
}

/** Whether a set is `source`, or was made from it in any number of steps. */
export function isMadeFrom(set: KindSet, source: KindSet): boolean {
  const { sources = [] } = set as Partial<BitSet<Kind>>;
  return set === source || sources.some((it) => isMadeFrom(it, source));
}
