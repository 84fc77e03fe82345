import { type LexerState, sameState } from "#lexer";
import type { TokenKind } from "#syntax";
import { type ContextValues, sameValues } from "../context.js";
import type { Engine, Mutable } from "./engine.js";

/** What an attempt came to, and all but the offset that this depends on. */
interface Entry {
  readonly result: unknown;
  readonly kind: TokenKind;
  readonly previousKind: TokenKind;
  readonly pending: number;
  readonly refill: number;
  readonly bracketDepth: number | undefined;
  readonly state: LexerState;
  readonly values: ContextValues;
  readonly isSpoiled: boolean;
  /** How much text was read to find out. */
  readonly length: number;
}

/** The state in which an attempt began. */
interface Origin extends Pick<
  Engine,
  "kind" | "previousKind" | "pending" | "refill" | "values" | "brackets"
> {
  readonly scanner: { readonly start: number; readonly state: LexerState };
}

/** An attempt that is short and holds no other is cheaper to repeat than to remember. */
export const MAX_FORGOTTEN_LENGTH = 256;

/** When results at this many offsets are known, the cheaper ones are forgotten. */
const MAX_REMEMBERED = 1 << 14;

/** The memo that holds until the plan next changes. */
export function memoOf(p: Mutable): Memo {
  return (p.memo ??= new Memo());
}

/** Results of attempts, by offset and rule. Without them, nested attempts would take exponential time. */
export class Memo {
  /** Counts the results that were remembered or recalled. Only costly ones are. */
  guesses = 0;
  /** No reading that is kept (see reread.ts) starts at or after this offset. */
  keptEnd = 0;
  #attempts = 0;
  readonly #entries = new Map<number, Map<object, Entry[]>>();

  /** Counts an attempt, and returns its number. */
  begin(): number {
    return ++this.#attempts;
  }

  /** Whether other attempts have begun since the one with this number. */
  heldOthers(attempt: number): boolean {
    return this.#attempts > attempt;
  }

  /** What `rule` came to here before. A rule must always be remembered with one type of result. */
  recall<Result>(p: Engine, rule: object): Result | undefined {
    if (this.#entries.size === 0) return undefined;
    const known = this.#entries
      .get(p.scanner.start)
      ?.get(rule)
      ?.find(
        (it) =>
          it.kind === p.kind &&
          it.previousKind === p.previousKind &&
          it.pending === p.pending &&
          it.refill === p.refill &&
          it.bracketDepth === p.brackets?.depth &&
          sameState(it.state, p.scanner.state) &&
          sameValues(it.values, p.values),
      );
    if (known) this.guesses++;
    if (known?.isSpoiled) p.spoil();
    return known?.result as Result | undefined;
  }

  /** Notes the result of an attempt that read `length` units. */
  remember(p: Origin, rule: object, result: unknown, isSpoiled: boolean, length: number): void {
    const { kind, previousKind, pending, refill, values, scanner } = p;
    const { start, state } = scanner;
    this.guesses++;
    if (this.#entries.size >= MAX_REMEMBERED) this.#forgetCheaperHalf();
    const byRule = this.#entries.get(start) ?? new Map<object, Entry[]>();
    const bracketDepth = p.brackets?.depth;
    const entry = {
      result,
      kind,
      previousKind,
      pending,
      refill,
      bracketDepth,
      state,
      values,
      isSpoiled,
      length,
    };
    this.#entries.set(start, byRule.set(rule, [entry, ...(byRule.get(rule) ?? [])]));
  }

  #forgetCheaperHalf(): void {
    const costs = [...this.#entries].map(([offset, byRule]) => {
      return { offset, cost: Math.max(...[...byRule.values()].map((known) => known[0]!.length)) };
    });
    costs.sort((left, right) => left.cost - right.cost);
    for (const { offset } of costs.slice(0, MAX_REMEMBERED / 2)) this.#entries.delete(offset);
  }
}
