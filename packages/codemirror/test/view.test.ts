// @vitest-environment happy-dom
import { foldAll, HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { Compartment } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { classHighlighter, tags } from "@lezer/highlight";
import { describe, expect, test, vi } from "vitest";
import { whitebeam } from "whitebeam/codemirror";
import { HIGHLIGHT_MODIFIERS, HIGHLIGHT_TYPES } from "whitebeam/ide";
import { json, jsoncSupport, jsonSupport } from "whitebeam/json";
import { leoSupport } from "whitebeam/leo";
import { tagOf } from "../src/tags.js";
import { textsOf, viewOf } from "./editor.js";

const CLASSES = syntaxHighlighting(classHighlighter);
const numbersAs = (name: string, options = {}) =>
  syntaxHighlighting(HighlightStyle.define([{ tag: tags.number, class: name }], options));

describe("highlighting", () => {
  test("goes by kind and by place, in broken text too", () => {
    const view = viewOf('{"a": "b" "c": 1', whitebeam(jsonSupport), CLASSES);
    expect(textsOf(view, "tok-propertyName")).toEqual(['"a"', '"c"']);
    expect(textsOf(view, "tok-string")).toEqual(['"b"']);
  });

  test("modifiers reach the theme", () => {
    const tag = tags.function(tags.definition(tags.variableName));
    const theme = syntaxHighlighting(HighlightStyle.define([{ tag, class: "defined" }]));
    const view = viewOf("fn f() { g(); }", whitebeam(leoSupport), theme);
    expect(textsOf(view, "defined")).toEqual(["f"]);
  });

  test("a theme that knows only a type's tag colours it under any modifier", () => {
    for (const type of HIGHLIGHT_TYPES) {
      const plain = tagOf({ type, modifiers: [] });
      expect(tagOf({ type, modifiers: HIGHLIGHT_MODIFIERS }).set).toContain(plain);
    }
  });

  test("an edit restyles text far from it", () => {
    const view = viewOf("[1,\n2 /* c */]", whitebeam(jsoncSupport), CLASSES);
    view.dispatch({ changes: { from: 1, insert: "/*" } });
    expect(textsOf(view, "tok-comment")).toEqual(["/*1,", "2 /* c */"]);
    expect(textsOf(view, "tok-number")).toEqual([]);
  });

  test("there are colours without a theme, and a theme replaces them", () => {
    const slot = new Compartment();
    const view = viewOf("1", whitebeam(json), slot.of([]));
    const style = () => view.contentDOM.querySelector("span")!.className;
    expect(style()).not.toBe("");
    view.dispatch({ effects: slot.reconfigure(numbersAs("mine")) });
    expect(style()).toBe("mine");
  });

  test("follows a switch to dark", () => {
    const slot = new Compartment();
    const styles = ["light", "dark"].map((themeType) => numbersAs(themeType, { themeType }));
    const view = viewOf("1", whitebeam(json), styles, slot.of([]));
    expect(textsOf(view, "light")).toEqual(["1"]);
    view.dispatch({ effects: slot.reconfigure(EditorView.darkTheme.of(true)) });
    expect([textsOf(view, "light"), textsOf(view, "dark")]).toEqual([[], ["1"]]);
  });

  test("follows a change of support", () => {
    const slot = new Compartment();
    const view = viewOf('{"a": 1}', slot.of(whitebeam(json)), CLASSES);
    expect(textsOf(view, "tok-propertyName")).toEqual([]);
    view.dispatch({ effects: slot.reconfigure(whitebeam(jsonSupport)) });
    expect(textsOf(view, "tok-propertyName")).toEqual(['"a"']);
  });

  test("a token may reach into a fold", () => {
    const view = viewOf("/* a\nb */ [\n1]", whitebeam(jsoncSupport), CLASSES);
    foldAll(view);
    expect(textsOf(view, "tok-comment")).toEqual(["/* a"]);
  });

  test.each([
    ["many lines", "1,\n"],
    ["one line", "1,"],
  ])("a keystroke looks only at what is in view, of %s", (_, item) => {
    const rule = vi.fn(() => "number" as const);
    const support = { language: json, highlight: { Number: rule } };
    const view = viewOf(`[${item.repeat(100_000)}1]`, whitebeam(support));
    rule.mockClear();
    view.dispatch({ changes: { from: 1, insert: "2" } });
    expect(rule.mock.calls.length).toBeGreaterThan(0);
    expect(rule.mock.calls.length).toBeLessThan(10_000);
  });

  test("a rule that throws is reported, and highlighting comes back", () => {
    const sink = vi.fn();
    const rule = ({ text }) => (text === "13" ? expect.unreachable() : undefined);
    const language = whitebeam({ language: json, highlight: { Number: rule } });
    const view = viewOf("13", language, CLASSES, EditorView.exceptionSink.of(sink));
    expect(sink).toHaveBeenCalledOnce();
    view.dispatch({ changes: { from: 0, insert: "2" } });
    expect(textsOf(view, "tok-number")).toEqual(["213"]);
  });
});

describe("brackets", () => {
  test.each([
    ['|["]", 1]', '«[»"]", 1«]»'],
    ['["|[", 1]', '["[", 1]'],
    ["[{|}, []]", "[«{»«}», []]"],
  ])("%s", (marked, expected) => {
    const view = viewOf(marked, whitebeam(json));
    for (const mark of view.dom.querySelectorAll(".cm-matchingBracket")) {
      mark.textContent = `«${mark.textContent}»`;
    }
    expect(view.contentDOM.textContent).toBe(expected);
  });

  test("one that an edit leaves alone is marked as such", () => {
    const view = viewOf("|[1]", whitebeam(json));
    view.dispatch({ changes: { from: 2, to: 3 } });
    expect(textsOf(view, "cm-nonmatchingBracket")).toEqual(["["]);
  });
});
