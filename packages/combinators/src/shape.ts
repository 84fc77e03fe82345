import type { Compiler } from "./compiler.js";
import type { Engine } from "./engine.js";
import type { Run } from "./run.js";
import { ANY, type Lead, type Terminal } from "./starts.js";

/** Parses for a tree, reporting and recovering. Returns false if the construct is missing altogether. */
export type TreeRule = (p: Engine) => boolean;

/** Parses for a value. It either leaves one value on the run and returns true, or fails. */
export type ValueRule = (p: Engine, run: Run) => boolean;

/** A shape made ready for one language and one kind of place. Both rules accept the same text. */
export interface CompiledShape {
  readonly tree: TreeRule;
  readonly value: ValueRule;
}

/** How a shape starts. */
export interface Facts {
  /** Its FIRST set. */
  readonly leads: readonly Lead[];
  /** Whether it can match without consuming anything. */
  readonly isNullable: boolean;
  /** Whether it may turn down a first token that its FIRST set has. */
  readonly isGuarded: boolean;
}

/** What may come after a shape. It decides whether an optional part that fails midway is given up. */
export interface Follow {
  readonly terminals: readonly Terminal[];
  /** Whether a hand-written rule may go on with other tokens still. */
  readonly isOpen: boolean;
  /** For a direct part of a sequence: the parts after it. */
  readonly rest?: TreeRule | undefined;
  /** Whether any other token is an error on the spot, so that a list may recover up to these. */
  readonly isExact?: boolean;
}

/** After a combinator that a hand-written rule calls. */
export const UNKNOWN_FOLLOW: Follow = { terminals: [], isOpen: true };

/** Where anything at all may come next. */
export const ANY_FOLLOW: Follow = { terminals: [ANY], isOpen: false };

/** What a combinator describes. It is immutable and knows no language. */
export abstract class Shape {
  /** The shapes that it is made of. */
  abstract parts(): readonly Shape[];

  /** It must ask for the facts of just those parts that can come first: a cycle is left recursion. */
  abstract facts(c: Compiler): Facts;

  abstract compile(c: Compiler, follow: Follow): CompiledShape;

  /** The parts that can come last. */
  lastParts(_c: Compiler): readonly Shape[] {
    return this.parts();
  }

  /** The tokens at which it must know what follows in order to decide, its parts aside. */
  undecided(_c: Compiler): readonly Terminal[] {
    return [];
  }

  /** Throws if it can never work. `owner` names the rule that it is in. */
  check(_c: Compiler, _owner: string | undefined): void {}

  /** What messages about the grammar call it. */
  name(_c: Compiler): string | undefined {
    return undefined;
  }

  /** Whether it has a use for `rest` and `isExact`. */
  wantsPlace(_follow: Follow): boolean {
    return false;
  }

  /** Whether it ends with a `cut`, which then holds in the sequence around it. */
  get cuts(): boolean {
    return false;
  }
}

/** A shape around one other, which matches what that does. */
export abstract class Wrapper extends Shape {
  constructor(protected readonly inner: Shape) {
    super();
  }

  parts(): readonly Shape[] {
    return [this.inner];
  }

  facts(c: Compiler): Facts {
    return c.facts(this.inner);
  }

  override name(c: Compiler): string | undefined {
    return this.inner.name(c);
  }

  override wantsPlace(follow: Follow): boolean {
    return this.inner.wantsPlace(follow);
  }

  override get cuts(): boolean {
    return this.inner.cuts;
  }
}

/** The facts of shapes, any one of which may come first. */
export function mergeFacts(all: readonly Facts[], isNullable: boolean): Facts {
  const leads = [...new Set(all.flatMap((facts) => facts.leads))];
  return { leads, isNullable, isGuarded: all.some((facts) => facts.isGuarded) };
}
