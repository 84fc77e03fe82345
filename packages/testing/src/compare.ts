import { type Cursor, type Parse, quote, type SyntaxNode, type TextRange } from "whitebeam";
import { pointAt } from "./describe.js";

/** A tree, or the parse that holds it. */
export type TreeLike = SyntaxNode | { readonly root: SyntaxNode };

interface Difference {
  readonly at: TextRange;
  readonly message: string;
}

/** Whether two trees have the same shape, kind names and token texts, ignoring trivia. */
export function isSameTree(actual: TreeLike, expected: TreeLike): boolean {
  return !findDifference(rootOf(actual), rootOf(expected), true);
}

/** Throws, showing the first difference, unless two trees are the same apart from trivia. */
export function expectSameTree(actual: TreeLike, expected: TreeLike): void {
  const difference = findDifference(rootOf(actual), rootOf(expected), true);
  if (difference) throw new Error(`the trees differ\n${show(rootOf(actual), difference)}`);
}

/** Throws unless an edited parse has exactly the tree and diagnostics of a fresh one. */
export function expectSameParse(edited: Parse, fresh: Parse): void {
  const summary = "the incremental parse differs from a fresh one";
  const difference = findDifference(edited.root, fresh.root, false);
  if (difference) throw new Error(`${summary}\n${show(edited.root, difference)}`);

  const count = Math.max(edited.diagnostics.length, fresh.diagnostics.length);
  for (let index = 0; index < count; index++) {
    const [ours, theirs] = [edited.diagnostics[index], fresh.diagnostics[index]];
    if (canonical(ours) === canonical(theirs)) continue;
    const frame = pointAt(edited.text, (ours ?? theirs)!, `diagnostic ${index + 1} differs`);
    const both = `incremental: ${canonical(ours)}\nfresh:       ${canonical(theirs)}`;
    throw new Error(`${summary}\n${frame}\n${both}`);
  }
}

function rootOf(tree: TreeLike): SyntaxNode {
  return "root" in tree ? tree.root : tree;
}

function findDifference(
  actual: SyntaxNode,
  expected: SyntaxNode,
  ignoresTrivia: boolean,
): Difference | undefined {
  const [left, right] = [actual.cursor(), expected.cursor()];
  const step = ignoresTrivia ? nextSignificant : (cursor: Cursor) => cursor.next();
  let [hasLeft, hasRight] = [true, true];
  while (hasLeft && hasRight && isAlike(left, right)) {
    hasLeft = step(left);
    hasRight = step(right);
  }
  if (!hasLeft && !hasRight) return undefined;
  const name = (cursor: Cursor, exists: boolean) => (exists ? describe(cursor) : "nothing more");
  return {
    at: hasLeft ? { start: left.start, end: left.end } : { start: actual.end, end: actual.end },
    message: `expected ${name(right, hasRight)}, found ${name(left, hasLeft)}`,
  };
}

function nextSignificant(cursor: Cursor): boolean {
  while (cursor.next()) {
    const element = cursor.element();
    if (!element.isToken || !element.isTrivia) return true;
  }
  return false;
}

function isAlike(left: Cursor, right: Cursor): boolean {
  if (left.kindName !== right.kindName || left.depth !== right.depth) return false;
  return left.isToken === right.isToken && (!left.isToken || left.text === right.text);
}

function describe({ kindName, isToken, text, depth }: Cursor): string {
  return `${kindName}${isToken ? ` ${quote(text)}` : ""} at depth ${depth}`;
}

function show(node: SyntaxNode, { at, message }: Difference): string {
  let root = node;
  while (root.parent) root = root.parent;
  return pointAt(root.text, { start: at.start - root.start, end: at.end - root.start }, message);
}

/** JSON with its keys in order. */
function canonical(value: unknown): string {
  const sorted = (_: string, part: unknown) =>
    part && typeof part === "object" && !Array.isArray(part)
      ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1)))
      : part;
  return JSON.stringify(value, sorted) ?? "none";
}
