import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  applyChanges,
  createToken,
  createTree,
  dumpTree,
  EditConflictError,
  parseSnippet,
  reindent,
  TreeEditor,
} from "whitebeam";
import { json, jsonViews } from "whitebeam/json";
import { leo } from "whitebeam/leo";
import { build, elements, greenOf, K, largeTrees, node, place, smallTrees } from "./model.js";

const J = json.kinds;
const value = (text: string) => parseSnippet(json, text);
const comma = createToken(J, J.Comma);

/** The parts of `[1,[2],3]`. */
function sample() {
  const { root } = json.parse("[1,[2],3]");
  const [outer, inner] = root.firstChild!.descendants();
  const [one, two, three] = [1, 4, 7].map((offset) => root.tokenAtOffset(offset).right!);
  return { editor: new TreeEditor(root), root, outer, inner, one, two, three };
}

describe("replaceWith", () => {
  test("puts nodes, tokens and views in each other's places", () => {
    const { root, inner, one } = sample();
    expect(dumpTree(inner.replaceWith(one))).toBe(dumpTree(json.parse("[1,1,3]").root));
    expect(one.replaceWith(jsonViews.Array.cast(inner)!).text).toBe("[[2],[2],3]");
    expect(root.replaceWith(inner.green).text).toBe("[2]");
    expect(root.text).toBe("[1,[2],3]");
  });

  test("works in a tree that does not start where its text does", () => {
    const { root } = json.parsePrefix("x = [1] y", { start: 4 });
    const edited = root.tokenAtOffset(5).right!.replaceWith(value("22"));
    expect([edited.start, edited.text]).toEqual([4, "[22]"]);
    const own = createTree(sample().inner.green);
    expect(own.child(J.Number)!.replaceWith(value("22")).text).toBe("[22]");
  });

  test("refuses what cannot stand there", () => {
    const { root, one } = sample();
    expect(() => root.replaceWith(one)).toThrow("by exactly one node");
    expect(() => one.replaceWith(createToken(K, K.Word, "a"))).toThrow("another language");
    for (const wrong of ["2", null, undefined]) {
      expect(() => one.replaceWith(wrong)).toThrow("`parseSnippet` makes one from text");
    }
  });
});

describe("a batch", () => {
  test.each([
    [(it) => it.editor, "[1,[2],3]"],
    [(it) => it.editor.replace(it.one, it.three).replace(it.three, it.one), "[3,[2],1]"],
    [(it) => it.editor.remove(it.two), "[1,[],3]"],
    [(it) => it.editor.insertBefore(it.one, it.two).insertBefore(it.one, comma), "[2,1,[2],3]"],
    [(it) => it.editor.remove(it.inner).insertAfter(it.inner, it.two), "[1,2,3]"],
    [(it) => it.editor.spliceChildren(it.outer, 1, 4), "[3]"],
    [(it) => it.editor.spliceChildren(it.inner, 2, 0, [comma, it.one]), "[1,[2,1],3]"],
    [(it) => it.editor.replace(it.root, json.parse("0").root), "0"],
  ])("gives the tree that parsing would (%#)", (edit, expected) => {
    const { root, changes } = edit(sample()).finish();
    expect(dumpTree(root)).toBe(dumpTree(json.parse(expected).root));
    expect(applyChanges("[1,[2],3]", changes)).toBe(expected);
  });

  test.each([
    ['"abc"', '"abc"', []],
    ['"abc"', '"aXc"', [{ start: 2, end: 3, text: "X" }]],
    ["[1]", "[1,1]", [{ start: 2, end: 2, text: ",1" }]],
    ['"😀"', '"😁"', [{ start: 1, end: 3, text: "😁" }]],
    ["[\r\n]", "[\n]", [{ start: 1, end: 3, text: "\n" }]],
  ])("changes %j to %j by as little as it can", (text, replacement, expected) => {
    const { root } = json.parse(text);
    const editor = new TreeEditor(root).replace(root.firstChildOrToken!, value(replacement));
    expect(editor.finish().changes).toEqual(expected);
  });

  test.each([
    ["remove one", "replace one", '"replace Number@1..2" conflicts with "remove Number@1..2"'],
    ["remove inner", "replace two", '"replace Number@4..5" conflicts with "remove Array@3..6"'],
    [
      "insertAfter two",
      "replace outer",
      '"replace Array@0..9" conflicts with "insert after Number@4..5"',
    ],
  ])("refuses `%s` with `%s`, and goes on without the second", (first, second, message) => {
    const after = (...steps: string[]) => {
      const parts = sample();
      for (const [verb, name] of steps.map((step) => step.split(" "))) {
        const edit = () => parts.editor[verb](parts[name], comma);
        if (`${verb} ${name}` === first) edit();
        else expect(edit).toThrow(new EditConflictError(message));
      }
      return parts.editor.finish().root.text;
    };
    expect(after(first, second)).toBe(after(first));
  });

  test("names other mistakes", () => {
    const { editor, root, inner, one } = sample();
    expect(() => editor.remove(sample().one)).toThrow("not in this editor's tree");
    expect(() => editor.remove(undefined)).toThrow("expected a node or a token to edit");
    expect(() => editor.remove(root)).toThrow("the root can only be replaced");
    expect(() => editor.insertAfter(root, one)).toThrow("cannot insert after the root");
    expect(() => editor.spliceChildren(inner, 2, 2)).toThrow("Array has no children 2..4");
    expect(() => editor.spliceChildren(inner, -1, 0)).toThrow("has no children");
    expect(() => editor.spliceChildren(one, 0, 0)).toThrow("the Number token has no children");
    expect(editor.finish()).toBe(editor.finish());
    expect(() => editor.remove(one)).toThrow("has finished");
  });

  test("shares all but the chunks that it touches, edit after edit", () => {
    const old = json.parse(`[${"[1],".repeat(20_000)}1]`).root;
    let root = old;
    for (let count = 0; count < 50; count++) {
      const item = root.coveringElement({ start: 40_001, end: 40_004 })!;
      root = new TreeEditor(root).insertAfter(item, comma, item).finish().root;
    }
    const [before, after] = [old, root].map((it) => [...it.firstChild!.children()]);
    const shared = before.filter(({ green }, at) =>
      green.sharesStorageWith(after[at > 10_000 ? at + 50 : at].green),
    );
    expect(shared.length).toBeGreaterThan(19_000);
  });
});

