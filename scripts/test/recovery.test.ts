import { expect, test } from "vitest";
import { applySlip, makeSlips, measure, seededRandom, SLIP_KINDS } from "#testing";
import { JAVASCRIPT_FILES, JSON_FILES, TYPESCRIPT_FILES } from "../recovery/files.js";
import { FLOORS, shortfalls } from "../recovery/floors.js";
import { jsoncParserReader } from "../recovery/readers.js";
import { jsonOracle } from "../support/oracles.js";

const text = '{\r\n  "a": [1, 2],\r\n  "b": { "c": null },\r\n  "d": true\r\n}\r\n';
const sample = { text, tokens: jsonOracle.tokens(text) };
const slipsFor = (seed, isValid = jsonOracle.isValid) =>
  makeSlips([sample], 90, seededRandom(seed), isValid).map(({ slip }) => slip);

test("a slip leaves the text invalid and changes one line", () => {
  const lines = text.split("\r\n");
  const slips = slipsFor(1);
  expect(slips).toHaveLength(90);
  for (const slip of slips) {
    const broken = applySlip(text, slip);
    expect(() => JSON.parse(broken)).toThrow();
    expect(broken.split("\r\n").filter((line, i) => line !== lines[i])).toHaveLength(1);
  }
});

test("each kind is tried equally often", () => {
  const slips = slipsFor(1, () => false);
  const counts = SLIP_KINDS.map((kind) => slips.filter((slip) => slip.kind === kind).length);
  expect(counts).toEqual([30, 30, 30]);
});

test("the seed decides the slips", () => {
  expect(slipsFor(1)).toEqual(slipsFor(1));
  expect(slipsFor(1)).not.toEqual(slipsFor(2));
});

test("the search ends when no slip is invalid", () => {
  expect(slipsFor(1, () => true)).toEqual([]);
});

// The comma of `[1, 2]` is deleted; `change` tampers with the node of `null`, on the next line.
function check(change, diagnostics = 1) {
  const start = text.indexOf(",");
  const line = { start: text.indexOf('  "a"'), end: text.indexOf("],") + 2 };
  const slip = { kind: "delete", start, end: start + 1, text: "", line };
  const { nodes } = jsoncParserReader.read(applySlip(text, slip));
  const broken = {
    nodes: nodes
      .filter((node) => node.kind !== "array")
      .map((node) => (node.kind === "null" ? { ...node, ...change } : node)),
    diagnostics: Array(diagnostics).fill({ message: "", start }),
  };
  return measure(jsoncParserReader.read(text), slip, broken);
}

test("nodes on the edited line may change, and later ones shift", () => {
  expect(check({})).toEqual({ contained: true, single: true, offLine: 0, moved: [] });
});

test.each([{ kind: "other" }, { depth: 1 }, { start: 0 }, { end: 99 }])(
  "a node off the line with %o is not contained",
  (change) => {
    expect(check(change)).toMatchObject({ contained: false, moved: [{ kind: "null" }] });
  },
);

test.each([0, 2])("%i diagnostics are not single", (count) => {
  expect(check({}, count).single).toBe(false);
});

test.each([JSON_FILES, JAVASCRIPT_FILES, TYPESCRIPT_FILES])(
  "no held-out file is a tuning file (%#)",
  (sets) => {
    const tuning = new Set(sets.tuning().map(({ text }) => text));
    const heldOut = sets["held-out"]();
    expect(heldOut.length).toBeGreaterThan(20);
    expect(heldOut.filter(({ text }) => tuning.has(text))).toEqual([]);
  },
);

test("a score that is under its floor, or was not measured, falls short", () => {
  const perfect = Object.fromEntries(Object.keys(FLOORS.json).map((score) => [score, 1]));
  expect(shortfalls("json", perfect)).toEqual([]);
  expect(shortfalls("json", { ...perfect, single: 0.1, stable: NaN })).toEqual([
    expect.stringContaining("single is 10.0%"),
    expect.stringContaining("stable was not measured"),
  ]);
});
