import { figure } from "../support/format.js";

/** What the command line asked of a run. Every suite is handed one. */
export class Session {
  /** Whether to trade precision for time. */
  readonly quick: boolean;
  private readonly patterns: RegExp[];
  private readonly used = new Set<RegExp>();

  constructor(options: { quick?: boolean; only?: string[] }) {
    this.quick = options.quick ?? false;
    this.patterns = (options.only ?? []).map((pattern) => new RegExp(`^(?:${pattern})$`, "i"));
  }

  /**
   * Narrows one list (of inputs, peers or measures) to the names that `--only` matches. A list in
   * which nothing matches stays whole, since the patterns were meant for another.
   */
  select<T extends { name: string }>(items: readonly T[]): T[] {
    const chosen = items.filter(({ name }) => {
      const matching = this.patterns.filter((pattern) => pattern.test(name));
      for (const pattern of matching) this.used.add(pattern);
      return matching.length > 0;
    });
    return chosen.length > 0 ? chosen : [...items];
  }

  /** The `--only` patterns that have matched nothing so far. */
  unusedPatterns(): string[] {
    const unused = this.patterns.filter((pattern) => !this.used.has(pattern));
    return unused.map((pattern) => pattern.source.slice("^(?:".length, -")$".length));
  }
}

/** What a file in suites/ exports. */
export interface Suite {
  run(session: Session): Promise<void>;
}

/** Shows a ratio and whether it is within its bound. */
export function verdict(ratio: number, bound: { atLeast: number } | { atMost: number }): string {
  const isMet = "atLeast" in bound ? ratio >= bound.atLeast : ratio <= bound.atMost;
  return `${figure(ratio)}× ${isMet ? "met" : "MISSED"}`;
}