describe("any batch gives the model's tree, changes that give its text, and spares the old", () => {
  const VERBS = ["replace", "remove", "insertBefore", "insertAfter", "append"];
  const edit = fc.tuple(fc.constantFrom(...VERBS), fc.nat(), fc.array(elements, { maxLength: 2 }));

  function check(model, edits) {
    const all = place(model);
    const root = build(model);
    const reds = [...root.descendantsWithTokens()];
    const editor = new TreeEditor(root);
    const made = new Map();
    const isWithin = (inner, outer) => outer.order <= inner.order && inner.order < outer.after;
    const takes = ({ verb }) => verb === "replace" || verb === "remove";
    const parentOf = ({ verb, it }) => (verb === "append" ? it : it.parent);
    const undoes = (a, b) =>
      takes(a) && (isWithin(parentOf(b), a.it) || (takes(b) && a.it === b.it));

    for (const [verb, pick, pieces] of edits) {
      const it = all[pick % all.length];
      if (verb === "append" ? !it.model.children : !it.parent) continue;
      const greens = [...greenOf(node("Root", ...pieces)).childrenWithTokens()];
      const red = reds[it.order];
      const run = () =>
        verb === "append"
          ? editor.spliceChildren(red, it.children.length, 0, greens)
          : editor[verb](red, ...greens);
      const own = { verb, it, pieces };
      if ([...made.values()].flat().some((other) => undoes(own, other) || undoes(other, own))) {
        expect(run).toThrow(EditConflictError);
      } else {
        run();
        made.set(it, [...(made.get(it) ?? []), own]);
      }
    }
    const edited = (it) => {
      const own = made.get(it) ?? [];
      const put = (wanted) => own.flatMap(({ verb, pieces }) => (verb === wanted ? pieces : []));
      const children = it.model.children && [...it.children.flatMap(edited), ...put("append")];
      const middle = own.some(takes) ? put("replace") : [{ ...it.model, children }];
      return [...put("insertBefore"), ...middle, ...put("insertAfter")];
    };

    const result = editor.finish();
    const expected = build(edited(all[0])[0]);
    expect(dumpTree(result.root)).toBe(dumpTree(expected));
    expect(applyChanges(root.text, result.changes)).toBe(expected.text);
    expect(dumpTree(root)).toBe(dumpTree(build(model)));
  }

  test("in small trees", () => {
    fc.assert(fc.property(smallTrees, fc.array(edit), check), { seed: 1, numRuns: 300 });
  });

  test("in trees of many chunks", () => {
    const edits = fc.array(edit, { minLength: 1, maxLength: 60, size: "max" });
    fc.assert(fc.property(largeTrees, edits, check), { seed: 2, numRuns: 12, endOnFailure: true });
  });
});

test("a splice can empty whole chunks, or add many", () => {
  const array = json.parse(`[${"1,".repeat(10_000)}2]`).root.firstChild!;
  const cut = new TreeEditor(array).spliceChildren(array, 1, 20_000).finish();
  expect(dumpTree(cut.root)).toBe(dumpTree(json.parse("[2]").root));
  expect(cut.changes).toEqual([{ start: 1, end: 20_001, text: "" }]);
  const copies = [...array.childrenWithTokens()].slice(1, 20_001);
  const { root } = new TreeEditor(array).spliceChildren(array, 5001, 0, copies).finish();
  expect(root.green.equals(json.parse(`[${"1,".repeat(20_000)}2]`).root.green)).toBe(true);
});

describe("snippets", () => {
  test("give their one element, or the first of a kind", () => {
    expect(value(" [1] ").text).toBe("[1]");
    expect(parseSnippet(leo, "a + b", { entry: "expression" }).kindName).toBe("BinaryExpr");
    expect(parseSnippet(json, '{"a": 1}', { find: J.Member }).text).toBe('"a": 1');
    expect(parseSnippet(json, "[[], 1]", { find: J.set(J.String, J.Number) }).text).toBe("1");
  });

  test("must be valid and hold what is asked for", () => {
    expect(() => value("[1,\n")).toThrow("the snippet `[1,\\n` has an error at offset");
    expect(() => parseSnippet(leo, "fn a() {} fn b() {}")).toThrow("has 2 elements, not one");
    expect(() => parseSnippet(json, "1", { find: J.Member })).toThrow("no element of the kind");
  });

  test("can be fitted to the line where they go", () => {
    const place = json.parse("[\r\n\t[\r\n\t\t0\r\n\t]\r\n]").root.tokenAtOffset(9).right!;
    expect(reindent(value('[\n  "a"\n]'), place).text).toBe('[\r\n\t\t\t"a"\r\n\t\t]');
    expect(reindent(place.parent, place.parent.parent!).text).toBe("[\r\n\t0\r\n]");
  });
});
