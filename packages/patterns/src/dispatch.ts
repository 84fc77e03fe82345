// Finds where patterns may match, in one walk for all of them. Every match of a pattern has its
// longest token at the same depth, under nodes of the same kinds. So the walk looks each token up in
// one table, and makes red nodes only where the kinds above it agree.
import type { Cursor, Kind, Parse, SyntaxElement } from "whitebeam";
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

  const { text, root } = parse;
  const { ERROR } = parse.language.kinds;
  // A lone word is quickly found in the text, and the nodes that lack it are passed over.
  const [only] = byText.size === 1 && byKind.length === 0 ? byText.keys() : [];
  // Most tokens are ruled out by their first character and length, with no string made.
  const lengths = new Int32Array(128);
  for (const word of byText.keys()) lengths[word.charCodeAt(0) & 127]! |= 1 << word.length;
  const cursor = root.cursor();
  /** The kinds of the cursor's ancestors, by depth. */
  const above: Kind[] = [];
  for (let more = true, next = -1; more;) {
    const { kind } = cursor;
    if (only !== undefined) {
      if (next < cursor.start) next = text.indexOf(only, cursor.start);
      if (next < 0) break;
      if (next >= cursor.end) {
        more = cursor.skipTo(next);
        continue;
      }
    }
    if (kind === ERROR) {
      more = cursor.skip();
      continue;
    }
    byKind[kind]?.forEach((found) => found.add(cursor.element()));
    if (!cursor.isToken) above[cursor.depth] = kind;
    else if (lengths[text.charCodeAt(cursor.start) & 127]! & (1 << (cursor.end - cursor.start))) {
      for (const [path, found] of byText.get(text.slice(cursor.start, cursor.end)) ?? []) {
        const element = topOf(path, cursor, above);
        if (element) found.add(element);
      }
    }
    more = cursor.next();
  }
  return all.map((found) => [...found].sort(outerFirst));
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
