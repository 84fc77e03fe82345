// This file is compiled by views.test.ts, against the built package, and never run.
import {
  defineKinds,
  defineViews,
  type SyntaxNode,
  type SyntaxToken,
  type ViewOf,
} from "whitebeam";
import type { JsonView } from "whitebeam/json";
import { leoViews } from "whitebeam/leo";

type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
type Holds<Claim extends true> = Claim;

const K = defineKinds(["Name", "Plus"], ["Sum", "Call"]);
export const views = defineViews(K, {
  Expr: ["Sum", "Atom"],
  Atom: ["Call", "Name"],
  Sum: { left: "Expr", plus: "Plus", right: { one: "Expr", after: "plus" } },
  Call: { callee: ["Name", "Call"], args: { many: "Expr" } },
});
type Expr = ViewOf<typeof views.Expr>;
type Sum = ViewOf<typeof views.Sum>;
type Call = ViewOf<typeof views.Call>;
type Condition = ViewOf<typeof leoViews.IfStmt>["condition"];

export type Claims = [
  Holds<Same<Expr["kindName"], "Sum" | "Call" | "Name">>,
  Holds<Same<Sum["left"], Expr | undefined>>,
  Holds<Same<Sum["right"], Expr | undefined>>,
  Holds<Same<Call["args"], readonly Expr[]>>,
  Holds<Same<NonNullable<Call["callee"]>["kindName"], "Name" | "Call">>,
  Holds<Same<Sum["syntax"], SyntaxNode>>,
  Holds<Same<NonNullable<Sum["plus"]>["syntax"], SyntaxToken>>,
  Holds<Same<ReturnType<typeof views.Sum.cast>, Sum | undefined>>,
  Holds<Same<JsonView<"Member">["value"], JsonView<"Value"> | undefined>>,
  Holds<Same<Condition, ViewOf<typeof leoViews.Expr> | undefined>>,
];

export function narrows(expr: Expr): unknown {
  if (views.Call.is(expr)) return expr.args;
  switch (expr.kindName) {
    case "Sum":
      return expr.left;
    case "Name":
      return expr.text;
    default:
      return expr satisfies never;
  }
}

export function mistakes(expr: Expr, sum: Sum): unknown[] {
  // @ts-expect-error A field cannot be assigned.
  sum.left = undefined;
  return [
    // @ts-expect-error A single field may be missing.
    sum.left.text,
    // @ts-expect-error A union must be narrowed first.
    expr.left,
    // @ts-expect-error A case is left out.
    expr.kindName === "Sum" || expr.kindName === "Call" || (expr satisfies never),
    // @ts-expect-error The name is misspelt.
    defineViews(K, { Sum: { left: "Nmae" } }),
    // @ts-expect-error The node has no view.
    defineViews(K, { Sum: { left: "Call" } }),
    // @ts-expect-error Only a node has fields.
    defineViews(K, { Name: { left: "Plus" } }),
    // @ts-expect-error Every view has this name.
    defineViews(K, { Sum: { text: "Name" } }),
    // @ts-expect-error There is no such field.
    defineViews(K, { Sum: { right: { one: "Name", after: "plus" } } }),
  ];
}
