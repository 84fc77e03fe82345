import type * as acorn from "acorn";
import type { SyntaxNode } from "whitebeam";

/** The kinds that stand for an ESTree type, where it has no kind of its own or more than one. */
const KINDS: Readonly<Record<string, readonly string[]>> = {
  ExpressionStatement: ["ExpressionStatement", "Directive"],
  MemberExpression: ["MemberExpression", "IndexExpression"],
  ChainExpression: ["MemberExpression", "IndexExpression", "CallExpression"],
  Property: ["Property", "ShorthandProperty", "MethodDefinition", "PropertyPattern"],
};

/** These are tokens in our trees, or, for the root, also hold the outer trivia. */
const WITHOUT_NODE = new Set([
  ...["Program", "Identifier", "PrivateIdentifier", "Literal", "TemplateElement"],
  ...["ThisExpression", "Super"],
]);

/** How one of acorn's trees compares with ours. */
export interface Comparison {
  /** How many of acorn's nodes were looked for. */
  count: number;
  /** Those for which we have no node of the same kind and range. */
  missing: acorn.Node[];
}

/** Looks for each of acorn's nodes in our tree. */
export function compareShapes(theirs: acorn.Node, ours: SyntaxNode): Comparison {
  const known = new Set<string>();
  for (const cursor = ours.cursor(); cursor.next();) {
    if (!cursor.isToken) known.add(`${cursor.kindName} ${cursor.start} ${cursor.end}`);
  }
  const comparison: Comparison = { count: 0, missing: [] };
  for (const node of nodesOf(theirs)) {
    if (WITHOUT_NODE.has(node.type)) continue;
    comparison.count++;
    const kinds = KINDS[node.type] ?? [node.type];
    if (!kinds.some((kind) => known.has(`${kind} ${node.start} ${node.end}`))) {
      comparison.missing.push(node);
    }
  }
  return comparison;
}

function* nodesOf(root: acorn.Node): Generator<acorn.Node> {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    yield node;
    for (const child of childrenOf(node)) pending.push(child);
  }
}

/** ESTree makes a function of a method's parameters and body. Our methods hold them directly. */
function childrenOf(node: acorn.Node): acorn.Node[] {
  const { type, kind, method, value } = node as acorn.Node & Record<string, unknown>;
  const isMethod =
    type === "MethodDefinition" || (type === "Property" && (method || kind !== "init"));
  return Object.values(node)
    .flat()
    .filter((child): child is acorn.Node => typeof child?.type === "string")
    .flatMap((child) => (isMethod && child === value ? childrenOf(child) : [child]));
}
