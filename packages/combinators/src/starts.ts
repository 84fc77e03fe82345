import { BitSet, type KindInfo, type KindSet, quote, type TokenKind } from "#syntax";
import type { Engine } from "./engine.js";

/** Stands for any token at all, as at the start of a hand-written rule. */
export const ANY = Symbol("any token");

/** A token known by its kind, or by its text whatever its kind. */
export type Terminal = TokenKind | string | typeof ANY;

/** Tokens that can come first, and what messages call them together. */
export interface Lead {
  readonly terminals: readonly Terminal[];
  readonly label?: string | undefined;
}

/** The terminals of all the leads. */
export function terminalsOf(leads: readonly Lead[]): Terminal[] {
  return leads.flatMap(({ terminals }) => terminals);
}

/** A FIRST or FOLLOW set, ready to be tested against the current token. */
export class Starts {
  /** The set as plain kinds, if that says it all. */
  readonly exactKinds: KindSet<TokenKind> | undefined;
  private readonly kinds: KindSet<TokenKind>;
  private readonly words: readonly string[];
  private readonly hasAny: boolean;
  private readonly tests: readonly (KindSet<TokenKind> | string)[];

  constructor(
    private readonly table: readonly KindInfo[],
    private readonly leads: readonly Lead[],
  ) {
    const terminals = terminalsOf(leads);
    this.kinds = this.kindsAmong(terminals, leads.length === 1 ? leads[0]!.label : undefined);
    this.words = [...new Set(terminals.filter((it) => typeof it === "string"))];
    this.hasAny = terminals.includes(ANY);
    this.exactKinds = this.hasAny || this.words.length > 0 ? undefined : this.kinds;
    this.tests = leads.flatMap(({ terminals, label }) => [
      this.kindsAmong(terminals, label),
      ...(label === undefined ? terminals.filter((it) => typeof it === "string").map(quote) : []),
    ]);
  }

  /** Whether the current token is a member. */
  admits(p: Engine): boolean {
    if (this.kinds.has(p.kind) || this.hasAny) return true;
    for (const word of this.words) if (p.atText(word)) return true;
    return false;
  }

  /** Whether some token of this kind is a member. */
  mayAdmit(kind: TokenKind): boolean {
    return this.exactKinds === undefined || this.kinds.has(kind);
  }

  /** Adds the members to the parser's "expected …". */
  note(p: Engine): void {
    if (!p.look(undefined)) return;
    for (const test of this.tests) p.note(test);
    if (this.hasAny) p.current();
  }

  /** The members in words. */
  get expected(): string[] {
    const phrases = this.leads.flatMap(
      ({ terminals, label }) => label ?? terminals.map((it) => this.display(it)),
    );
    return [...new Set(phrases)];
  }

  private display(terminal: Terminal): string {
    if (terminal === ANY) return "a token";
    return typeof terminal === "string" ? quote(terminal) : this.table[terminal]!.display;
  }

  private kindsAmong(
    terminals: readonly Terminal[],
    label: string | undefined,
  ): KindSet<TokenKind> {
    const kinds = BitSet.of(
      this.table.length,
      terminals.filter((it) => typeof it === "number"),
    );
    return label === undefined ? kinds : kinds.labelled(label);
  }
}
