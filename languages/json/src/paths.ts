import { type EditResult, parseSnippet, reindent, type SyntaxNode, TreeEditor } from "whitebeam";
import { jsonc } from "./jsonc.js";
import { K } from "./lexer.js";
import { type JsonView, jsonViews } from "./views.js";

/** The way to a value: keys into objects and indexes into arrays. */
export type JsonPath = readonly (string | number)[];

type Value = JsonView<"Value">;
type Container = JsonView<"Object" | "Array">;

/**
 * Sets the value at a path in a JSON or JSONC tree, leaving comments and layout alone. Missing
 * objects and arrays on the way are made, and an index equal to an array's length appends.
 */
export function setAtPath(root: SyntaxNode, path: JsonPath, value: unknown): EditResult {
  const editor = new TreeEditor(root);
  const { reached, depth } = follow(root, path);
  if (!reached) {
    editor.list(root).append(parseSnippet(jsonc, stringify(nest(path, 0, value), "lines")));
  } else if (depth === path.length) {
    const piece = parseSnippet(jsonc, stringify(value, layoutOf(reached.syntax.parent!)));
    editor.replace(reached, reindent(piece, reached));
  } else {
    const container = containerFor(reached, path, depth);
    const step = path[depth]!;
    const layout = layoutOf(container.syntax);
    const text = stringify(nest(path, depth + 1, value), layout);
    const list = editor.list(container, { separator: K.Comma });
    if (container.kindName === "Array") {
      if (step !== container.items.length) throw pastTheEnd(path, depth);
      list.append(parseSnippet(jsonc, text));
    } else {
      const colon = layout === "compact" ? ":" : ": ";
      const source = `{${JSON.stringify(step)}${colon}${text}}`;
      const member = parseSnippet(jsonc, source, { find: K.Member });
      const unfinished = membersNamed(container, step).at(-1);
      if (unfinished) editor.replace(unfinished, reindent(member, unfinished));
      else list.append(member);
    }
  }
  return editor.finish();
}

/** Removes the member or item at a path, with its comments. A path to nothing changes nothing. */
export function removeAtPath(root: SyntaxNode, path: JsonPath): EditResult {
  const step = path.at(-1);
  if (step === undefined) throw new RangeError("the path to remove is empty");
  const editor = new TreeEditor(root);
  const { reached, depth } = follow(root, path.slice(0, -1));
  if (reached && depth === path.length - 1) {
    // Every duplicate of a key goes, or an earlier one would take over.
    const items =
      reached.kindName === "Object" ? membersNamed(reached, step) : [childAt(reached, step)];
    for (const item of items) if (item) editor.list(reached, { separator: K.Comma }).remove(item);
  }
  return editor.finish();
}

/** The last value that exists along a path, and how many steps lead to it. */
function follow(root: SyntaxNode, path: JsonPath): { reached: Value | undefined; depth: number } {
  const file = jsonViews.File.cast(root);
  if (!file) throw new TypeError("expected the root of a JSON or JSONC tree");
  let reached = file.value;
  let depth = 0;
  for (; reached && depth < path.length; depth++) {
    const child = childAt(reached, path[depth]!);
    if (!child) break;
    reached = child;
  }
  return { reached, depth };
}

function childAt(value: Value, step: string | number): Value | undefined {
  // Of duplicate keys the last counts, as in `JSON.parse`.
  if (value.kindName === "Object") return membersNamed(value, step).at(-1)?.value;
  return value.kindName === "Array" && typeof step === "number" ? value.items[step] : undefined;
}

function membersNamed(object: JsonView<"Object">, name: string | number): JsonView<"Member">[] {
  return object.members.filter(({ key }) => key && nameOf(key) === name);
}

function nameOf({ kindName, text }: JsonView<"Key">): string {
  if (kindName === "Word") return text;
  try {
    return JSON.parse(text) as string;
  } catch {
    return text.replace(/^["']|["']$/g, "");
  }
}

function containerFor(value: Value, path: JsonPath, depth: number): Container {
  const wanted = typeof path[depth] === "number" ? "Array" : "Object";
  if (value.kindName === wanted) return value as Container;
  const where = JSON.stringify(path.slice(0, depth));
  throw new TypeError(`the value at ${where} is not an ${wanted.toLowerCase()}`);
}

/** Wraps a value in the containers that the steps from `depth` on lead through. */
function nest(path: JsonPath, depth: number, value: unknown): unknown {
  // Inside a container, a value that JSON cannot hold would be dropped without a word.
  stringify(value, "compact");
  for (let at = path.length - 1; at >= depth; at--) {
    const step = path[at]!;
    if (typeof step === "number" && step !== 0) throw pastTheEnd(path, at);
    value = step === 0 ? [value] : { [step]: value };
  }
  return value;
}

function pastTheEnd(path: JsonPath, depth: number): RangeError {
  const where = JSON.stringify(path.slice(0, depth));
  return new RangeError(`the index ${path[depth]} is out of range for the array at ${where}`);
}

type Layout = "lines" | "spaced" | "compact";

/** New values follow the nearest container that has items to show a layout. */
function layoutOf(node: SyntaxNode): Layout {
  const isContainer = ({ kind }: SyntaxNode) => kind === K.Object || kind === K.Array;
  const models = [...node.ancestors()].filter((it) => isContainer(it) && it.end - it.start > 2);
  if (!models[0] || /[\r\n]/.test(models[0].text)) return "lines";
  for (const model of models) {
    for (const element of model.descendantsWithTokens()) {
      if (element.kind !== K.Colon && element.kind !== K.Comma) continue;
      return element.nextToken?.kind === K.Whitespace ? "spaced" : "compact";
    }
  }
  return "spaced";
}

function stringify(value: unknown, layout: Layout): string {
  const indent = layout === "compact" ? 0 : 2;
  const text = JSON.stringify(value, refuseNonFinite, indent) as string | undefined;
  if (text === undefined) throw new TypeError(`JSON cannot hold a value of type ${typeof value}`);
  // Strings hold no raw line ends, so these are all layout.
  return layout === "spaced" ? text.replace(/,\n */g, ", ").replace(/\n */g, "") : text;
}

/** `JSON.stringify` would write these as `null`. */
function refuseNonFinite(_key: string, value: unknown): unknown {
  if (typeof value !== "number" || Number.isFinite(value)) return value;
  throw new TypeError(`JSON cannot hold the number ${value}`);
}
