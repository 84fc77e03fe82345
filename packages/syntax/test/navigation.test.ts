import { strictEqual } from "node:assert";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  createToken,
  createTree,
  dumpTree,
  GreenBuilder,
  pointerTo,
  resolvePointer,
  type SyntaxNode,
} from "whitebeam";
import {
  build,
  K,
  largeTrees,
  type Model,
  node,
  place,
  type Placed,
  smallTrees,
  textOf,
  word,
} from "./model.js";

const isToken = (it: Placed) => !it.model.children;
const isNode = (it: Placed) => !isToken(it);

/** Compares each route from the elements that `pick` chooses with the model, by identity. */
function checkRoutes(model: Model, pick: (all: Placed[]) => Placed[]) {
  const all = place(model);
  const text = textOf(model);
  const root = build(model);
  // These are made before the walk below, which has to find the same objects.
  const early = [root.lastToken, root.tokenAtOffset(text.length >> 1).right];
  const reds = [...root.descendantsWithTokens()];
  expect(reds).toHaveLength(all.length);
  for (const token of early) if (token) expect(reds.includes(token)).toBe(true);
  const orders = new Map(reds.map((red, order) => [red, order]));
  const orderOf = (red) => red && (orders.get(red) ?? "a second object");
  const tokenOver = (within: Placed[], offset: number) =>
    within.find((it) => isToken(it) && it.start <= offset && offset < it.end);

  for (const it of pick(all)) {
    const red = reds[it.order];
    const same = (route: string, actual, expected: Placed | undefined) =>
      strictEqual(orderOf(actual), expected?.order, `${route} of element ${it.order}`);
    const sameList = (route: string, actual, expected: Placed[]) =>
      strictEqual([...actual].map(orderOf).join(), expected.map((it) => it.order).join(), route);
    const follow = (routes: Record<string, Placed | undefined>) => {
      for (const [route, expected] of Object.entries(routes)) same(route, red[route], expected);
    };

    expect([red.kindName, red.isToken, red.start, red.end, red.text]).toEqual([
      ...[it.model.kind, isToken(it), it.start, it.end, text.slice(it.start, it.end)],
    ]);
    const before = it.parent?.children.slice(0, it.index) ?? [];
    const after = it.parent?.children.slice(it.index + 1) ?? [];
    follow({
      parent: it.parent,
      nextSiblingOrToken: after[0],
      previousSiblingOrToken: before.at(-1),
      nextSibling: after.find(isNode),
      previousSibling: before.findLast(isNode),
      nextToken: all.slice(it.after).find(isToken),
      previousToken: all.slice(0, it.order).findLast(isToken),
    });
    const around = all.filter((at) => isNode(at) && at.order <= it.order && it.order < at.after);
    sameList("ancestors", red.ancestors(), around.reverse());
    const twin = (at: Placed) =>
      at.model.kind === it.model.kind && at.start === it.start && at.end === it.end;
    same("pointer", resolvePointer(root, pointerTo(red)), all.find(twin));
    if (red.isToken) continue;

    const within = all.slice(it.order, it.after);
    follow({
      firstChildOrToken: it.children[0],
      lastChildOrToken: it.children.at(-1),
      firstChild: it.children.find(isNode),
      lastChild: it.children.findLast(isNode),
      firstToken: within.find(isToken),
      lastToken: within.findLast(isToken),
    });
    sameList("children", red.children(), it.children.filter(isNode));
    sameList("childrenWithTokens", red.childrenWithTokens(), it.children);
    sameList("descendants", red.descendants(), within.filter(isNode));
    sameList("descendantsWithTokens", red.descendantsWithTokens(), within);
    const childNamed = (...names) => it.children.find((at) => names.includes(at.model.kind));
    same("child", red.child(K.Pair), childNamed("Pair"));
    same("child", red.child(K.set(K.Mark, K.List)), childNamed("Mark", "List"));

    const middle = (it.start + it.end) >> 1;
    const offsets = [it.start - 1, it.start, middle, middle + 1, it.end, it.end + 1];
    for (const start of offsets) {
      const { left, right } = red.tokenAtOffset(start);
      same(`left of ${start}`, left, tokenOver(within, start - 1));
      same(`right of ${start}`, right, tokenOver(within, start));
      for (const end of offsets.filter((offset) => offset > start)) {
        const covering = within.findLast((at) => at.start <= start && end <= at.end);
        same(`covering ${start}..${end}`, red.coveringElement({ start, end }), covering);
      }
    }
  }
}

