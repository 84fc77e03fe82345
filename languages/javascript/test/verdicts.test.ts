import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { javascript } from "whitebeam/javascript";
import { mutant } from "./mutations.js";
import { disagreement, fileDisagreement } from "./oracle.js";
import { SAMPLES } from "./samples.js";

/** For a long run: `MUTANTS=500000 SEED=2 npx vitest run javascript/test/verdicts`. */
const MUTANTS = Number(process.env.MUTANTS ?? 1000);
const SEED = Number(process.env.SEED ?? 1);

function check(text: string): void {
  const found = disagreement(text, "script") ?? disagreement(text, "module");
  expect(found ?? fileDisagreement(text), text).toBeUndefined();
}

describe("verdicts and shapes are acorn's", () => {
  test.each(SAMPLES)("$topic", ({ texts }) => texts.forEach(check));

  test("on mutants of the samples", { timeout: 0 }, () => {
    const mutants = fc.gen().map((draw) => mutant((count) => draw(below, count)));
    fc.assert(fc.property(mutants, check), { seed: SEED, numRuns: MUTANTS });
  });
});

test.each([
  ["return", ["file", "commonjs"]],
  ["return; export {}", []],
  ["import.meta; return", []],
  ["new.target", ["commonjs"]],
  ["using a = b", ["file", "module", "commonjs"]],
  ["await using a = b", ["file", "module"]],
])("the entries that take `%s` are %j", (text, entries) => {
  const accepting = javascript.entries.filter(
    (entry) => javascript.parse(text, { entry }).diagnostics.length === 0,
  );
  expect(accepting).toEqual(entries);
});

test("file names choose entries as Node would", () => {
  expect(javascript.entries[0]).toBe("file");
  expect(javascript.entryByExtension).toEqual({ ".mjs": "module", ".cjs": "commonjs" });
});

function below(count: number): fc.Arbitrary<number> {
  return fc.noBias(fc.nat(count - 1));
}
