// Nothing here knows of precedence. A replacement is sound if, in the tree of the new text, each
// capture is still one element, the whole is one too, and its neighbours belong where they did.
import { firstWhere } from "#ide";
import { internalsOf } from "#parser";
import type { OffsetMap } from "#syntax";
import type { Parse, SyntaxElement, SyntaxNode, SyntaxToken, TextRange } from "whitebeam";
import type { Placed, Replacement } from "./fill.js";
import { codeFrom, codeRange, isCode, tokenAfter, tokenBefore } from "./tokens.js";

/** What is wrong with a replacement where it stands. */
export interface Faults {
  /** The captures that have come apart, or run into the code around them. */
  readonly broken: readonly Placed[];
  /** Those that are whole but of another kind, as an object that has become a block. */
  readonly recast: readonly Placed[];
  /** Whether the replacement has, or has changed its neighbours. */
  readonly isLoose: boolean;
}

/** Judges the replacement for an element of the old text, which starts at `offset` of the new. */
export function faultsOf(
  { root, language }: Parse,
  replaced: SyntaxElement,
  offset: number,
  { code, captures }: Replacement,
  neighbours: readonly Neighbour[],
  moved: OffsetMap,
): Faults {
  const placed = ({ start, end }: TextRange) => ({ start: start + offset, end: end + offset });
  const { needsGrouping } = internalsOf(language).definition.patterns ?? {};
  const hasMerged = (old: SyntaxElement, found: readonly SyntaxElement[]) =>
    needsGrouping !== undefined && found.some((it) => needsGrouping(it)) && !needsGrouping(old);
  const whole = trimmed(root, placed(code));
  const wholes = whole.start < whole.end ? elementsAt(root, whole) : [];
  const [broken, recast]: [Placed[], Placed[]] = [[], []];
  for (const capture of captures) {
    const { element } = capture;
    const range = placed(capture);
    const found = elementsAt(root, range);
    // A capture that is all of the replacement is judged with that.
    if (
      hasMerged(
        element,
        found.filter((it) => !wholes.includes(it)),
      )
    ) {
      broken.push(capture);
      continue;
    }
    if (found.some(({ kind }) => kind === element.kind)) continue;
    // An indented block has no brackets to lose, so its statements may join others.
    if (found.length === 0 && !(isBareList(element) && isRun(root, range))) broken.push(capture);
    else if (found.length > 0 && /^[[{]|^(function|class)\b/.test(element.text))
      recast.push(capture);
  }
  const isWhole = whole.start >= whole.end || wholes.length > 0 || isRun(root, whole);
  const keepsNeighbours = neighbours.every(({ token, kinds }) => {
    const now = tokenAfter(root, moved.after(token.start));
    return now?.text === token.text && kindsBeside(now, whole) === kinds;
  });
  return { broken, recast, isLoose: !isWhole || !keepsNeighbours || hasMerged(replaced, wholes) };
}

/** A token next to a match, and where it belongs. */
export interface Neighbour {
  readonly token: SyntaxToken;
  readonly kinds: string;
}

/** The tokens on both sides of a range. A `;` may pass from one statement to the next, so not those. */
export function tokensBeside(root: SyntaxNode, { start, end }: TextRange) {
  const before = codeFrom(tokenBefore(root, start), "previousToken", ";");
  const after = codeFrom(tokenAfter(root, end), "nextToken", ";");
  return { before, after };
}

/** The kinds of the largest element that has a token but nothing of a range, and of its parent. */
export function kindsBeside(token: SyntaxToken, { start, end }: TextRange): string {
  let top: SyntaxElement = token;
  while (top.parent && (top.parent.end <= start || top.parent.start >= end)) top = top.parent;
  return `${top.kind} ${top.parent?.kind}`;
}

/** The diagnostics of an edited parse that the old one did not have. */
export function newErrors(old: Parse, edited: Parse, moved: OffsetMap): Parse["diagnostics"] {
  const known = old.diagnostics.map((it) => ({ ...moved.rangeOf(it), code: it.code }));
  // Past the last diagnostic that was kept, nothing is matched and nothing can be compared.
  const limit = old.hasMoreDiagnostics ? known.at(-1)!.start : Infinity;
  return edited.diagnostics.filter(({ code, start, end }) => {
    const past = firstWhere(known, (it) => it.start > end);
    const near = known.slice(Math.max(0, past - 4), past);
    return start <= limit && !near.some((it) => it.code === code && it.end >= start);
  });
}

/** A range without the comments at its ends. */
function trimmed(root: SyntaxNode, { start, end }: TextRange): TextRange {
  const [first, last] = [tokenAfter(root, start), tokenBefore(root, end)];
  if (first && !isCode(first) && first.end <= end)
    start = codeFrom(first, "nextToken")?.start ?? end;
  if (last && !isCode(last) && last.start >= start)
    end = codeFrom(last, "previousToken")?.end ?? start;
  return { start, end };
}

/** The elements that start at an offset, innermost first. */
function* startingAt(root: SyntaxNode, start: number): Generator<SyntaxElement> {
  let element: SyntaxElement | undefined = tokenAfter(root, start);
  for (; element?.parent && codeRange(element).start === start; element = element.parent) {
    yield element;
  }
}

/** Whether an element ends at an offset, give or take a `;`. */
function endsAt(element: SyntaxElement, root: SyntaxNode, end: number): boolean {
  const own = codeRange(element).end;
  if (own === end) return true;
  const last = tokenBefore(root, Math.max(own, end));
  const before = last?.text === ";" ? codeFrom(last.previousToken, "previousToken") : undefined;
  return before?.end === Math.min(own, end);
}

function elementsAt(root: SyntaxNode, { start, end }: TextRange): SyntaxElement[] {
  const found: SyntaxElement[] = [];
  for (const element of startingAt(root, start)) {
    if (endsAt(element, root, end)) found.push(element);
    else if (element.end > end) break;
  }
  return found;
}

/** Whether a range is several whole items of one list. Operands with an operator between are not. */
function isRun(root: SyntaxNode, { start, end }: TextRange): boolean {
  let previous = [...startingAt(root, start)].findLast((it) => codeRange(it).end < end);
  let isSeparated = false;
  let next = previous?.nextSiblingOrToken;
  for (; next && next.start < end; next = next.nextSiblingOrToken) {
    if (next.isToken && (!isCode(next) || /^[,;]$/.test(next.text))) {
      isSeparated ||= !next.isTrivia;
      continue;
    }
    if (!isSeparated && (next.isToken || previous!.isToken)) return false;
    if (endsAt(next, root, end)) return true;
    [previous, isSeparated] = [next, false];
  }
  return false;
}

function isBareList({ kindName, text }: SyntaxElement): boolean {
  return /Block|Body|Suite/.test(kindName) && !text.startsWith("{");
}