describe("every route agrees with a naive model, and gives the same object", () => {
  test("in small trees", () => {
    const property = fc.property(smallTrees, (model) => checkRoutes(model, (all) => all));
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  test("in trees of many chunks", () => {
    const pick = (all: Placed[]) =>
      all.filter((it) => it.children.length > 9 || it.order % 257 < 2);
    const property = fc.property(largeTrees, (model) => checkRoutes(model, pick));
    fc.assert(property, { seed: 2, numRuns: 10, endOnFailure: true });
  });
});

test("a cursor agrees with the model under any mix of steps", () => {
  const steps = fc.array(fc.oneof(fc.constantFrom("next", "next", "skip"), fc.nat(4), fc.nat(900)));
  const trees = fc.oneof(
    { arbitrary: smallTrees, weight: 10 },
    { arbitrary: largeTrees, weight: 1 },
  );
  const property = fc.property(trees, steps, (model, steps) => {
    const all = place(model);
    const root = build(model);
    const cursor = root.cursor();
    let it = all[0];
    for (const step of ["next", ...steps]) {
      const offset = typeof step === "number" ? cursor.start + step : undefined;
      if (offset === undefined) it = all[step === "next" ? it.order + 1 : it.after];
      else while (it && it.end <= offset) it = all[it.after];
      expect(offset === undefined ? cursor[step]() : cursor.skipTo(offset)).toBe(it !== undefined);
      if (!it) {
        expect([cursor.next(), cursor.skip(), cursor.skipTo(0)]).not.toContain(true);
        break;
      }
      expect(cursor.depth).toBe(it.depth);
      for (const shown of [cursor, cursor.element()]) {
        expect([shown.kind, shown.start, shown.end]).toEqual([K[it.model.kind], it.start, it.end]);
      }
    }
  });
  fc.assert(property, { seed: 3, numRuns: 150, endOnFailure: true });
});

describe("in a small tree", () => {
  const model = node("Root", word("ab"), node("Pair"), node("List", word("c"), word("de")));
  const root = build(model);
  const [empty, list] = root.children();

  test("a walk enters, leaves and skips", () => {
    const events = (skipped?: SyntaxNode) => {
      const seen: string[] = [];
      root.walk({
        enter: (it) => (seen.push(`(${it.kindName}`), it === skipped ? "skip" : undefined),
        leave: () => void seen.push(")"),
        token: (it) => void seen.push(it.text),
      });
      return seen.join(" ");
    };
    expect(events()).toBe("(Root ab (Pair ) (List c de ) )");
    expect(events(list)).toBe("(Root ab (Pair ) (List ) )");
    expect(events(root)).toBe("(Root )");
  });

  test.each([
    [0, "ab"],
    [1, "ab"],
    [2, "c"],
    [5, "de"],
  ])("the empty range at %i is covered by %s", (offset, text) => {
    expect(root.coveringElement({ start: offset, end: offset })?.text).toBe(text);
  });

  test("an empty node covers its own range and holds no token", () => {
    expect(empty.coveringElement(empty)).toBe(empty);
    expect(empty.tokenAtOffset(2)).toEqual({ left: undefined, right: undefined });
  });

  test.each([-1, 6, NaN, Infinity])("nothing is at offset %d", (offset) => {
    expect(root.tokenAtOffset(offset)).toEqual({ left: undefined, right: undefined });
    expect(root.coveringElement({ start: offset, end: offset })).toBeUndefined();
    expect(resolvePointer(root, { kind: K.Word, start: offset, end: offset })).toBeUndefined();
  });

  test("nothing covers a reversed range", () => {
    expect(root.coveringElement({ start: 3, end: 2 })).toBeUndefined();
  });

  test("a pointer is plain data that resolves in another copy", () => {
    const copy = build(model);
    const pointer = JSON.parse(JSON.stringify(pointerTo(list)));
    expect(resolvePointer(copy, pointer)).toBe(copy.lastChild);
    expect(resolvePointer(copy, { ...pointer, kind: K.Pair })).toBeUndefined();
  });

  test("a subtree can become a tree of its own", () => {
    const own = createTree(list.green);
    expect(dumpTree(own)).toBe('List@0..3\n  Word@0..1 "c"\n  Word@1..3 "de"');
    expect([own.parent, own.firstToken!.previousToken]).toEqual([undefined, undefined]);
  });
});

test("look-ups in a list of a million items pass over nearly all of it", () => {
  const builder = new GreenBuilder(K);
  builder.startNode(K.List);
  for (let count = 0; count < 1_000_000; count++) builder.token(K.Word, "ab");
  builder.finishNode();
  const root = createTree(builder.finish());

  // A linear search would take billions of steps here, and run into the time limit.
  for (let start = 2; start < root.end; start += 222) {
    const { left, right } = root.tokenAtOffset(start);
    strictEqual(right!.start, start);
    strictEqual(right!.previousSiblingOrToken, left);
    strictEqual(root.coveringElement({ start, end: start + 1 }), right);
    strictEqual(resolvePointer(root, pointerTo(right!)), right);
  }
  const edited = root.tokenAtOffset(999_999).left!.replaceWith(createToken(K, K.Mark, "!"));
  expect(edited.tokenAtOffset(999_998).right!.text).toBe("!");
  expect(edited.lastToken!.green.sharesStorageWith(root.lastToken!.green)).toBe(true);
});

test("nothing recurses on a tree a hundred thousand deep", () => {
  const depth = 100_000;
  const deep = (innermost: string) => {
    const builder = new GreenBuilder(K);
    for (let level = 0; level < depth; level++) builder.startNode(K.Pair);
    builder.token(K.Word, innermost);
    for (let level = 0; level < depth; level++) builder.finishNode();
    return createTree(builder.finish());
  };
  const root = deep("a");
  const token = root.tokenAtOffset(0).right!;
  expect([root.firstToken === token, root.lastToken === token]).toEqual([true, true]);
  expect([token.nextToken, token.previousToken]).toEqual([undefined, undefined]);
  expect([...token.ancestors()]).toHaveLength(depth);
  expect(resolvePointer(root, pointerTo(token)) === token).toBe(true);
  let left = 0;
  root.walk({ leave: () => void left++ });
  expect(left).toBe(depth);
  expect(dumpTree(root).slice(-24)).toBe(`  [${depth}] Word@0..1 "a"`);
  const edited = token.replaceWith(createToken(K, K.Word, "b"));
  expect(edited.green.equals(deep("b").green)).toBe(true);
});
