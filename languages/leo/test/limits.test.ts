import { expect, test } from "vitest";
// These texts can use up the call stack, which only the build reports as it does for users.
import { leo } from "../../../dist/languages/leo/index.js";
import type { Entry } from "./support.js";

function check(entry: Entry, text: string, codes: string[]) {
  const { root, diagnostics } = leo.parse(text, { entry });
  expect(diagnostics.map(({ code }) => code)).toEqual(codes);
  expect(root.end).toBe(text.length);
}

const NESTINGS: [entry: Entry, open: string, inside: string, close: string][] = [
  ["expression", "(", "a", ")"],
  ["expression", "(a, ", "a", ")"],
  ["expression", "[", "a", "]"],
  ["expression", "[a, ", "a", "]"],
  ["expression", "[a; ", "a", "]"],
  ["expression", "a[", "a", "]"],
  ["expression", "f(", "a", ")"],
  ["expression", "a + -f(", "a", ")"],
  ["expression", "f::[", "a", "]"],
  ["expression", "I@(", "a", ")::f"],
  ["expression", "S { a: ", "a", "}"],
  ["expression", "final { return ", "a", "; }"],
  ["statement", "{", "", "}"],
  ["statement", "if a {", "", "}"],
  ["statement", "if a {} else {", "", "}"],
  ["statement", "if final {", "", "} {}"],
  ["statement", "for i in a..b {", "", "}"],
  ["type", "(", "u8", ")"],
  ["type", "[", "u8", "; 1]"],
  ["type", "Final<Fn(", "u8", ")>"],
  ["type", "T::[public ", "u8", "]"],
];

test.each(NESTINGS)("500 levels of the %s `%s` parse clean", (entry, open, inside, close) =>
  check(entry, open.repeat(500) + inside + close.repeat(500), []),
);

test.each(NESTINGS)(
  "20,000 levels of the %s `%s` give one diagnostic",
  (entry, open, inside, close) =>
    check(entry, open.repeat(20_000) + inside + close.repeat(20_000), ["too-deep"]),
);

test("500 nested patterns and outputs parse clean", () => {
  const nested = "(".repeat(500) + "a" + ")".repeat(500);
  check("file", `fn f() -> ${nested} { let ${nested} = b; }`, []);
});

test.each([" + a", " && a", ".a", "[a]", "(a)", " as u8", "::a"])(
  "100,000 times `%s` parse clean",
  (link) => check("expression", "a" + link.repeat(100_000), []),
);

test.each([2000, 20_000])("%i `else if` arms parse clean", (count) =>
  check("statement", "if a {}" + " else if b { c; }".repeat(count), []),
);

test.each(["a ** ", "a ? b : "])("a chain of 100,000 `%s` parses clean", (link) =>
  check("expression", link.repeat(100_000) + "a", []),
);

test("an endless run of `!` gives one diagnostic", () =>
  check("expression", "!".repeat(100_000) + "a", ["too-deep"]));
