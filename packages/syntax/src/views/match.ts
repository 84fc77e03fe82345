import type { SyntaxElement, SyntaxNode } from "../elements.js";
import type { Field } from "./compile.js";

/** By field: the children that it took, if any. */
export type Taken = (SyntaxElement[] | undefined)[];

/**
 * Deals a node's children out to its fields. Both are in text order, and each child goes to the
 * first open field that accepts it. Filling a single field closes it and all before it, which is
 * how a token keeps the fields on its two sides apart. Adjacent lists stay open together.
 */
export function matchFields(node: SyntaxNode, fields: readonly Field[]): Taken {
  const taken: Taken = fields.map(() => undefined);
  let firstOpen = 0;
  for (let child = node.firstChildOrToken; child; child = child.nextSiblingOrToken) {
    let index = firstOpen;
    while (index < fields.length && !takes(fields, index, child, taken)) index++;
    if (index === fields.length) index = closedFieldFor(fields, child, taken);
    if (index < 0) continue;
    (taken[index] ??= []).push(child);
    firstOpen = Math.max(firstOpen, openAfter(fields, index));
  }
  return taken;
}

function takes(fields: readonly Field[], index: number, child: SyntaxElement, taken: Taken) {
  const { accepts, after, yieldsTo } = fields[index]!;
  if (!accepts.has(child.kind) || (after !== undefined && !taken[after])) return false;
  if (yieldsTo === undefined || !fields[yieldsTo]!.accepts.has(child.kind)) return true;
  const rival = fields[yieldsTo]!;
  if (rival.after !== undefined && !taken[rival.after]) return true;
  // The rival can wait only if its own child comes before anything that would close it.
  for (let next = child.nextSiblingOrToken; next; next = next.nextSiblingOrToken) {
    const { kind } = next;
    const nextIndex = fields.findIndex((field, at) => at > index && field.accepts.has(kind));
    if (nextIndex >= 0) return nextIndex <= yieldsTo;
  }
  return false;
}

/** Modifiers come in any order, and a separator may stand among the fields that it separates. */
function closedFieldFor(fields: readonly Field[], child: SyntaxElement, taken: Taken): number {
  return fields.findIndex(
    (field, index) =>
      field.isUnmistakable && (field.isMany || !taken[index]) && takes(fields, index, child, taken),
  );
}

function openAfter(fields: readonly Field[], index: number): number {
  if (!fields[index]!.isMany) return index + 1;
  while (fields[index - 1]?.isMany) index--;
  return index;
}
