// Finds where patterns may match, in one walk for all of them. Every match of a pattern has its
// longest token at the same depth, under nodes of the same kinds. So the walk goes from one such
// token to the next, looks it up in one table, and makes red nodes only where the kinds above agree.
import type { Kind, Parse, SyntaxElement, Cursor } from "whitebeam";
import type { Shape, ShapeList } from "./shape.js";
import type { Pattern } from "./types.js";

/** A token that every match of a reading has. */
interface Anchor {
  readonly text: string;
  /** The kinds of the nodes around it, from its parent up to the element that the match starts on. */
  readonly path: readonly Kind[];
}

/** The elements on which one pattern may match. */
type Candidates = Set<SyntaxElement>;

const anchorsByPattern = new WeakMap<Pattern, readonly Anchor[]>();

/** Notes a pattern's anchors. If a reading has none, the pattern is tried on all of its kinds. */
export function noteAnchors(pattern: Pattern, readings: readonly ShapeList[]): void {
  const anchors = readings.flatMap(({ shapes }) => rarestOf(anchorsIn(shapes[0]!, [])) ?? []);
  if (anchors.length === readings.length) anchorsByPattern.set(pattern, anchors);
}

function anchorsIn(shape: Shape, path: readonly Kind[]): Anchor[] {
  if (shape.type === "token") return [{ text: shape.text, path }];
  if (shape.type !== "node") return [];
  return shape.shapes.flatMap((it) => anchorsIn(it, [shape.kind, ...path]));
}

/** Long tokens tend to be rare, and brackets and dots are everywhere. */
function rarestOf(anchors: readonly Anchor[]): Anchor | undefined {
  const rank = ({ text }: Anchor) => (/^[()[\]{}.]$/.test(text) ? 0 : text.length);
  return anchors.toSorted((left, right) => rank(right) - rank(left))[0];
}

/** For each pattern, the elements that are worth a `match`: in text order, outer before inner. */
export function candidatesOf(patterns: readonly Pattern[], parse: Parse): SyntaxElement[][] {
  const byText = new Map<string, [readonly Kind[], Candidates][]>();
  const byKind: Candidates[][] = [];
  const all = patterns.map((pattern) => {
    const found: Candidates = new Set();
    const anchors = anchorsByPattern.get(pattern);
    for (const kind of anchors ? [] : pattern.kinds) (byKind[kind] ??= []).push(found);
    for (const { text, path } of anchors ?? []) {
      byText.set(text, [...(byText.get(text) ?? []), [path, found]]);
    }
    return found;
  });

  const { text, root, language } = parse;
  const nextAnchor = finderOf([...byText.keys()], text);
  const cursor = root.cursor();
  /** The kinds of the cursor's ancestors, by depth. */
  const above: Kind[] = [];
  for (let more = true, next = -1; more;) {
    const { kind, start, end } = cursor;
    if (next < start) next = nextAnchor(start);
    if (byKind.length === 0 && next >= end) {
      more = next < text.length && cursor.skipTo(next);
    } else if (kind === language.kinds.ERROR) {
      more = cursor.skip();
    } else {
      for (const found of byKind[kind] ?? []) found.add(cursor.element());
      if (!cursor.isToken) above[cursor.depth] = kind;
      else if (next === start) {
        for (const [path, found] of byText.get(text.slice(start, end)) ?? []) {
          const element = topOf(path, cursor, above);
          if (element) found.add(element);
        }
      }
      more = cursor.next();
    }
  }
  return all.map((found) => [...found].sort(outerFirst));
}

/** A function that gives the next place where any of some words starts, or the end of the text. */
function finderOf(words: readonly string[], text: string): (from: number) => number {
  if (words.length === 0) return () => text.length;
  const escaped = words.map((it) => it.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&"));
  const expression = new RegExp(escaped.join("|"), "g");
  return (from) => {
    expression.lastIndex = from;
    return expression.exec(text)?.index ?? text.length;
  };
}

/** The element at the top of an anchor's path, if the cursor's ancestors are of those kinds. */
function topOf(path: readonly Kind[], cursor: Cursor, above: readonly Kind[]) {
  const { depth } = cursor;
  for (let step = 0; step < path.length; step++) {
    if (above[depth - 1 - step] !== path[step]) return undefined;
  }
  return path.reduce<SyntaxElement>((element) => element.parent!, cursor.element());
}

function outerFirst(left: SyntaxElement, right: SyntaxElement): number {
  return left.start - right.start || right.end - left.end || depthOf(left) - depthOf(right);
}

function depthOf(element: SyntaxElement): number {
  let depth = 0;
  for (let it = element.parent; it; it = it.parent) depth++;
  return depth;
}
