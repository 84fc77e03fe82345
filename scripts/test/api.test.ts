import { expect, test } from "vitest";
import { findFaults } from "../api/faults.js";

const faultsOf = (declarations) =>
  findFaults(`\`\`\`ts\ndeclare namespace one { export { f_2 as f } }\n${declarations}\n\`\`\`\n`);

test("an API with nothing hidden has no faults", () => {
  expect(faultsOf("// any text\nfunction f_2(text: string): unknown;")).toEqual([]);
});

test.each([
  ["type Hidden = 1;\nfunction f_2(): Hidden;", /`Hidden` .* no subpath exports it/],
  ["const hidden: 1;\nconst f_2: typeof hidden;", /`hidden` .* no subpath exports it/],
  ["function f_2(): { items: any[] };", /`any`/],
  ["interface f_2 {\n// @internal\nstate: 1 }", /an internal/],
  ["function f_2({ a }: { a: 1 }): void;", /a pattern/],
])("%j is a fault", (declarations, fault) => {
  expect(faultsOf(declarations)).toEqual([expect.stringMatching(fault)]);
});
