import fc from "fast-check";
import { expect, test } from "vitest";
import { json } from "whitebeam/json";
import { type RowFilter, Rows } from "../src/tree/rows.js";

function rowsOf(text: string, filter: Partial<RowFilter> = {}, rows = new Rows()): Rows {
  rows.fill(json.parse(text), { tokens: true, trivia: false, collapsed: [], ...filter });
  return rows;
}

function outline(rows: Rows): string {
  const SIGNS = { true: "-", false: "+", undefined: "" };
  const all = Array.from({ length: rows.count }, (_, index) => rows.at(index));
  return all.map((row) => `${row.depth}${SIGNS[`${row.isExpanded}`]}${row.info.name}`).join(" ");
}

test("tokens and trivia are listed on request", () => {
  expect(outline(rowsOf("[ 1]"))).toBe("0-File 1-Array 2LBracket 2Number 2RBracket");
  expect(outline(rowsOf("[ 1]", { tokens: false, trivia: true }))).toBe("0-File 1Array");
  expect(rowsOf("[ 1]", { trivia: true }).at(3).info.isTrivia).toBe(true);
});

test("a collapsed node hides its rows, and stands for them", () => {
  const inner = rowsOf("[[1]]").at(3);
  const rows = rowsOf("[[1]]", { collapsed: [inner] });
  expect(outline(rows)).toBe("0-File 1-Array 2LBracket 2+Array 2RBracket");
  expect(rows.find({ start: 2, end: 3 })).toBe(3);
});

test("ERROR nodes are indexed", () => {
  const rows = rowsOf("[1] ]");
  expect(rows.errors.map((index) => rows.at(index).info.name)).toEqual(["ERROR"]);
});

test("storage grows, and nothing of the last tree is left in it", () => {
  const rows = rowsOf(`[${"1,".repeat(3000)}2]`);
  expect(rows.at(rows.count - 1)).toMatchObject({ start: 6002, parent: 1 });
  expect(outline(rowsOf("", {}, rows))).toBe("0File");
});

test("a selection finds the element that the tree says covers it", () => {
  const text = fc.array(fc.constantFrom(..."[]{},:1 ", '"a"'), { minLength: 1 });
  const property = fc.property(text, fc.nat(), fc.nat(4), (pieces, at, length) => {
    const { root } = json.parse(pieces.join(""));
    const start = at % root.end;
    const range = { start, end: Math.min(root.end, start + length) };
    const rows = rowsOf(root.text, { trivia: true });
    const found = root.coveringElement(range)!;
    const path = [...found.ancestors()].reverse().concat(found.isToken ? [found as never] : []);
    expect(rows.pathTo(rows.find(range))).toMatchObject(
      path.map(({ kind, start, end }) => ({ kind, start, end })),
    );
  });
  fc.assert(property, { seed: 7, numRuns: 30 });
});
