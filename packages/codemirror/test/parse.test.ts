import { history, redo, undo } from "@codemirror/commands";
import { Compartment, EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { defineLanguage, dumpTree, type Parser } from "whitebeam";
import { parseOf, whitebeam } from "whitebeam/codemirror";
import { json, jsonc } from "whitebeam/json";
import { leo } from "whitebeam/leo";
import { SettingsError } from "whitebeam/lint";
import { stateOf } from "./editor.js";

const summary = ({ text, root, diagnostics }) => ({ text, tree: dumpTree(root), diagnostics });

describe("the parse follows the document", () => {
  const piece = fc.constantFrom(...'{}[],:"1 😀', "\n", "\r", "\r\n", '"a": 2', "// c", "");
  const change = fc.tuple(fc.nat(), fc.nat(3), piece);
  const action = fc.oneof(fc.array(change, { maxLength: 3 }), fc.constantFrom(undo, redo));
  const steps = fc.array(fc.tuple(action, fc.boolean()), { maxLength: 8 });

  test.each([undefined, "\n", "\r\n"])(
    "through edits, undo and redo; separator %j",
    (separator) => {
      const extensions = [
        whitebeam(jsonc),
        history({ newGroupDelay: 0 }),
        separator ? EditorState.lineSeparator.of(separator) : [],
      ];
      const property = fc.property(steps, (script) => {
        let state = stateOf('{\r\n "😀": [1,\n 2],\r "b": {}\r\n}', extensions);
        const check = () =>
          expect(summary(parseOf(state)!)).toEqual(summary(jsonc.parse(state.doc.toString())));
        check();
        for (const [step, isShown] of script) {
          if (typeof step === "function") step({ state, dispatch: (it) => (state = it.state) });
          else {
            const { length } = state.doc;
            const changes = step.map(([at, removed, insert]) => {
              const from = at % (length + 1);
              return { from, to: Math.min(length, from + removed), insert };
            });
            state = state.update({ changes }).state;
          }
          if (isShown) check();
        }
        check();
      });
      fc.assert(property, { seed: 7, numRuns: 60 });
    },
  );

  test("an older state keeps its own", () => {
    const first = stateOf("[1]", whitebeam(json));
    const second = first.update({ changes: { from: 1, insert: "2" } }).state;
    expect([parseOf(second)!.text, parseOf(first)!.text]).toEqual(["[21]", "[1]"]);
  });

  test("a state without the extension has none", () => {
    expect(parseOf(stateOf("[1]"))).toBeUndefined();
  });
});

describe("cost", () => {
  const large = `[\n${'  { "a": [1, 2, 3] },\n'.repeat(5000)}  0\n]`;

  test("edits at two cursors reuse the tree and never flatten the document", () => {
    const before = stateOf(large, whitebeam(json));
    const changes = [large.indexOf("1"), large.lastIndexOf("3")].map((from) => ({
      from,
      insert: "7",
    }));
    const transaction = before.update({ changes });
    const read = vi.spyOn(transaction.newDoc, "sliceString");
    expect(parseOf(transaction.state)!.reusedLength).toBeGreaterThan(large.length * 0.95);
    expect(read.mock.results.map(({ value }) => value).join("").length).toBeLessThan(300);
  });

  test("a state is parsed once, by an edit of just what changed", () => {
    const before = stateOf(large, whitebeam(json));
    const edit = vi.spyOn(parseOf(before)!, "edit");
    const { state } = before.update({ changes: { from: 2, insert: "7," } });
    expect(parseOf(state)!.diagnostics).toEqual([]);
    expect(edit.mock.calls).toEqual([[[{ start: 2, end: 2, text: "7," }]]]);
  });

  test("moving the cursor keeps the parse", () => {
    const before = stateOf("[1]", whitebeam(json));
    expect(parseOf(before.update({ selection: { anchor: 2 } }).state)).toBe(parseOf(before));
  });
});

describe("configuration", () => {
  test("the language and the entry can change along with the text", () => {
    const slot = new Compartment();
    let state = stateOf("1", slot.of([]));
    const seen = [whitebeam(json), whitebeam(leo), whitebeam(leo, { entry: "expression" }), []].map(
      (extension) => {
        const changes = { from: 0, insert: "1" };
        state = state.update({ changes, effects: slot.reconfigure(extension) }).state;
        const parse = parseOf(state);
        return parse && `${parse.language.name} ${parse.entry} ${parse.text}`;
      },
    );
    expect(seen).toEqual(["json file 11", "leo file 111", "leo expression 1111", undefined]);
  });

  test("of two languages the first wins", () => {
    expect(parseOf(stateOf("1", whitebeam(json), whitebeam(leo)))!.language).toBe(json);
  });

  test("faulty arguments throw at once", () => {
    expect(() => whitebeam({} as never)).toThrow("expected a language");
    expect(() => whitebeam(json, { entry: "nope" })).toThrow("json has no entry `nope`; it has");
    expect(() => whitebeam(json, { lintDelay: -1 })).toThrow("`lintDelay` must be");
    expect(() => whitebeam(json, { lint: { rules: { nope: "off" } } })).toThrow(SettingsError);
  });
});

test("a grammar's bug is reported once, loses no edit, and passes with the text that set it off", () => {
  const file = (p: Parser) => {
    if (p.at(json.kinds.NullKw)) throw new Error("a bug");
    while (!p.atEof()) p.bump();
  };
  const root = json.parse("1").root.kind;
  const buggy = defineLanguage({
    name: "bug",
    lexer: json.lexer,
    kinds: json.kinds,
    root,
    entries: { file },
  });
  const sink = vi.fn();
  let state = stateOf("1", whitebeam(buggy), EditorView.exceptionSink.of(sink));
  state = state.update({ changes: { from: 0, insert: "null " } }).state;
  expect([parseOf(state), parseOf(state)]).toEqual([undefined, undefined]);
  expect(sink).toHaveBeenCalledOnce();
  state = state.update({ changes: { from: 0, insert: "2 " } }).state;
  expect(parseOf(state)!.text).toBe("2 null 1");
});
