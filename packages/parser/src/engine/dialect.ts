import { type BaseKinds, describeKinds, isMadeFrom, type KindSet, type TokenKind } from "#syntax";

/** A set of a base grammar, and the tokens that a dialect adds to it. */
export type SetAddition = readonly [set: KindSet<TokenKind>, ...added: TokenKind[]];

/** What a dialect changes in the rules of its base. */
export class Dialect {
  /** By token kind: 1 if some set gains it. */
  readonly #isAdded: Uint8Array;
  readonly #widened = new WeakMap<KindSet<TokenKind>, KindSet<TokenKind>>();

  constructor(
    private readonly kinds: BaseKinds,
    /** By the number of a hook: the rule that runs in its place. */
    readonly rules: readonly unknown[],
    readonly additions: readonly SetAddition[],
  ) {
    this.#isAdded = new Uint8Array(describeKinds(kinds).length);
    for (const [, ...added] of additions) for (const kind of added) this.#isAdded[kind] = 1;
  }

  /** Whether a set gains this kind. */
  adds(set: KindSet<TokenKind>, kind: TokenKind): boolean {
    return this.#isAdded[kind] === 1 && this.widen(set).has(kind);
  }

  /** A set with all that it gains, and that the sets which it was made from gain. */
  widen(set: KindSet<TokenKind>): KindSet<TokenKind> {
    let widened = this.#widened.get(set);
    if (widened) return widened;
    const gains = this.additions.flatMap(([to, ...added]) => (isMadeFrom(set, to) ? added : []));
    if (gains.every((kind) => set.has(kind))) widened = set;
    else if (set.label === undefined) widened = this.kinds.set(set, ...gains);
    else widened = this.kinds.set(set, ...gains).labelled(set.label);
    this.#widened.set(set, widened);
    return widened;
  }
}
