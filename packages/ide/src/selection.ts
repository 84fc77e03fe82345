import type { Parse, SyntaxElement, SyntaxToken, TextRange } from "whitebeam";
import { bracketsOf } from "./brackets.js";
import { isBlank } from "./comments.js";
import { fileLayer } from "./guests/layer.js";
import type { LanguageOrSupport } from "./support.js";

/**
 * Ever larger ranges around `offset`, for "expand selection": the token, then each node around it,
 * with a stop inside quotes and brackets. Each contains the one before, and the last is the file.
 * With a `support`, they start in the guest at that place.
 */
export function selectionRanges(
  parse: Parse,
  offset: number,
  support: LanguageOrSupport = parse.language,
): TextRange[] {
  const ranges: TextRange[] = [];
  for (const layer of fileLayer(support, parse).layersAt(offset).reverse()) {
    for (const own of ownRanges(layer.parse, layer.toGuest(offset))) {
      const [inner, range] = [ranges.at(-1), layer.toHost(own)];
      if (!inner || surrounds(range, inner)) ranges.push(range);
    }
  }
  return ranges;
}

function surrounds({ start, end }: TextRange, inner: TextRange): boolean {
  return end - start > inner.end - inner.start && start <= inner.start && inner.end <= end;
}

function ownRanges(parse: Parse, offset: number): TextRange[] {
  const { root, text } = parse;
  offset = Math.max(root.start, Math.min(offset, root.end));
  const ranges: TextRange[] = [];
  const add = (start: number, end: number) => {
    const inner = ranges.at(-1) ?? { start: offset, end: offset };
    if (surrounds({ start, end }, inner)) ranges.push({ start, end });
  };

  const { left, right } = root.tokenAtOffset(offset);
  const token = appeal(text, left) > appeal(text, right) ? left : right;
  if (!token) return [{ start: root.start, end: root.end }];
  const { start, end } = token;
  if (/["'`]/.test(text[start]!) && text[end - 1] === text[start]) add(start + 1, end - 1);
  if (!isBlank(text, start, end)) add(start, end);

  const { closerOf } = bracketsOf(parse.language);
  for (const node of token.ancestors()) {
    const [first, last] = [node.firstChildOrToken!, node.lastChildOrToken!];
    if (closerOf.get(first.kind) === last.kind && first !== last) {
      const from = pastBlanks(text, first, "nextSiblingOrToken");
      add(from.start, pastBlanks(text, last, "previousSiblingOrToken").end);
    }
    add(node.start, node.end);
  }
  return ranges;
}

/** Between two tokens, a word is meant before punctuation, and that before white space. */
function appeal(text: string, token: SyntaxToken | undefined): number {
  if (!token) return -1;
  if (isBlank(text, token.start, token.end)) return 0;
  return !token.isTrivia && /^[\p{L}\p{N}_$"'`]/u.test(token.text) ? 2 : 1;
}

function pastBlanks(
  text: string,
  bracket: SyntaxElement,
  step: "nextSiblingOrToken" | "previousSiblingOrToken",
): SyntaxElement {
  let element = bracket[step]!;
  while (isBlank(text, element.start, element.end) && element[step]) element = element[step]!;
  return element;
}
