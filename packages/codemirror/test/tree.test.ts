import { insertBracket, closeBrackets } from "@codemirror/autocomplete";
import { markdown } from "@codemirror/lang-markdown";
import {
  foldable,
  indentRange,
  LanguageDescription,
  matchBrackets,
  syntaxTree,
} from "@codemirror/language";
import type { EditorState } from "@codemirror/state";
import { Tree } from "@lezer/common";
import { classHighlighter, highlightTree } from "@lezer/highlight";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import type { Cursor, Parse } from "whitebeam";
import { parseOf, whitebeam } from "whitebeam/codemirror";
import { javascript, javascriptSupport } from "whitebeam/javascript";
import { json, jsonSupport } from "whitebeam/json";
import { routes } from "../../../examples/embedding/grammar.js";
import { htmlSupport } from "../../../examples/html/support.js";
import { lua } from "../../../examples/lua/grammar.js";
import { python } from "../../../examples/python/grammar.js";
import { stateOf } from "./editor.js";

function elementsOf(tree: Tree): string[] {
  const all: string[] = [];
  tree.iterate({ enter: ({ name, from, to }) => void all.push(`${name} ${from} ${to}`) });
  return all;
}

const isTemplateText = (it: Cursor) =>
  it.kindName.startsWith("Template") && it.element().parent!.firstChildOrToken!.text === "`";

function visibleElementsOf({ root }: Parse): string[] {
  const all = [`${root.kindName} 0 ${root.end}`];
  for (const it = root.cursor(); it.next();) {
    const isVisible = it.isToken ? /\S/.test(it.text) && !isTemplateText(it) : it.end > it.start;
    if (isVisible) all.push(`${it.kindName} ${it.start} ${it.end}`);
  }
  return all;
}

describe("the Lezer tree", () => {
  test("has the kinds' names, and no white space", () => {
    const tree = syntaxTree(stateOf('{"a": [1 ?]}', whitebeam(json)));
    expect(tree.toString()).toMatchInlineSnapshot(
      `"File(Object(LBrace,Member(String,Colon,Array(LBracket,Number,ERROR(UNKNOWN),RBracket)),RBrace))"`,
    );
  });

  test.each([
    [javascript, "function f(a) {\n  return `x${a}` + g(1, /* c */ 'b');\n}\n"],
    [python, "def f(a):\n    if a:\n        return [1, '''b\n''']\n\n"],
    [lua, "local function f(a)\n  if a then return {1} end\nend\n"],
  ])("is the parse's own through any edits, in $name", (language, item) => {
    const piece = fc.constantFrom(..."{}()'`\n ", "", "/*", item);
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(40), piece), { maxLength: 4 });
    const first = stateOf(item.repeat(100), whitebeam(language));
    const property = fc.property(edits, (script) => {
      let state = first;
      for (const [at, removed, insert] of script) {
        const from = at % state.doc.length;
        const to = Math.min(from + removed, state.doc.length);
        state = state.update({ changes: { from, to, insert } }).state;
      }
      const fresh = language.parse(state.doc.toString());
      expect(elementsOf(syntaxTree(state)).join()).toBe(visibleElementsOf(fresh).join());
    });
    fc.assert(property, { seed: 3, numRuns: 12 });
  });

  test("shares what an edit spares, and keeps a long list balanced", () => {
    const subtrees = (state: EditorState) => {
      const all = new Set([syntaxTree(state)]);
      for (const { children } of all)
        for (const it of children) if (it instanceof Tree) all.add(it);
      return all;
    };
    const before = stateOf(`[${'{"a": 1},\n'.repeat(30_000)}1]`, whitebeam(json));
    const old = subtrees(before);
    const edited = [...subtrees(before.update({ changes: { from: 150_007, insert: "2" } }).state)];
    expect(edited.length).toBeGreaterThan(300);
    expect(edited.filter((it) => !old.has(it)).length).toBeLessThan(20);
    expect(Math.max(...edited.map(({ children }) => children.length))).toBeLessThan(40);
  });

  test("may be very deep, and have very long tokens", () => {
    const text = `"${"a".repeat(70_000)}"${"+1".repeat(50_000)}`;
    const language = whitebeam(javascript);
    const string = syntaxTree(stateOf(text, language)).resolveInner(5);
    expect([string.name, string.to]).toEqual(["String", 70_002]);
    let styled = 0;
    highlightTree(language.language.parser.parse(text), classHighlighter, () => styled++);
    expect(styled).toBe(100_001);
  });

  test("pairs keywords, and the brackets of a guest", () => {
    const partner = (marked: string, language) => {
      const state = stateOf(marked, whitebeam(language));
      const { end } = matchBrackets(state, state.selection.main.head, 1)!;
      return state.sliceDoc(end!.from);
    };
    expect(partner("|if a then do end end -- !", lua)).toBe("end -- !");
    expect(partner('route / reply json(|{"}": {}});', routes)).toBe("});");
  });
});

