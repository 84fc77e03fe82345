import { describeKinds, type Parse, type SyntaxToken, type TextRange } from "whitebeam";
import { isBlank } from "./comments.js";
import { layeredHighlights } from "./guests/highlights.js";
import { fileLayer, type Layer } from "./guests/layer.js";
import { takesGuests } from "./guests/supports.js";
import { oncePer } from "./once.js";
import { PathCursor } from "./path.js";
import { matches, parseSelectors, type Selector, tabulate } from "./selector.js";
import {
  defaultStyle,
  type HighlightModifier,
  type HighlightStyle,
  type HighlightType,
  parseStyle,
  type Style,
} from "./styles.js";
import type { LanguageOrSupport, LanguageSupport } from "./support.js";

/** The highlighting style of one token. */
export interface Highlight extends TextRange {
  readonly type: HighlightType;
  readonly modifiers: readonly HighlightModifier[];
}

/** A style, or a function that picks one. It returns undefined to let a weaker selector decide. */
export type HighlightRule = HighlightStyle | ((token: SyntaxToken) => HighlightStyle | undefined);

type CompiledRule = Style | undefined | Exclude<HighlightRule, string>;

/**
 * Yields, in text order, a highlight for each styled token that overlaps `range`. Tokens come
 * whole, so one may reach past the range or over several lines, unless a guest or a hole cuts them.
 * Text outside the range is not visited.
 */
export function highlight(
  support: LanguageOrSupport,
  parse: Parse,
  range: TextRange = parse.root,
): IterableIterator<Highlight> {
  const file = fileLayer(support, parse);
  if (!takesGuests(file.support)) return ownHighlights(file, range);
  return layeredHighlights(file, range, (layer) => ownHighlights(layer, layer.rangeIn(range)));
}

function* ownHighlights({ support, parse }: Layer, range: TextRange): IterableIterator<Highlight> {
  const { start: from, end: to } = range;
  const { infos, table, defaults } = compile(support);
  const path = new PathCursor(parse);
  const { cursor } = path;
  while (from < to && path.nextAfter(from) && cursor.start < to) {
    const { kind } = cursor;
    const { isToken, isTrivia } = infos[kind]!;
    if (!isToken) continue;
    const { start, end } = cursor;
    if (start === end || (isTrivia && isBlank(parse.text, start, end))) continue;
    const style = styleAt(path, table[kind]!, defaults[kind]);
    if (style) yield { start, end, type: style.type, modifiers: style.modifiers };
  }
}

/** By kind, the style that a token has when nothing is known of its place or its text. */
export function stylesByKind(support: LanguageSupport): (Style | undefined)[] {
  const { table, defaults } = compile(support);
  const isBare = ([step, parent]: Selector) =>
    !parent && !step!.after && !step!.isFirst && !step!.isLast;
  return table.map((candidates, kind) => {
    const found = candidates.find(([it, rule]) => isBare(it) && typeof rule !== "function");
    return found ? (found[1] as Style | undefined) : defaults[kind];
  });
}

function styleAt(
  path: PathCursor,
  candidates: readonly (readonly [Selector, CompiledRule])[],
  fallback: Style | undefined,
): Style | undefined {
  for (const { 0: selector, 1: rule } of candidates) {
    if (!matches(selector, path)) continue;
    if (typeof rule !== "function") return rule;
    const chosen = rule(path.cursor.element() as SyntaxToken);
    if (chosen !== undefined) return parseStyle(chosen);
  }
  return fallback;
}

const compile = oncePer(({ language, highlight = {} }: LanguageSupport) => {
  const infos = describeKinds(language.kinds);
  const entries: [Selector, CompiledRule][] = [];
  for (const [source, given] of Object.entries(highlight)) {
    const rule = typeof given === "function" ? given : parseStyle(given);
    for (const selector of parseSelectors(language, source)) {
      entries.push([selector, rule]);
      // A node's style goes to the tokens directly in it.
      const endsOnNode = [...(selector[0]!.kinds ?? [])].some((kind) => !infos[kind]!.isToken);
      if (endsOnNode) entries.push([[{ kinds: undefined }, ...selector], rule]);
    }
  }
  const defaults = infos.map((info) => parseStyle(defaultStyle(language, info)));
  return { infos, table: tabulate(language, entries), defaults };
});
