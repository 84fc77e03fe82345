import { firstWhere } from "#syntax";
import { describeKinds, type Parse, type TextRange } from "whitebeam";
import { oncePer } from "./once.js";

/** The damage of a parse, which is surveyed once however many rules and patterns ask. */
export const damageOf = oncePer((parse: Parse) => new Damage(parse));

/** Where a tree does not say what its author meant: skipped text, faulty tokens and gaps. */
export class Damage {
  /** Disjoint and in order. */
  readonly #spans: TextRange[] = [];
  /** In order, the ends of the tokens after which something is missing. */
  readonly #gaps: number[] = [];
  /** The gaps that follow something finished, and so are no part of it, with where that starts. */
  readonly #finishedFrom = new Map<number, number>();

  constructor(parse: Parse) {
    const { diagnostics, text, hasMoreDiagnostics } = parse;
    if (diagnostics.length === 0) return;
    // Such a diagnostic may stand on the token after the gap, which is sound in itself.
    const spans: TextRange[] = diagnostics.filter(({ code }) => code !== "missing-token");
    const lacks = diagnostics.filter((it) => it.code === "missing-token" || it.expected.length > 0);
    if (hasMoreDiagnostics) spans.push({ start: diagnostics.at(-1)!.start, end: text.length });
    this.#survey(parse, lacks.toSorted(inTextOrder), spans);
    for (const { start, end } of spans.sort(inTextOrder)) {
      const last = this.#spans.at(-1);
      if (!last || start > last.end) this.#spans.push({ start, end });
      else if (end > last.end) this.#spans[this.#spans.length - 1] = { start: last.start, end };
    }
  }

  /** Whether a range overlaps damage, or lacks something inside it or at its end. */
  touches(range: TextRange): boolean {
    const { start, end } = range;
    const span = this.#spans[firstWhere(this.#spans, (it) => it.end > start)];
    if (span && span.start < end) return true;
    const gap = this.#gaps[firstWhere(this.#gaps, (it) => it > start)];
    if (gap === undefined || gap > end) return false;
    return gap < end || !(isToken(range) || this.#finishedFrom.get(gap) === start);
  }

  /** Whether making a change would cut into damage. */
  isCutBy({ start, end }: TextRange): boolean {
    return this.touches({ start, end, isToken: true } as TextRange);
  }

  /** Finds, in one pass, the `ERROR` nodes and the token before each lack. */
  #survey({ root, language }: Parse, lacks: readonly TextRange[], spans: TextRange[]): void {
    const infos = describeKinds(language.kinds);
    const closerOf = new Map<number, number>(language.brackets);
    const starts: number[] = [];
    const firstKinds: number[] = [];
    const cursor = root.cursor();
    let next = 0;
    let lastEnd = 0;
    let finishedFrom = -1;
    const noteGapsBefore = (offset: number) => {
      for (; next < lacks.length && lacks[next]!.start < offset; next++) {
        this.#gaps.push(lastEnd);
        this.#finishedFrom.set(lastEnd, finishedFrom);
      }
    };
    for (let more = true, lastDepth = -1; more;) {
      const { kind, depth, start, end } = cursor;
      const { isToken, isTrivia, literal } = infos[kind]!;
      const isError = kind === language.kinds.ERROR;
      if (depth > lastDepth) firstKinds[depth] = kind;
      starts[(lastDepth = depth)] = start;
      if (isError) spans.push({ start, end });
      if (isError || (isToken && !isTrivia)) {
        noteGapsBefore(end);
        const finishes = literal === ";" || closerOf.get(firstKinds[depth]!) === kind;
        finishedFrom = finishes ? starts[depth - 1]! : -1;
        lastEnd = end;
      }
      more = isError ? cursor.skip() : cursor.next();
    }
    noteGapsBefore(Infinity);
  }
}

/** Nothing can be missing from a token, whether it is given as itself or as a view. */
function isToken(range: TextRange): boolean {
  const { syntax = range } = range as { syntax?: TextRange };
  return "isToken" in syntax && syntax.isToken === true;
}

/** Compares by place in the text. */
export function inTextOrder(left: TextRange, right: TextRange): number {
  return left.start - right.start || left.end - right.end;
}
