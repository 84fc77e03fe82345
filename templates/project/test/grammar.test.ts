import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { checkGrammar, expectError, expectOk } from "whitebeam/testing";
import { language } from "../src/grammar.js";
import { views } from "../src/views.js";

test("`*` binds tighter than `+`", () => {
  const { root } = expectOk(language, "size = 1 + 2 * 3;");
  const [sum] = views.Binary.findAll(root);
  expect([sum?.left?.text, sum?.right?.text]).toEqual(["1", "2 * 3"]);
});

test("an unfinished setting gets one error, and leaves the next alone", () => {
  // « and » mark where the error must be.
  const { root } = expectError(language, "port =«»\nhost = 1;", { errors: ["expected a value"] });
  const settings = views.File.cast(root)?.entries.map(({ text }) => text);
  expect(settings).toEqual(["port =", "host = 1;"]);
});

test("the parser recovers from mistakes in the samples", { timeout: 120_000 }, () => {
  const folder = new URL("../samples/", import.meta.url);
  const samples = readdirSync(folder)
    .filter((name) => language.extensions.some((ending) => name.endsWith(ending)))
    .map((name) => ({ name, text: readFileSync(new URL(name, folder), "utf8") }));

  // `npm run scores` shows the cases that went worst.
  const report = checkGrammar(language, samples, { slips: 120, edits: 60 });
  expect(report.invalidSamples).toEqual([]);
  expect(report.contained, "mistakes that leave other lines alone").toBeGreaterThan(0.9);
  expect(report.single, "mistakes that give one error").toBeGreaterThan(0.9);
  expect(report.stable, "keystrokes that leave other entries alone").toBeGreaterThan(0.9);
});
