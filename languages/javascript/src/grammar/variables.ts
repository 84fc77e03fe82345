// `var`, `let`, `const` and `using` (clause 14.3).
import { defineHook, list, lookahead, type Marker, type Parser, type TokenKind } from "whitebeam";
import { K } from "../kinds.js";
import { assignment } from "./expressions.js";
import { Flag, has, withFlags } from "./flags.js";
import { reportFrom, Stop } from "./forms.js";
import { claimSloppy } from "./goals.js";
import { binding } from "./patterns.js";
import { BINDING_START, NAME } from "./sets.js";
import { semicolon } from "./statements.js";
import { checkAwait } from "./unary.js";

const laterDeclarators = new Map(
  [K.VarKw, K.LetKw, K.ConstKw, K.UsingKw].map((keyword) => {
    const item = (p: Parser) => declarator(p, keyword, false);
    return [keyword, list({ separator: K.Comma, first: BINDING_START, nonEmpty: true, item })];
  }),
);

/** The name or pattern that a declaration or a `catch` binds. Returns whether it never needs a value. */
export const variable = defineHook((p: Parser): boolean => {
  binding(p);
  return false;
});

/** Whether the current `let` starts a declaration. Outside strict mode it may be a name. */
export function atLetDeclaration(p: Parser): boolean {
  return has(p, Flag.Strict) || BINDING_START.has(p.nth(1));
}

/** Whether `using x` or `await using x` comes next, on one line. */
export function atUsingDeclaration(p: Parser): boolean {
  const isPossible =
    p.current() === K.AwaitKw ? p.nth(1) === K.Name && NAME.has(p.nth(2)) : p.atText("using");
  return isPossible && lookahead(p, usingBeforeName);
}

/** VariableStatement or LexicalDeclaration. */
export function variableStatement(p: Parser, m: Marker = p.start()): void {
  const keyword = declarationKeyword(p);
  declarator(p, keyword, false);
  if (p.eat(K.Comma)) laterDeclarators.get(keyword)!(p);
  semicolon(p);
  m.complete(K.VariableDeclaration);
}

/** The declaration in the head of any `for` loop. */
export function loopDeclaration(p: Parser): void {
  const m = p.start();
  const start = p.currentStart();
  const keyword = declarationKeyword(p);
  const isPlainVar = keyword === K.VarKw && NAME.has(p.current());
  const hasValue = declarator(p, keyword, true);
  const hasSeveral = p.at(K.Comma);
  while (p.eat(K.Comma)) declarator(p, keyword, true);
  m.complete(K.VariableDeclaration);

  if (!atInOrOf(p)) return;
  if (keyword === K.UsingKw && p.at(K.InKw)) {
    return reportFrom(p, start, "not-allowed-here", "a `for…in` loop cannot declare with `using`");
  }
  // For the web's sake, sloppy code may say `for (var a = 0 in b)`.
  if (hasSeveral || (hasValue && !(isPlainVar && p.at(K.InKw) && claimSloppy(p)))) {
    const message = `a \`for…${p.currentText()}\` loop declares one variable, without a value`;
    reportFrom(p, start, "invalid-target", message);
  }
}

/** Whether the `in` or `of` of a loop comes next. */
export function atInOrOf(p: Parser): boolean {
  return p.at(K.InKw) || p.at(K.OfKw);
}

function usingBeforeName(p: Parser): boolean {
  if (p.eat(K.AwaitKw) && p.afterLineBreak()) return false;
  if (!p.atText("using")) return false;
  p.bump();
  return NAME.has(p.current()) && !p.afterLineBreak();
}

function declarationKeyword(p: Parser): TokenKind {
  if (p.current() === K.AwaitKw) {
    checkAwait(p);
    p.bump();
  }
  if (p.current() === K.Name) p.retag(K.UsingKw);
  const keyword = p.current();
  p.bump();
  return keyword;
}

/** Returns whether it has a value. */
function declarator(p: Parser, keyword: TokenKind, inLoopHead: boolean): boolean {
  const m = p.start();
  const first = p.current();
  if (keyword === K.UsingKw && !NAME.has(first)) {
    p.report({ code: "invalid-target", message: "`using` declares names, not patterns" });
  }
  const mayLackValue =
    first === K.Name || keyword === K.VarKw
      ? variable(p)
      : withFlags(p, Flag.InLexicalBinding, 0, variable);
  const hasValue = p.eat(K.Eq);
  if (hasValue) assignment(p, inLoopHead ? Stop.AtIn : Stop.Nowhere);
  else if (
    (keyword === K.ConstKw || keyword === K.UsingKw || !NAME.has(first)) &&
    !mayLackValue &&
    !(inLoopHead && atInOrOf(p))
  ) {
    p.expect(K.Eq);
  }
  m.complete(K.VariableDeclarator);
  return hasValue;
}
