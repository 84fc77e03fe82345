// Typed views of the tree, and an evaluator that reads it through them.
import { defineViews, type SyntaxNode, type ViewOf } from "whitebeam";
import { K } from "./grammar.js";

/** A node's fields come in text order. A key that is no node kind names a union. */
export const views = defineViews(K, {
  Statement: ["Let", "Print"],
  Expression: ["Literal", "Variable", "Group", "Negation", "Binary"],

  File: { statements: { many: "Statement" } },
  Let: { keyword: "LetKw", name: "Name", equals: "Eq", value: "Expression", semicolon: "Semi" },
  Print: { value: "Expression", semicolon: "Semi" },
  Literal: { token: "Number" },
  Variable: { name: "Name" },
  Group: { open: "LParen", inner: "Expression", close: "RParen" },
  Negation: { operator: "Minus", operand: "Expression" },
  Binary: {
    left: "Expression",
    operator: ["Plus", "Minus", "Star", "Slash", "Caret"],
    right: "Expression",
  },
});

type Expression = ViewOf<typeof views.Expression>;

const OPERATIONS = {
  Plus: (left: number, right: number) => left + right,
  Minus: (left: number, right: number) => left - right,
  Star: (left: number, right: number) => left * right,
  Slash: (left: number, right: number) => left / right,
  Caret: (left: number, right: number) => left ** right,
};

/**
 * The value of each statement that is not a `let`. In broken text any field may be undefined: what
 * depends on one, or on an unknown variable, is NaN, and the rest is still worked out.
 */
export function evaluate(root: SyntaxNode): number[] {
  const variables = new Map<string, number>();
  const results: number[] = [];
  for (const statement of views.File.cast(root)?.statements ?? []) {
    const value = statement.value ? valueOf(statement.value, variables) : NaN;
    if (statement.kindName === "Print") results.push(value);
    else if (statement.name) variables.set(statement.name.text, value);
  }
  return results;
}

function valueOf(whole: Expression, variables: ReadonlyMap<string, number>): number {
  const values = new Map<Expression | undefined, number>();
  const known = (part: Expression | undefined) => values.get(part) ?? NaN;
  const compute = (it: Expression): number => {
    switch (it.kindName) {
      case "Literal":
        return Number(it.text);
      case "Variable":
        return variables.get(it.text) ?? NaN;
      case "Group":
        return known(it.inner);
      case "Negation":
        return -known(it.operand);
      case "Binary":
        return it.operator
          ? OPERATIONS[it.operator.kindName](known(it.left), known(it.right))
          : NaN;
    }
  };
  // Backwards, operands come before their operators. Recursion would overflow on a long sum.
  for (const it of [...views.Expression.findAll(whole)].reverse()) values.set(it, compute(it));
  return known(whole);
}