test.each([
  [python, "a = f|", '"', 'a = f""'],
  [python, 'a = ""|', '"', 'a = """"""'],
  [javascript, "a = |", "`", "a = ``"],
  [lua, "a = |", "`", undefined],
])("quotes come from the lexer of $name: %2$s", (language, marked, typed, expected) => {
  const state = stateOf(marked, whitebeam(language), closeBrackets());
  expect(insertBracket(state, typed)?.newDoc.toString()).toBe(expected);
});

describe("in a Markdown code block", () => {
  function open(text: string, support = javascriptSupport) {
    const inner = whitebeam(support);
    const codeLanguages = [LanguageDescription.of({ name: "x", support: inner })];
    return stateOf(text, markdown({ codeLanguages }), inner.support);
  }

  function textsWith(state: EditorState, className: string): string[] {
    const texts: string[] = [];
    highlightTree(syntaxTree(state), classHighlighter, (from, to, classes) => {
      if (classes.includes(className)) texts.push(state.sliceDoc(from, to));
    });
    return texts;
  }

  const block = (prefix: string, code: string, lead = "") =>
    lead + ["```x", ...code.split("\n"), "```"].map((line) => `${prefix}${line}\n`).join("");

  test.each([
    ["plain", "", ""],
    ["quoted", "> ", "Text\n\n"],
    ["in a list", "  ", "- Item\n\n"],
    ["in a quoted list", ">   ", "> - Item\n>\n"],
  ])("%s, it has styles, brackets and folds", (_, prefix, lead) => {
    const state = open(block(prefix, "if (a) {\n  /* b\n  } */ return 1;\n}", lead));
    const text = state.doc.toString();
    expect(textsWith(state, "tok-keyword")).toEqual(["if", "return"]);
    expect(textsWith(state, "tok-comment").join("")).toBe("/* b\n  } */");
    const [opener, closer] = [text.indexOf("{"), text.lastIndexOf("}")];
    expect(matchBrackets(state, opener, 1)!.end!.from).toBe(closer);
    const line = state.doc.lineAt(opener);
    expect(foldable(state, line.from, line.to)).toEqual({ from: opener + 1, to: closer });
    expect(state.languageDataAt("commentTokens", opener)[0]).toMatchObject({ line: "//" });
    expect(parseOf(state)).toBeUndefined();
  });

  test.each([
    ["", "", "if (a) {\n  b();\n}"],
    ["  ", "- Item\n\n", "if (a) {\n  b();\n}"],
    ["> ", "", "if (a) {\nb();\n    }"],
  ])("indentation keeps the prefix %j", (prefix, lead, expected) => {
    const state = open(block(prefix, "if (a) {\nb();\n    }", lead));
    const changes = indentRange(state, 0, state.doc.length);
    expect(changes.apply(state.doc).toString()).toBe(block(prefix, expected, lead));
  });

  test("an injected guest has its styles too", () => {
    const state = open(block("> ", "<script>\nif (a)\nreturn 1\n</script>"), htmlSupport);
    expect(textsWith(state, "tok-keyword")).toEqual(["if", "return"]);
  });

  test("an edit goes on from the block's last parse", () => {
    const parse = vi.fn(json.parse);
    const support = { ...jsonSupport, language: { ...json, parse }, rules: [] };
    const before = open(block("> ", `[\n${'{"a": 1},\n'.repeat(20)}2]`), support);
    const from = before.doc.toString().indexOf("2]");
    const { state } = before.update({ changes: { from, insert: '"b",\n> ' } });
    expect(textsWith(state, "tok-string")).toEqual(['"b"']);
    expect(parse).toHaveBeenCalledOnce();
  });

  test("any edits give the tree of a fresh parse", () => {
    const text = block("> ", "f(`a\n${b}`, [\n1]);\n".repeat(12)) + block("", "g()", "\n");
    const edit = fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom(..."`(\n> ", "\n> ", ""));
    const inBlocks = (state: EditorState) =>
      ["tok-string", "tok-number", "tok-punctuation"].map((name) => textsWith(state, name));
    const property = fc.property(fc.array(edit, { maxLength: 4 }), (script) => {
      let state = open(text);
      for (const [at, removed, insert] of script) {
        const from = at % (state.doc.length - 3);
        state = state.update({ changes: { from, to: from + removed, insert } }).state;
      }
      expect(inBlocks(state)).toEqual(inBlocks(open(state.doc.toString())));
    });
    fc.assert(property, { seed: 5, numRuns: 30 });
  });
});
