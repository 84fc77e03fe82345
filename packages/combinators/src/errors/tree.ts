import type { TextRange } from "#syntax";
import { mismatch } from "../engine.js";

/** Something that was being parsed, and where it began. */
export interface ErrorContext<Location = number> {
  readonly name: string;
  readonly start: Location;
}

/**
 * Why a text does not match. A leaf covers the text at fault; any other node runs from where its
 * combinator began to the end of the fault. Subtrees may be shared.
 */
export type ErrorTree<Location = number> = { readonly start: Location; readonly end: Location } & (
  | { readonly type: "mismatch"; readonly expected: readonly string[]; readonly found: string }
  /** Nested alternatives are flattened into one. */
  | { readonly type: "alternatives"; readonly errors: readonly ErrorTree<Location>[] }
  | {
      readonly type: "sequence";
      readonly index: number;
      readonly field?: string;
      readonly error: ErrorTree<Location>;
    }
  | {
      readonly type: "repeat";
      readonly min: number;
      readonly max: number;
      readonly matched: number;
      readonly error: ErrorTree<Location>;
    }
  | { readonly type: "predicate"; readonly message: string }
  | { readonly type: "lookahead"; readonly error: ErrorTree<Location> }
  | { readonly type: "negative-lookahead"; readonly found: string }
  | { readonly type: "label"; readonly label: string; readonly error: ErrorTree<Location> }
  /** The outermost context comes first. */
  | {
      readonly type: "context";
      readonly contexts: readonly ErrorContext<Location>[];
      readonly error: ErrorTree<Location>;
    }
  /** A message from `fail`, `.error` or a hand-written rule. */
  | { readonly type: "custom"; readonly message: string; readonly cause: unknown }
  /** What a conversion threw, or the diagnostic of the lexer or of a limit. */
  | { readonly type: "external"; readonly message: string; readonly cause: unknown }
);

const reaches = new WeakMap<ErrorTree, number>();

/** The errors directly inside one. */
export function childrenOf<Location>(error: ErrorTree<Location>): readonly ErrorTree<Location>[] {
  if (error.type === "alternatives") return error.errors;
  return "error" in error ? [error.error] : [];
}

/** Computes something for a tree from the same for its children: once a node, and without recursion. */
function foldUp<Location, Result>(
  root: ErrorTree<Location>,
  results: Pick<WeakMap<ErrorTree<Location>, Result>, "has" | "get" | "set">,
  combine: (error: ErrorTree<Location>, children: Result[]) => Result,
): Result {
  const stack = [root];
  for (let error; (error = stack.at(-1));) {
    const children = results.has(error) ? [] : childrenOf(error);
    const waiting = children.filter((child) => !results.has(child));
    for (const child of waiting) stack.push(child);
    if (waiting.length > 0) continue;
    if (!results.has(error))
      results.set(
        error,
        combine(
          error,
          children.map((child) => results.get(child)!),
        ),
      );
    stack.pop();
  }
  return results.get(root)!;
}

/** How far parsing got. A value that was turned down had been read up to its end, but not past it. */
export function reachOf(root: ErrorTree): number {
  return foldUp(root, reaches, ({ type, start, end }, children) => {
    if (children.length > 0) return children.reduce((left, right) => Math.max(left, right));
    return type === "predicate" || type === "external" ? Math.max(start, end - 0.5) : start;
  });
}

/** The range and the child of a node that began at `start`. */
export function spanning(start: number, error: ErrorTree): TextRange & { error: ErrorTree } {
  return { start: Math.min(start, error.start), end: Math.max(start, error.end), error };
}

/** Makes siblings of some errors, and of any alternatives among them. */
export function alternatives(all: readonly ErrorTree[]): ErrorTree {
  const errors = [...new Set(all.flatMap((it) => (it.type === "alternatives" ? it.errors : it)))];
  if (errors.length === 1) return errors[0]!;
  const start = errors.reduce((least, it) => Math.min(least, it.start), Infinity);
  const end = errors.reduce((most, it) => Math.max(most, it.end), 0);
  return { type: "alternatives", start, end, errors };
}

/** Puts an error in a context, which joins those directly inside it. */
export function inContext(name: string, start: number, error: ErrorTree): ErrorTree {
  const [inner, rest] = error.type === "context" ? [error.contexts, error.error] : [[], error];
  return { type: "context", contexts: [{ name, start }, ...inner], ...spanning(start, rest) };
}

/** Changes every location in an error tree, for instance to a line and column. */
export function mapErrorLocations<From, To>(
  root: ErrorTree<From>,
  change: (location: From) => To,
): ErrorTree<To> {
  return foldUp(root, new Map<ErrorTree<From>, ErrorTree<To>>(), (error, children) => {
    const moved = { ...error, start: change(error.start), end: change(error.end) };
    if (error.type === "alternatives") return { ...moved, errors: children } as ErrorTree<To>;
    const contexts = error.type === "context" && {
      contexts: error.contexts.map(({ name, start }) => ({ name, start: change(start) })),
    };
    return {
      ...moved,
      ...contexts,
      ...("error" in error && { error: children[0] }),
    } as ErrorTree<To>;
  });
}

/** What an error without children says. */
export function leafMessage(error: ErrorTree): string {
  if (error.type === "mismatch") return mismatch(error.expected, error.found);
  if (error.type === "negative-lookahead") return mismatch([], error.found);
  return "message" in error ? error.message : "nothing matches";
}
