import { expect, test } from "vitest";
import { checkViews, describeKinds } from "whitebeam";
import { javascriptViews } from "whitebeam/javascript";
import { typescript, typescriptViews } from "whitebeam/typescript";

test("every node has a view", () => {
  const nodes = describeKinds(typescript.kinds).filter(({ isToken }) => !isToken);
  expect(nodes.map(({ name }) => name).filter((name) => !typescriptViews[name])).toEqual(["ERROR"]);
});

// prettier-ignore
test.each([
  ["type A = B extends C ? D : E", "TSConditionalType", { checkType: "B", extendsType: "C", trueType: "D", falseType: "E" }],
  ["type A<const B = C> = 1", "TSTypeParameter", { const: "const", constraint: undefined, default: "C" }],
  ["type A = { [B in C]-?: D }", "TSMappedType", { readonlySign: undefined, constraint: "C", nameType: undefined, optionalSign: "-", typeAnnotation: ": D" }],
  ["function a(): asserts this is this {}", "TSTypePredicate", { parameterName: "this", type: "this" }],
  ["function a<B>(c): D {}", "FunctionDeclaration", { typeParameters: "<B>", returnType: ": D" }],
  ["class A { @b readonly static c?: D = e }", "PropertyDefinition", { decorators: "@b", static: "static", readonly: "readonly", key: "c", value: "e" }],
  ["let a!: B = c", "VariableDeclarator", { binding: "a", definite: "!", typeAnnotation: ": B", value: "c" }],
  ["try {} catch (a: any) {}", "CatchClause", { parameter: "a", typeAnnotation: ": any" }],
  ["@a export class B {}", "Program", { decorators: "@a", body: "export class B {}" }],
  ['import defer * as a from "b"', "ImportDeclaration", { defer: "defer", namespace: "* as a" }],
])("the fields in %s", (text, name, expected) => {
  const { root, diagnostics } = typescript.parse(text);
  expect([...diagnostics, ...checkViews(typescriptViews, root)]).toEqual([]);
  const [view] = typescriptViews[name].findAll(root);
  const fields = Object.keys(expected).map((field) => [field, view[field]?.toString()]);
  expect(Object.fromEntries(fields)).toEqual(expected);
});

test("JavaScript's views see TypeScript's nodes in their fields", () => {
  const [call] = javascriptViews.CallExpression.findAll(typescript.parse("a!<B>(c)").root);
  expect(call.callee.kindName).toBe("TSNonNullExpression");
});
