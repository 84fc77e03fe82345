import type { SyntaxElement, SyntaxNode } from "../elements.js";
import type { KindSet } from "../kind-set.js";
import { NamedViewType } from "./define.js";
import { matchFields } from "./match.js";
import type { ViewType } from "./schema.js";

/** A part of a tree that its views do not reach. */
export interface ViewMismatch {
  readonly element: SyntaxElement;
  readonly message: string;
}

/**
 * Finds where a schema and a tree disagree: nodes that have no view, and children that no field
 * takes. Trivia, `ERROR` nodes and the kinds in `ignore`, such as separators, need neither.
 */
export function checkViews(
  views: Readonly<Record<string, ViewType>>,
  root: SyntaxNode,
  ignore?: KindSet,
): ViewMismatch[] {
  const type = Object.values(views)[0];
  if (!(type instanceof NamedViewType)) throw new TypeError("expected views made by `defineViews`");
  const family = type.family.readerOf(root);
  if (!family) throw new TypeError("the tree is not in the language of these views");

  const isExempt = (element: SyntaxElement) =>
    ignore?.has(element.kind) ||
    (element.isToken ? element.isTrivia : element.kind === family.kinds.ERROR);
  const mismatches: ViewMismatch[] = [];
  const report = (element: SyntaxElement, problem: string) => {
    const message = `${element.kindName}@${element.start}..${element.end} ${problem}`;
    mismatches.push({ element, message });
  };
  root.walk({
    enter(node) {
      if (isExempt(node)) return;
      const fields = family.compiled.fields[node.kind];
      if (!fields) return report(node, "has no view");
      const taken = new Set(matchFields(node, fields).flat());
      for (const child of node.childrenWithTokens()) {
        if (!taken.has(child) && !isExempt(child)) {
          report(child, `is in no field of ${node.kindName}`);
        }
      }
    },
  });
  return mismatches;
}
