// @vitest-environment happy-dom
import { history, undo } from "@codemirror/commands";
import { Compartment, EditorState } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { whitebeam } from "whitebeam/codemirror";
import { json, jsonc, jsonSupport } from "whitebeam/json";
import { defineRule, type RuleReport } from "whitebeam/lint";
import { lint, marksOf, viewOf } from "./editor.js";

/** JSON with a rule that reports each `null`. */
function reportingNull(report: (start: number, end: number) => Partial<RuleReport>) {
  const rule = defineRule({
    name: "no-null",
    description: "Reports null.",
    create: (context) =>
      context.on(json.kinds.NullKw, (at) =>
        context.report({ at, message: "null", ...report(at.start, at.end) }),
      ),
  });
  return whitebeam({ language: json, rules: [rule] });
}

function wrapping(open: string, close: string) {
  return reportingNull((start, end) => {
    const changes = [
      { start, end: start, text: open },
      { start: end, end, text: close },
    ];
    return {
      fix: { title: "wrap", changes },
      suggestions: [{ title: "other", changes: changes.slice(1) }],
    };
  });
}

function fix(view: EditorView, index = 0): string {
  const { actions, from, to } = marksOf(view)[index]!;
  actions![0]!.apply(view, from, to);
  return view.state.sliceDoc();
}

describe("marks", () => {
  const BROKEN = '{"😀": 1,\r\n"😀": 2,\r\n"b": [3 4]}';
  const kinds = async (view: EditorView) => (await lint(view)).map(({ severity }) => severity);

  test("syntax errors and rules, after CRLF and emoji", async () => {
    const settings = { rules: { "no-duplicate-keys": "warning" as const } };
    const view = viewOf(BROKEN, whitebeam(jsonSupport, { lint: settings }));
    expect(await lint(view)).toMatchObject([
      { from: 10, to: 14, severity: "warning", source: "no-duplicate-keys" },
      { severity: "error", message: expect.stringContaining("`,`") },
    ]);
  });

  test("none when switched off", async () => {
    expect(await kinds(viewOf(BROKEN, whitebeam(jsonSupport, { lint: false })))).toEqual([]);
  });

  test("are renewed with the language", async () => {
    const slot = new Compartment();
    const view = viewOf("1 // c", slot.of(whitebeam(json)));
    expect(await kinds(view)).toEqual(["error"]);
    view.dispatch({ effects: slot.reconfigure(whitebeam(jsonc)) });
    expect(await kinds(view)).toEqual([]);
  });

  test("rules wait for a pause in typing", async () => {
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    const report = vi.fn(() => ({}));
    const view = viewOf("null", reportingNull(report));
    for (let key = 0; key < 10; key++) {
      view.dispatch({ changes: { from: 0, insert: " " } });
      await vi.advanceTimersByTimeAsync(100);
    }
    expect(report).not.toHaveBeenCalled();
    await vi.advanceTimersByTimeAsync(300);
    expect(report).toHaveBeenCalledOnce();
    expect(marksOf(view)).toMatchObject([{ from: 10, to: 14 }]);
  });

  test.each([
    ["found `<img src=x>`", "found <code>&lt;img src=x&gt;</code>"],
    ["found `` ` ``", "found `` ` ``"],
    ["one ` alone", "one ` alone"],
  ])("the message %j stays text, above its notes", async (message, html) => {
    const related = [{ at: { start: 0, end: 1 }, message: "<b>here" }];
    const view = viewOf(
      "[\nnull]",
      reportingNull(() => ({ message, related })),
    );
    const [mark] = await lint(view);
    expect((mark!.renderMessage!(view) as HTMLElement).innerHTML).toBe(
      `${html}<span class="cm-diagnosticNote">Line 1: &lt;b&gt;here</span>`,
    );
  });
});

describe("fixes", () => {
  test("the parser's own", async () => {
    const view = viewOf("[1, 2,]", whitebeam(json));
    await lint(view);
    expect(fix(view)).toBe("[1, 2]");
    expect(await lint(view)).toEqual([]);
  });

  test("come before suggestions, and are one step of the history", async () => {
    const view = viewOf("null", wrapping("[", "]"), history());
    view.dispatch({ changes: { from: 0, insert: " " }, userEvent: "input.type" });
    const [mark] = await lint(view);
    expect(mark!.actions!.map(({ name }) => name)).toEqual(["wrap", "other"]);
    fix(view);
    view.dispatch({ changes: { from: 7, insert: "!" }, userEvent: "input.type" });
    const texts = [1, 2].map(() => (undo(view), view.state.sliceDoc()));
    expect(texts).toEqual([" [null]", " null"]);
  });

  test("land in the right place after edits that no check has seen", async () => {
    const view = viewOf("[null, null]", wrapping("[", "]"));
    await lint(view);
    view.dispatch({ changes: { from: 1, insert: "null, " } });
    expect(fix(view, 0)).toBe("[null, [null], null]");
    expect(fix(view, 1)).toBe("[null, [null], [null]]");
  });

  test("do nothing once the problem is gone", async () => {
    const view = viewOf("[null, null]", wrapping("[", "]"));
    await lint(view);
    view.dispatch({ changes: [1, 5].map((from) => ({ from, insert: '"' })) });
    expect(fix(view)).toBe('["null", null]');
  });

  test.each([
    [undefined, "[\nnull\n]"],
    ["\r\n", "[\r\nnull\r\n]"],
    ["\n", "[\nnull\r\n]"],
  ])("break lines under the separator %j", async (separator, expected) => {
    const lines = separator ? EditorState.lineSeparator.of(separator) : [];
    const view = viewOf("null", wrapping("[\n", "\r\n]"), lines);
    await lint(view);
    expect([fix(view), view.state.doc.lines]).toEqual([expected, 3]);
  });

  test("leave a read-only document alone", async () => {
    const view = viewOf("null", wrapping("[", "]"), EditorState.readOnly.of(true));
    await lint(view);
    expect(fix(view)).toBe("null");
  });
});
