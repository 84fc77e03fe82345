// What can be assigned to or deleted. Targets make the same nodes as the expressions they resemble.
import { defineContext, list, lookahead, type Parser, tokenTree, withContext } from "whitebeam";
import { primary, unpacked } from "./expressions.js";
import { ATOM_START, SUFFIX_START } from "./first.js";
import { K } from "./kinds.js";

/** Whether a target names one place, takes several values apart, or is the `*a` among those. */
export type TargetShape = "single" | "sequence" | "starred";

const IN_DEL = defineContext(false);
const PLACES = [K.Variable, K.Attribute, K.Subscript] as const;

const commaSeparated = {
  first: K.set(ATOM_START, K.Star).labelled("a target"),
  item: target,
  separator: K.Comma,
  trailing: "allow",
} as const;
const furtherTargets = list(commaSeparated);
const tupleTargets = list({ ...commaSeparated, until: K.RParen });
const listTargets = list({ ...commaSeparated, node: K.List, open: K.LBracket, close: K.RBracket });

/** One target, or a tuple of them without parentheses. */
export function targets(p: Parser): TargetShape {
  const m = p.start();
  const shape = target(p);
  if (!p.eat(K.Comma)) {
    m.abandon();
    return shape;
  }
  furtherTargets(p);
  m.complete(K.Tuple);
  return "sequence";
}

/** The targets of `del`, none of which may have a star. */
export function deletedTargets(p: Parser): void {
  withContext(p, IN_DEL, true, targets);
}

/** One target, which must be there. */
export function target(p: Parser): TargetShape {
  if (p.current() === K.Star) {
    if (p.context(IN_DEL) || p.previous() === K.Star) {
      p.report({ code: "misplaced-star", message: "this target cannot have a star" });
    }
    unpacked(p, target);
    return "starred";
  }
  const isBracket = p.current() === K.LParen || p.current() === K.LBracket;
  if (!isBracket || lookahead(p, bracketsWithSuffix)) return place(p);
  if (p.at(K.LParen)) return parenthesizedTargets(p);
  listTargets(p);
  return "sequence";
}

/** Reports that the text from `start` to here is no target. */
export function reportInvalidTarget(p: Parser, start: number): void {
  const message = `this cannot be ${p.context(IN_DEL) ? "deleted" : "assigned to"}`;
  p.report({ code: "invalid-target", message, start, end: p.previousEnd() });
}

// In `(a + b).c = 1` the brackets hold an expression, which only the token after them shows.
function bracketsWithSuffix(p: Parser): boolean {
  tokenTree(p, K.Parenthesized);
  return SUFFIX_START.has(p.current());
}

function place(p: Parser): TargetShape {
  const start = p.currentStart();
  const parsed = primary(p);
  if (parsed && !PLACES.some((kind) => kind === parsed.kind)) reportInvalidTarget(p, start);
  return "single";
}

function parenthesizedTargets(p: Parser): TargetShape {
  const m = p.start();
  p.bump();
  const first = p.at(K.RParen) ? undefined : target(p);
  const hasComma = first === "starred" ? p.expect(K.Comma) : p.eat(K.Comma);
  if (hasComma) tupleTargets(p);
  p.expect(K.RParen);
  const isTuple = hasComma || first === undefined;
  m.complete(isTuple ? K.Tuple : K.Parenthesized);
  return isTuple ? "sequence" : first;
}
