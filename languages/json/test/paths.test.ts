import fc from "fast-check";
import { parse as valueOf } from "jsonc-parser";
import { expect, test } from "vitest";
import { applyChanges } from "whitebeam";
import { jsonc, removeAtPath, setAtPath } from "whitebeam/json";

const set = (text, path, value) => setAtPath(jsonc.parse(text).root, path, value);
const remove = (text, path) => removeAtPath(jsonc.parse(text).root, path);

function check(text, { root, changes }, expected) {
  expect(applyChanges(text, changes)).toBe(expected);
  expect(root.green.equals(jsonc.parse(expected).root.green)).toBe(true);
}

test.each([
  ['{"a": 1}', ["a"], 2, '{"a": 2}'],
  ['{"a":1 // note\n}', ["b"], 2, '{"a":1, // note\n  "b": 2\n}'],
  ['{"a":1}', ["b", "c"], [1, 2], '{"a":1,"b":{"c":[1,2]}}'],
  ['{"a": 1}', ["b", 0], { c: 1, d: ",\n" }, '{"a": 1, "b": [{"c": 1, "d": ",\\n"}]}'],
  ['{\r\n\t"a": {}\r\n}', ["a", "b"], 1, '{\r\n\t"a": {\r\n\t\t"b": 1\r\n\t}\r\n}'],
  ['{\n    "a": 1 // one\n}', ["a"], [2], '{\n    "a": [\n        2\n    ] // one\n}'],
  ["[1, 2]", [2], null, "[1, 2, null]"],
  ['{"a": 1, "\\u0061": 2}', ["a"], 3, '{"a": 1, "\\u0061": 3}'],
  ["{a: 1, 'b': 2}", ["b"], 3, "{a: 1, 'b': 3}"],
  ['{"a": }', ["a"], 1, '{"a": 1 }'],
  ["{}", ["__proto__", "__proto__"], 1, '{\n  "__proto__": {\n    "__proto__": 1\n  }\n}'],
  ["/* old */ 1", [], "new", '/* old */ "new"'],
  ["", ["a"], 1, '{\n  "a": 1\n}'],
  ["\ufeff// settings\n", [], true, "\ufeff// settings\ntrue\n"],
])("in %j, set %j to %j", (text, path, value, expected) => {
  check(text, set(text, path, value), expected);
});

test.each([
  ['{\n  "a": 1,\n  // b\n  "b": 2\n}', ["a"], '{\n  // b\n  "b": 2\n}'],
  ['{"a": [1, 2]}', ["a", 1], '{"a": [1]}'],
  ['{"a": 1, "b": 2, "a": 3}', ["a"], '{"b": 2}'],
  ['{"a": 1}', ["b", "a"], '{"a": 1}'],
  ['{"a": 1}', ["a", 0], '{"a": 1}'],
  ["[1]", ["length"], "[1]"],
])("in %j, remove %j", (text, path, expected) => check(text, remove(text, path), expected));

test("what cannot be done is refused", () => {
  expect(() => set('{"a": 1}', ["a", "b"], 2)).toThrow('the value at ["a"] is not an object');
  expect(() => set("{}", [0], 2)).toThrow("is not an array");
  expect(() => set("[1]", [2], 2)).toThrow("the index 2 is out of range");
  expect(() => set("{}", ["a", 1], 2)).toThrow("the index 1 is out of range");
  expect(() => set("{}", ["a", "b"], undefined)).toThrow("cannot hold a value of type undefined");
  expect(() => set("{}", ["a"], [NaN])).toThrow("cannot hold the number NaN");
  expect(() => remove("{}", [])).toThrow("empty");
  expect(() => setAtPath(jsonc.parse("{}").root.firstChild, [], 1)).toThrow("expected the root");
});

const keys = fc.constantFrom("a", "b", "", 'é"\n');
const { values } = fc.letrec((tie) => ({
  values: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(0, -1.5, true, null, "", "// ,\n"),
    fc.array(tie("values"), { maxLength: 3 }),
    fc.dictionary(keys, tie("values"), { maxKeys: 3, noNullPrototype: true }),
  ),
}));
const trivia = fc
  .array(
    fc.constantFrom(
      " ",
      "\t",
      "\n",
      "\r\n  ",
      "\r",
      "\n\n",
      "/*@*/",
      "/*@\n*/",
      "//@\n",
      "//@\r\n",
    ),
    { maxLength: 2 },
  )
  .map((parts) => parts.join(""));
const isContainer = (value) => typeof value === "object" && value !== null;

/** Writes a value with the next of `gaps` around each token, and now and then a trailing comma. */
function write(value, gap: () => string): string {
  if (!isContainer(value)) return gap() + JSON.stringify(value) + gap();
  const isArray = Array.isArray(value);
  const items = Object.entries(value).map(
    ([key, item]) => (isArray ? "" : `${write(key, gap)}:`) + write(item, gap),
  );
  const body = items.join(",") + (items.length > 0 && gap() === "" ? "," : "") + gap();
  return gap() + (isArray ? `[${body}]` : `{${body}}`) + gap();
}

/** Every path to a value, and for each container some paths to values that it lacks. */
function pathsIn(value): (string | number)[][] {
  if (!isContainer(value)) return [[]];
  const steps = Array.isArray(value) ? [...value.keys()] : Object.keys(value);
  const fresh = Array.isArray(value) ? value.length : `new${steps.join("")}`;
  const inner = steps.flatMap((step) => pathsIn(value[step]).map((path) => [step, ...path]));
  return [...inner, [fresh], [fresh, "x", 0], []];
}

/** The same edit on plain data, where `undefined` removes. */
function edited(old, [step, ...rest]: (string | number)[], value) {
  if (step === undefined) return value;
  if (value === undefined && old?.[step] === undefined) return old;
  const item = edited(old?.[step], rest, value);
  if (typeof step === "string") return { ...old, [step]: item };
  return (old ?? []).toSpliced(step, 1, ...(item === undefined ? [] : [item]));
}

test("chains of edits agree with plain data, in any layout, and keep others' comments", () => {
  const steps = fc.array(fc.tuple(fc.nat(), fc.option(values, { nil: undefined, freq: 2 })), {
    minLength: 1,
    maxLength: 3,
  });
  const property = fc.property(
    values,
    fc.array(trivia, { minLength: 1 }),
    steps,
    (data, gaps, steps) => {
      let count = 0;
      const gap = () => gaps[count++ % gaps.length].replaceAll("@", () => `c${count++}`);
      let { root } = jsonc.parse(write(data, gap));
      for (const [pick, value] of steps) {
        const paths = pathsIn(data);
        const path = paths[pick % paths.length];
        if (value === undefined && path.length === 0) continue;
        const result =
          value === undefined ? removeAtPath(root, path) : setAtPath(root, path, value);
        const { text } = result.root;
        check(root.text, result, text);
        expect(jsonc.parse(text).diagnostics).toEqual([]);

        const old = path.reduce((it, step) => it?.[step], data);
        if (old === undefined || (value !== undefined && !isContainer(old))) {
          expect(text.match(/c\d+/g)).toEqual(root.text.match(/c\d+/g));
        }
        data = edited(data, path, value);
        expect(valueOf(text)).toEqual(data);
        root = result.root;
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 400 });
});
