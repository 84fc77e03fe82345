import type { TextRange } from "#syntax";
import { mismatch } from "../engine.js";
import { childrenOf, type ErrorContext, type ErrorTree, leafMessage, reachOf } from "./tree.js";

/** The place in an error tree that parsing got furthest to. */
export interface FurthestFailure extends TextRange {
  readonly message: string;
  /** All that would have been right there. */
  readonly expected: readonly string[];
  /** The outermost comes first. */
  readonly contexts: readonly ErrorContext[];
}

interface Visit {
  readonly error: ErrorTree;
  readonly parent: Visit | undefined;
  /** The outermost label that began at the furthest place. */
  readonly label: string | undefined;
}

/** Finds where parsing got furthest, and gathers all that was expected there. */
export function furthestFailure(root: ErrorTree): FurthestFailure {
  const leaves = furthestLeaves(root);
  const expected = [
    ...new Set(
      leaves.flatMap(({ error, label }) =>
        error.type === "mismatch" ? (label ?? error.expected) : [],
      ),
    ),
  ];
  // The grammar's own words say more than a list of tokens.
  const worded = leaves.find(({ error }) => "message" in error);
  const { error } = worded ?? leaves.find((it) => it.error.type === "mismatch") ?? leaves[0]!;
  const message = error.type === "mismatch" ? mismatch(expected, error.found) : leafMessage(error);
  const contexts = (worded ? [worded] : leaves).map(contextsAround).reduce(sharedContexts);
  return { start: error.start, end: error.end, message, expected, contexts };
}

function furthestLeaves(root: ErrorTree): Visit[] {
  const reach = reachOf(root);
  const leaves: Visit[] = [];
  const seen = new Set<ErrorTree>();
  const stack: Visit[] = [{ error: root, parent: undefined, label: undefined }];
  for (let visit; (visit = stack.pop());) {
    const { error } = visit;
    if (seen.has(error) || reachOf(error) < reach) continue;
    seen.add(error);
    const label =
      visit.label ?? (error.type === "label" && error.start === reach ? error.label : undefined);
    const children = childrenOf(error);
    if (children.length === 0) leaves.push(visit);
    for (const child of children.toReversed()) stack.push({ error: child, parent: visit, label });
  }
  return leaves;
}

function contextsAround(leaf: Visit): ErrorContext[] {
  const stacks = [];
  for (let visit = leaf.parent; visit; visit = visit.parent) {
    if (visit.error.type === "context") stacks.push(visit.error.contexts);
  }
  return stacks.reverse().flat();
}

function sharedContexts(left: ErrorContext[], right: ErrorContext[]): ErrorContext[] {
  const differs = left.findIndex(
    ({ name, start }, at) => right[at]?.name !== name || right[at].start !== start,
  );
  return differs < 0 ? left : left.slice(0, differs);
}
