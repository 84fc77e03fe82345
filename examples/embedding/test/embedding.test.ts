import { expect, test } from "vitest";
import { checkGrammar, expectError } from "whitebeam/testing";
import { outline } from "../../test/outline.js";
import { routes } from "../grammar.js";

const SAMPLE =
  'route /cart when [member && !(trial || guest)] reply ` {"items": [1, 2]} `;\n' +
  'route /ping reply json({"ok": true});\n';

test("a condition is parsed from the host's tokens", () => {
  expect(outline(routes.parse("route / when [a || !b && c] reply `1`;"))).toEqual([
    "Route<route / Guard<when [ Either<Flag<a> || Both<Negation<! Flag<b>> && Flag<c>>> ]> Reply<reply ` json.File<1> `> ;>",
  ]);
});

test("JSON is lexed by its own rules, and hands the position back", () => {
  expect(outline(routes.parse('route / reply json([");`"]);'))).toEqual([
    'Route<route / Reply<reply json ( json.File<json.Array<[ ");`" ]>> )> ;>',
  ]);
});

test.each([
  ["route / when [a &&«]» reply `1`;", "expected a condition"],
  ['route / reply `{"a" «1»}`;', "expected `:`"],
  ["route / reply `«'a'»`;", "single-quotes"],
  ['route / reply json({"a" «1»});', "expected `:`"],
  ['route / reply json({"a": 1);', /`[{}]`/],
])("a slip in a guest is reported in the host's text: %s", (line, error) => {
  const { root } = expectError(routes, `${line}\n${SAMPLE}`, { errors: [error] });
  expect(
    [...root.children()]
      .slice(1)
      .map((it) => `${it.text}\n`)
      .join(""),
  ).toBe(SAMPLE);
});

test("the grammar stands up to slips and edits", () => {
  const { contained, single } = checkGrammar(routes, [SAMPLE.repeat(3)], {
    slips: 40,
    typos: 6,
    statements: 1,
    edits: 24,
  });
  expect(contained).toBeGreaterThan(0.9);
  expect(single).toBeGreaterThan(0.7);
  expect(checkGrammar(routes, [SAMPLE.repeat(150)], { slips: 0, edits: 6 }).reused).toBeGreaterThan(
    0.5,
  );
});
