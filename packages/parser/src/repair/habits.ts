import { type TokenKind, UNKNOWN } from "#syntax";
import { type Edit, MID_LINE, type NearToken } from "./window.js";

// Costs are in slips: one token missing or too many is about 1.
const FIRST_INSERTION = 1;
/** A line cut short loses several tokens in one slip. */
const FURTHER_INSERTION = 0.2;
/** A little more than inserting, which keeps all that was written. */
const DELETION = 1.1;
const UNKNOWN_DELETION = 0.3;
const REPLACEMENT_DISCOUNT = 0.3;
const UNSEEN_PAIR = 0.25;
const ODDITY_REMOVED = 0.2;

const LINE_BREAK = 0xffff;

/** Which token follows which in this very text. Of two repairs that both work, the usual one wins. */
export class Habits {
  private readonly counts = new Map<number, number>();

  constructor(private readonly tokens: readonly NearToken[]) {
    let previous: number = LINE_BREAK;
    for (const { kind, indent, isMadeUp } of tokens) {
      if (isMadeUp) continue;
      this.count(previous, kind);
      if (indent !== MID_LINE) {
        this.count(previous, LINE_BREAK);
        this.count(LINE_BREAK, kind);
      }
      previous = kind;
    }
  }

  /** Whether the text has `second` right after `first` anywhere. */
  has(first: number, second: number): boolean {
    return this.counts.has(key(first, second));
  }

  /** How unlikely it is that the writer made the slip that `edit` undoes. */
  costOf({ from, to, insert }: Edit, tokens = this.tokens): number {
    const removed = tokens.slice(from, to);
    let cost = insert.length > 0 ? FIRST_INSERTION + FURTHER_INSERTION * (insert.length - 1) : 0;
    for (const { kind } of removed) cost += kind === UNKNOWN ? UNKNOWN_DELETION : DELETION;
    if (insert.length > 0 && removed.length > 0) cost -= REPLACEMENT_DISCOUNT;

    const previous = tokens[from - 1]?.kind ?? LINE_BREAK;
    const first = tokens[from]!;
    const next = tokens[to] ?? first;
    const before = first.indent === MID_LINE ? previous : LINE_BREAK;
    const after = next.indent === MID_LINE ? next.kind : LINE_BREAK;
    if (removed.length > 0) {
      const oddities = this.oddity(before, first.kind) + this.oddity(removed.at(-1)!.kind, after);
      return cost + this.seams(before, insert, after) - oddities;
    }
    const atLineEnd = this.seams(previous, insert, after) - this.oddity(previous, after);
    if (after !== LINE_BREAK || insert.length > 1) return cost + atLineEnd;
    const atLineStart =
      this.seams(LINE_BREAK, insert, next.kind) - this.oddity(LINE_BREAK, next.kind);
    return cost + Math.min(atLineEnd, atLineStart);
  }

  private seams(before: number, insert: readonly TokenKind[], after: number): number {
    const unseen = (first: number, second: number) => (this.has(first, second) ? 0 : UNSEEN_PAIR);
    if (insert.length > 0) return unseen(before, insert[0]!) + unseen(insert.at(-1)!, after);
    return before === LINE_BREAK && after === LINE_BREAK ? 0 : unseen(before, after);
  }

  private oddity(first: number, second: number): number {
    return (this.counts.get(key(first, second)) ?? 0) <= 1 ? ODDITY_REMOVED : 0;
  }

  private count(first: number, second: number): void {
    this.counts.set(key(first, second), (this.counts.get(key(first, second)) ?? 0) + 1);
  }
}

function key(first: number, second: number): number {
  // Stays a small integer for the kinds that real grammars have; a rare collision only blurs a cost.
  return ((first & 0x3fff) << 16) | second;
}
