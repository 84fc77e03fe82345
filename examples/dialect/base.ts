// A language of sums that knows nothing of its dialects. It only leaves a hook and a set open.
import {
  defineHook,
  defineKinds,
  defineLanguage,
  defineLexer,
  defineViews,
  list,
  operators,
} from "whitebeam";
import type { CompletedMarker, Parser } from "whitebeam";

const lexer = defineLexer({
  Space: { match: /\s+/, trivia: true },
  Number: /\d+/,
  Name: /[a-z]+/,
  Plus: "+",
  Semi: ";",
});
const K = defineKinds(lexer, ["File", "Statement", "Atom", "Sum"]);

/** What an operand can start with. */
export const OPERAND_START = K.set(K.Number, K.Name).labelled("an operand");

/** A number or a name. A dialect can replace this rule. */
export const operand = defineHook((p: Parser): CompletedMarker | undefined => {
  if (!p.atAny(OPERAND_START)) return undefined;
  const m = p.start();
  p.bump();
  return m.complete(K.Atom);
});

/** Operands with `+` between them. */
export const expression = operators({ operand, levels: [{ left: K.Plus, node: K.Sum }] });

/** Statements such as `a + 1;`. */
export const sums = defineLanguage({
  name: "sums",
  lexer,
  kinds: K,
  root: K.File,
  entries: { file: list({ item: statement, first: OPERAND_START, until: K.EOF }) },
});

/** Typed views of its trees. */
export const sumViews = defineViews(K, {
  Expression: ["Atom", "Sum"],
  File: { statements: { many: "Statement" } },
  Statement: { expression: "Expression", semicolon: "Semi" },
  Atom: { token: ["Number", "Name"] },
  Sum: { left: "Expression", plus: "Plus", right: "Expression" },
});

function statement(p: Parser): void {
  const m = p.start();
  expression(p);
  p.expect(K.Semi);
  m.complete(K.Statement);
}
