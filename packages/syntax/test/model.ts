// A tree of plain objects, simple enough to be right, that the packed trees are compared with.
import fc from "fast-check";
import { createTree, defineKinds, GreenBuilder, type SyntaxNode } from "whitebeam";

export const K = defineKinds(["Word", "Mark"], ["Root", "List", "Pair"]);

export type Model =
  | { kind: "Word" | "Mark"; text: string; children?: undefined }
  | { kind: "Root" | "List" | "Pair"; children: Model[] };

export const word = (text: string): Model => ({ kind: "Word", text });
export const node = (kind, ...children: Model[]): Model => ({ kind, children });

export function greenOf(model: Model) {
  const builder = new GreenBuilder(K);
  const add = (it: Model) => {
    if (!it.children) return builder.token(K[it.kind], it.text);
    builder.startNode(K[it.kind]);
    it.children.forEach(add);
    builder.finishNode();
  };
  add(model);
  return builder.finish();
}

export const build = (model: Model): SyntaxNode => createTree(greenOf(model));

export interface Placed {
  readonly model: Model;
  readonly parent: Placed | undefined;
  readonly children: Placed[];
  readonly depth: number;
  /** Its place in preorder, and among its siblings. */
  readonly order: number;
  readonly index: number;
  readonly start: number;
  end: number;
  /** The place in preorder just past its subtree. */
  after: number;
}

/** The elements of a model in preorder, with their positions. */
export function place(root: Model): Placed[] {
  const all: Placed[] = [];
  let offset = 0;
  const visit = (model: Model, parent: Placed | undefined, depth: number) => {
    const where = { order: all.length, index: parent?.children.length ?? 0, start: offset };
    const placed: Placed = { model, parent, depth, children: [], ...where, end: 0, after: 0 };
    all.push(placed);
    parent?.children.push(placed);
    if (model.children) for (const child of model.children) visit(child, placed, depth + 1);
    else offset += model.text.length;
    Object.assign(placed, { end: offset, after: all.length });
  };
  visit(root, undefined, 0);
  return all;
}

export const textOf = (model: Model): string => model.children?.map(textOf).join("") ?? model.text;

const token = fc.record({
  kind: fc.constantFrom("Word", "Mark"),
  text: fc.constantFrom("a", "bc", "def", "\n", ""),
});

/** Small elements, with empty nodes and empty tokens among them. */
export const elements = fc.letrec((tie) => ({
  element: fc.oneof({ maxDepth: 3 }, token, tie("node")),
  node: fc.record({
    kind: fc.constantFrom("List", "Pair"),
    children: fc.array(tie("element"), { maxLength: 3 }),
  }),
})).element as fc.Arbitrary<Model>;

export const smallTrees = fc
  .array(elements, { maxLength: 5 })
  .map((children) => node("Root", ...children));

const longLists = fc
  .tuple(fc.array(elements, { minLength: 1, maxLength: 3 }), fc.integer({ min: 1500, max: 5000 }))
  .map(([pattern, size]): Model => {
    const times = Math.ceil(size / place(node("List", ...pattern)).length);
    return { kind: "List", children: Array(times).fill(pattern).flat() };
  });

/** Trees large enough to be stored in several chunks. */
export const largeTrees = fc
  .tuple(elements, longLists, fc.oneof(elements, longLists))
  .map(([first, outer, inner]) =>
    node("Root", first, { ...outer, children: outer.children!.toSpliced(700, 0, inner) } as Model),
  );
