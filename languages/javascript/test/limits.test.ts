import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
// These texts can use up the call stack. Vitest reads the source's imports through getters that
// swallow the overflow, and so hide it from the parser. The build runs as it does for users.
import { javascript } from "../../../dist/languages/javascript/index.js";
import { expectedAt } from "../../../dist/packages/parser/index.js";

function check(text: string, codes: string[]) {
  const { root, diagnostics } = javascript.parse(text);
  expect(diagnostics.map(({ code }) => code)).toEqual(codes);
  expect(root.end).toBe(text.length);
}

const NESTINGS = [
  ...["(…)", "[…]", "f(…)", "new A(…)", "a[…]", "a?.(…)", "import(…)", "{…}"],
  ...["(a, …)", "(a = …)", "a + -f(…)", "async(…)", "if (a) {…}", "for (;;) {…}"],
  ...["try {…} finally {}", "switch (a) { case b: … }", "function f() {…}", "() => {…}"],
  ...["x = { a: … }", "x = { ...… }", "[a = …] = b"],
  ...["x = class { a = … }", "class A extends (…) {}", "x = function () { return … }"],
];

function nest(shape: string, depth: number): string {
  const [open, close] = shape.split("…") as [string, string];
  return `${open.repeat(depth)}a${close.repeat(depth)}`;
}

/** Runs a program in a new process, where nothing is compiled and so frames are at their largest. */
function runInterpreted(program: string, ...flags: string[]): string {
  const build = new URL("../../../dist/languages/javascript/index.js", import.meta.url);
  const input = `import { javascript } from ${JSON.stringify(build)};${program}`;
  flags.push("--jitless", "--input-type=module");
  return execFileSync(process.execPath, flags, { input, encoding: "utf8", stdio: "pipe" });
}

/** One process does for all the shapes, since it never compiles what it has run. */
function checkInterpreted(shapes: string[], depth: number) {
  const texts = shapes.map((shape) => nest(shape, depth));
  const program = `
    const faults = ${JSON.stringify(texts)}.map((text) => javascript.parse(text).diagnostics);
    console.log(JSON.stringify(faults));`;
  const faults = JSON.parse(runInterpreted(program));
  expect(shapes.map((shape, index) => [shape, faults[index]])).toEqual(
    shapes.map((shape) => [shape, []]),
  );
}

test("500 levels of any nesting parse clean", () => checkInterpreted(NESTINGS, 500));

test("500 brackets parse clean where a level has two", () =>
  checkInterpreted(["`${…}`", "t`${…}`", "x = { […]: b }", "({ a: … })"], 250));

// This one fits the stack only once the engine has compiled the grammar, as it does on the way.
test("500 levels of default parameters parse clean", { timeout: 30_000 }, () =>
  check(nest("(a = …) => b", 500), []),
);

test.each(["[…]", "{ a: … }"])("500 levels of the pattern %s parse clean", (shape) => {
  check(`var ${nest(shape, 500)} = b`, []);
  check(`(${nest(shape, 500)} = b)`, []);
});

test.each(["(", "[", "{", "n=(", "async(", "`${", "!", "a=>"])(
  "20,000 of %s give one diagnostic",
  (open) => check(open.repeat(20_000), ["too-deep"]),
);

test.each(["a + ", "a && ", "a ** ", "a, ", "a = ", "a ? b : ", "a().", "if (a) b; else "])(
  "a chain of 100,000 `%s` parses clean",
  { timeout: 30_000 },
  (link) => check(`${link.repeat(100_000)}a`, []),
);

test.each(["'…'", "`…`", "/*…*/"])(
  "ten million characters in %s parse clean",
  { timeout: 30_000 },
  (shape) => check(shape.replace("…", "a".repeat(10_000_000)), []),
);

test.each(["a=", "a**"])(
  "a chain of over a million `%s` is too deep",
  { timeout: 30_000 },
  (link) => check(`${link.repeat(1_000_100)}a`, ["too-deep"]),
);

test("more parameters than any engine takes parse clean", () =>
  check(`function f(${Array.from({ length: 70_000 }, (_, index) => `p${index}`)}) {}`, []));

test("many patterns parse clean, though not every verdict on them is kept", () =>
  check("[[a]] = b;".repeat(20_000), []));

test("the call stack may end anywhere, even while the lexer learns a new character", () => {
  const program = `
    for (let depth = 300; depth > 0; depth--) {
      const letter = String.fromCodePoint(0x4e00 + depth);
      javascript.parse("[".repeat(depth) + letter + "]".repeat(depth));
    }
    console.log("done");`;
  expect(runInterpreted(program, "--stack-size=300")).toBe("done\n");
});

test("nothing is expected past too deep a nesting", () =>
  expect(expectedAt(javascript.parse("[".repeat(5000)), 5000)).toEqual([]));
