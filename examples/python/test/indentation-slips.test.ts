import { describe, expect, test } from "vitest";
import { applyChanges, defineLanguage } from "whitebeam";
import { python } from "../grammar.js";
import { K } from "../kinds.js";
import { file } from "../statements.js";
import { scannedLexer } from "./scanned-lexer.js";

const scanned = defineLanguage({ ...python, lexer: scannedLexer, root: K.File, entries: { file } });
const kindsAndDepths = ({ root }) =>
  [...root.descendants()]
    .filter(({ kind }) => kind !== K.ERROR)
    .map((it) => `${it.kindName} ${[...it.ancestors()].length}`);

describe.each([
  ["the indentation option", python],
  ["scan functions", scanned],
])("with %s", (_, language) => {
  const WHOLE =
    "def f():\n    a = 1\n    b = 2\n    if a:\n        c\n    else:\n        d\n    e\n";

  test.each([
    ["    b", "      b", "indented too far"],
    ["    b", "b", "not indented far enough"],
    ["    a = 1", "a = 1", "not indented far enough"],
    ["        c", "    c", "not indented far enough"],
    ["    else", "        else", "indented too far"],
  ])("%j written as %j is one error that moves nothing", (line, slip, message) => {
    const text = WHOLE.replace(line, slip);
    const parse = language.parse(text);
    expect(parse.diagnostics.map((it) => [it.code, it.message])).toEqual([
      ["inconsistent-indentation", `this line is ${message}`],
    ]);
    expect(kindsAndDepths(parse)).toEqual(kindsAndDepths(language.parse(WHOLE)));
    const [{ fix, suggestions }] = parse.diagnostics;
    expect(applyChanges(text, (fix ?? suggestions[0]).changes)).toBe(WHOLE);
    expect(parse.root.text).toBe(text);
  });

  test("a block that has lost its header is one error, and keeps its lines", () => {
    const { root, diagnostics } = language.parse(
      "def f():\n    a\n    # if x:\n        b\n        c\n    d\n",
    );
    expect(diagnostics.map(({ message }) => message)).toEqual([expect.stringMatching(/indented/)]);
    const blocks = [...root.descendants()].filter(({ kind }) => kind === K.Block);
    expect(blocks.map(({ text }) => text.trim().replace(/\s+/g, " "))).toEqual([
      "a # if x: b c d",
      "b c",
    ]);
  });

  test("a bracket left open spares the functions below", () => {
    const below = "def g():\n    pass\n".repeat(40);
    const { root, diagnostics } = language.parse(`a = (1,\n     2\nb = 1\nc = 2\n${below}`);
    expect(diagnostics).toHaveLength(1);
    expect([...root.children()]).toHaveLength(43);
  });

  test.each([
    ["the end of the text", ""],
    ["the next docstring", 'def g():\n    """\n    Some more words.\n    """\n'],
  ])("a docstring that is being typed does not run to %s", (_, below) => {
    const text = `def f():\n    """One two\n\n    three four\n    return 1\n\n${below}`;
    const { root, diagnostics } = language.parse(text);
    expect(diagnostics).toHaveLength(1);
    expect([...root.descendants()].some((it) => it.text === "return 1")).toBe(true);
  });
});
