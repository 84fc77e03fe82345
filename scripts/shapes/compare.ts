import type { SyntaxNode } from "whitebeam";

/** A node of ESTree, or of typescript-eslint's extension of it. */
export interface EstreeNode {
  type: string;
  start: number;
  end: number;
}

/** The kinds that stand for an ESTree type, where it has no kind of its own or more than one. */
const KINDS: Readonly<Record<string, readonly string[]>> = {
  ExpressionStatement: ["ExpressionStatement", "Directive"],
  MemberExpression: ["MemberExpression", "IndexExpression"],
  ChainExpression: ["MemberExpression", "IndexExpression", "CallExpression", "TSNonNullExpression"],
  Property: ["Property", "ShorthandProperty", "MethodDefinition", "PropertyPattern"],
};

/** These are tokens or nothing in our trees, or, for the root, also hold the outer trivia. */
const WITHOUT_NODE = new Set([
  ...["Program", "Identifier", "PrivateIdentifier", "Literal", "TemplateElement"],
  ...["ThisExpression", "Super", "TSThisType", "Hashbang"],
  ...["JSXIdentifier", "JSXText", "JSXEmptyExpression"],
]);
const KEYWORD_TYPE = /^TS\w+Keyword$/;

/** How another parser's tree compares with ours. */
export interface Comparison {
  /** How many of its nodes were looked for. */
  count: number;
  /** Those for which we have no node of the same kind and range. */
  missing: EstreeNode[];
}

/** Looks for each of another parser's nodes in our tree. */
export function compareShapes(theirs: EstreeNode, ours: SyntaxNode): Comparison {
  const known = new Set<string>();
  for (const cursor = ours.cursor(); cursor.next();) {
    if (!cursor.isToken) known.add(`${cursor.kindName} ${cursor.start} ${cursor.end}`);
  }
  const comparison: Comparison = { count: 0, missing: [] };
  for (const node of nodesOf(theirs)) {
    if (WITHOUT_NODE.has(node.type) || KEYWORD_TYPE.test(node.type)) continue;
    comparison.count++;
    const kinds = KINDS[node.type] ?? [node.type];
    if (!kinds.some((kind) => known.has(`${kind} ${node.start} ${node.end}`))) {
      comparison.missing.push(node);
    }
  }
  return comparison;
}

function* nodesOf(root: EstreeNode): Generator<EstreeNode> {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    yield node;
    for (const child of childrenOf(node)) pending.push(child);
  }
}

/**
 * ESTree makes a function of a method's parameters and body, and an annotation of the type after
 * `is`. Our methods and predicates hold them directly.
 */
function childrenOf(node: EstreeNode): EstreeNode[] {
  const { type, kind, method, value, typeAnnotation } = node as EstreeNode &
    Record<string, unknown>;
  const isMethod =
    type.endsWith("MethodDefinition") || (type === "Property" && (method || kind !== "init"));
  const wrapper = isMethod ? value : type === "TSTypePredicate" && typeAnnotation;
  return Object.values(node)
    .flat()
    .filter((child): child is EstreeNode => typeof child?.type === "string")
    .flatMap((child) => (child === wrapper ? childrenOf(child) : [child]));
}
