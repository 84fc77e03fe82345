import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import {
  changedRanges,
  expectedAt,
  defineKinds,
  defineLanguage,
  defineLexer,
  DeserializeError,
  deserializeParse,
  dumpTree,
  LIMITS,
  type Parse,
  serializeParse,
} from "whitebeam";
import { json, jsonc } from "whitebeam/json";
import { leo } from "whitebeam/leo";
import { readFiles } from "../../../scripts/support/project.js";
import { ByteWriter } from "../src/serialize/bytes.js";
import { seal } from "../src/serialize/envelope.js";

const reload = (parse: Parse) => deserializeParse(parse.language, serializeParse(parse));

function expectSame(actual: Parse, expected: Parse) {
  for (const field of ["language", "entry", "text", "cancelled", "hasMoreDiagnostics"] as const) {
    expect(actual[field]).toBe(expected[field]);
  }
  expect(actual.root.green.equals(expected.root.green)).toBe(true);
  expect(actual.diagnostics).toEqual(expected.diagnostics);
}

function check(parse: Parse) {
  const loaded = reload(parse);
  expectSame(loaded, parse);
  expect(Buffer.compare(serializeParse(loaded), serializeParse(parse))).toBe(0);
}

/** The error that loading gives, which must be of the documented class. */
function failure(language, bytes): DeserializeError | undefined {
  try {
    const { root, text } = deserializeParse(language, bytes);
    expect(root.text).toBe(text);
    return undefined;
  } catch (error) {
    if (error instanceof DeserializeError) return error;
    throw error;
  }
}

function words({ tokens = {}, nodes = ["File", "Item"], root = "File", entry = "file" } = {}) {
  const lexer = defineLexer({ ...tokens, Space: { match: / +/, trivia: true }, Word: /[a-z]+/ });
  const K = defineKinds(lexer, nodes);
  const rule = vi.fn((p) => {
    while (!p.atEof()) {
      const m = p.start();
      p.bump();
      m.complete(K.Item);
    }
  });
  const definition = { name: "words", lexer, kinds: K, root: K[root], entries: { [entry]: rule } };
  return Object.assign(defineLanguage(definition), { rule });
}

describe("a loaded parse is the stored one", () => {
  const odd = [
    "",
    " ",
    "\ufeff[1]",
    '"\ud800"',
    '\ufeff["\udc00\ud800", \udfff]',
    '"\0😀"\r',
    "{a",
  ];
  test.each(odd)("for %j", (text) => check(json.parse(text)));

  test.each([
    ...readFiles("fixtures/json", /\.jsonc?$/).map((file) => ({ ...file, language: jsonc })),
    ...readFiles("fixtures/leo", /\.leo$/).map((file) => ({ ...file, language: leo })),
  ])("for $path", ({ language, text }) => check(language.parse(text)));

  test("for any text", () => {
    const unit = fc.constantFrom(...'[]{}:,"1a \n/*é', "\ud83d", "\ude00", "\ufeff");
    const property = fc.property(fc.string({ unit }), (text) => check(jsonc.parse(text)));
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  test("for another entry, and a tree far deeper than the stack", () => {
    check(leo.parse("a" + "+a".repeat(30_000), { entry: "expression" }));
  });

  test("for long lists and long tokens", () => {
    check(json.parse(`[${'{"a":1},'.repeat(20_000)}"${"x\ud800".repeat(100_000)}"]`));
  });

  test("when it was cancelled", () => {
    const parse = json.parse(`[${"1,".repeat(50_000)}1]`, { isCancelled: () => true });
    expect(parse.cancelled).toBe(true);
    check(parse);
  });

  test("when it had too many diagnostics", () => {
    const parse = json.parse(`[${"a,".repeat(LIMITS.diagnostics + 5)}1]`);
    expect(parse.hasMoreDiagnostics).toBe(true);
    check(parse);
  });

  test("from a transferred buffer, a slice of a larger one, or shared memory", () => {
    const parse = json.parse('["é"]');
    const bytes = serializeParse(parse);
    const shared = new SharedArrayBuffer(bytes.length);
    new Uint8Array(shared).set(bytes);
    const slice = Buffer.concat([Buffer.from("abc"), bytes, Buffer.from("d")]).subarray(3, -1);
    const moved = structuredClone(bytes.buffer, { transfer: [bytes.buffer] });
    for (const source of [shared, slice, moved]) expectSame(deserializeParse(json, source), parse);
  });
});

test("loading runs no rule", () => {
  const language = words();
  expect(reload(language.parse("a b")).root.lastChild?.text).toBe("b");
  expect(language.rule).toHaveBeenCalledTimes(1);
});

test("a loaded parse can be edited, and reuses from its second edit on", () => {
  const text = `[${'{"a":1},'.repeat(5000)}1]`;
  const first = reload(json.parse(text)).edit([{ start: 6, end: 7, text: "2" }]);
  expectSame(first, json.parse(first.text));
  expect(changedRanges(first)).toEqual([{ start: 6, end: 7 }]);
  const second = first.edit([{ start: 6, end: 7, text: "3" }]);
  expect(second.reusedLength).toBeGreaterThan(text.length / 2);
});

test("a loaded parse knows what is expected after an error", () => {
  const parse = json.parse('{"a" 1, "b": }');
  expect(expectedAt(parse, 13)).toContain(json.kinds.Number);
  expect(expectedAt(reload(parse), 13)).toEqual(expectedAt(parse, 13));
});

describe("grammars", () => {
  const parse = words().parse("a b");
  const bytes = serializeParse(parse);

  test("one that has gained kinds, and so renumbered them, loads old bytes", () => {
    const later = words({ tokens: { Dot: "." }, nodes: ["New", "Item", "File"] });
    const { root } = deserializeParse(later, bytes);
    expect(dumpTree(root)).toBe(dumpTree(parse.root));
    expect(root.firstChild?.kind).toBe(later.kinds.Item);
  });

  test.each([
    [json, "another grammar than `json`: it is a parse of `words`"],
    [words({ nodes: ["File"] }), "unknown node kind `Item`"],
    [words({ tokens: { Item: "." }, nodes: ["File"] }), "unknown node kind `Item`"],
    [words({ entry: "other" }), "unknown entry `file`"],
    [words({ root: "Item" }), "its root is `File`"],
  ])("another is refused (%#)", (language, message) => {
    expect(failure(language, bytes)).toMatchObject({
      code: "other-grammar",
      message: expect.stringContaining(message),
    });
  });
});

describe("damage", () => {
  const bytes = serializeParse(json.parse('{"a": [1 2], b: "é"}'));

  test("every truncation is named", () => {
    for (let length = 0; length < bytes.length; length++) {
      expect(failure(json, bytes.subarray(0, length))?.code).toBe("truncated");
    }
  });

  test("every changed byte is noticed", () => {
    for (const [at, byte] of bytes.entries()) {
      expect(failure(json, bytes.with(at, byte ^ (1 << (at % 8))))).toBeDefined();
    }
  });

  test("other bytes, extra bytes and other versions are named", () => {
    expect(failure(json, Buffer.from('{"a": 1}'))?.code).toBe("not-a-parse");
    expect(failure(json, Uint8Array.of(...bytes, 0))?.code).toBe("corrupt");
    expect(failure(json, bytes.with(4, 2))).toMatchObject({
      code: "other-version",
      message: "the serialized parse has format version 2; this release reads version 1",
    });
  });

  test("arguments of the wrong type are named", () => {
    for (const wrong of ["text", 1e9, undefined]) {
      expect(() => deserializeParse(json, wrong)).toThrow("must be a Uint8Array");
    }
    expect(() => serializeParse(json.parse("1").root)).toThrow("expected the result of `parse`");
  });

  /** A body with a right checksum: numbers and strings are encoded, and arrays are raw bytes. */
  function forge(overrides: object) {
    const kinds = [2, 0, "File", 1, "Number"];
    const fields = { name: ["json", "file"], kinds, flags: [0], diagnostics: ["[]"], text: ["12"] };
    const values = Object.values({ ...fields, tree: [1, 2, 2, 0], ...overrides }).flat();
    const parts = values.map((value: number | string | number[]) => {
      if (Array.isArray(value)) return Uint8Array.from(value);
      const out = new ByteWriter();
      if (typeof value === "number") out.number(value);
      else out.string(value);
      return out.written;
    });
    return seal(...parts);
  }

  test("the body is as the manual describes it", () => {
    expect(forge({})).toEqual(serializeParse(json.parse("12")));
  });

  test.each([
    [{ kinds: [2 ** 32 - 1, 0, "File", 7] }, "neither a node's nor a token's"],
    [{ flags: [4] }, "unknown flags"],
    [{ flags: [[255, 255, 255, 255, 255, 1]] }, "a number is too long"],
    [{ diagnostics: ["["] }, "not JSON"],
    [{ diagnostics: ["[null]"] }, "malformed"],
    [{ diagnostics: ['[{"code":"a","message":"b","start":0,"end":1}]'] }, "malformed"],
    [{ text: [0, 2 ** 32 - 1] }, "a string runs past the end"],
    [{ text: [0, 2, [0xc3, 0x28]] }, "not valid UTF-8"],
    [{ text: [1, 1, [0]] }, "no known encoding"],
    [{ tree: [0] }, "no kind"],
    [{ tree: [1, 3] }, "no kind"],
    [{ tree: [2, 2] }, "the root is a token"],
    [{ tree: [1, 2, 2 ** 31, 0] }, "a token runs past the text"],
    [{ tree: [1, 2, 1, 0] }, "the tree ends before the text"],
    [{ tree: [1, 2, 2] }, "run past the end"],
    [{ tree: [1, 2, 2, 0, 0] }, "something follows"],
  ])("a body with %j is corrupt", (overrides, message) => {
    expect(failure(json, forge(overrides))?.message).toContain(message);
  });

  test("thousands of empty nodes load", () => {
    const nested = [...Array(5000).fill(1), ...Array(5000).fill(0)];
    const { root } = deserializeParse(json, forge({ text: [""], tree: [nested] }));
    expect([...root.descendants()]).toHaveLength(5000);
  });

  test("any body with a right checksum gives a lossless tree or a clear error", () => {
    const body = [...bytes.subarray(16)];
    const splice = fc.tuple(fc.nat(body.length), fc.nat(3), fc.uint8Array({ maxLength: 3 }));
    const property = fc.property(splice, ([at, count, inserted]) => {
      const error = failure(json, seal(Uint8Array.from(body.toSpliced(at, count, ...inserted))));
      expect([undefined, "corrupt", "other-grammar"]).toContain(error?.code);
    });
    fc.assert(property, { seed: 2, numRuns: 1500 });
  });
});

// Users have such files in their caches. Never write these again: add new ones for a new version.
describe("stored files of version 1", () => {
  const stored = (name: string) => readFileSync(new URL(`stored/${name}`, import.meta.url));

  test.each([
    ["v1-jsonc", jsonc],
    ["v1-surrogate", json],
  ])("%s opens", (name, language) => {
    const { root, text, diagnostics } = deserializeParse(language, stored(`${name}.bin`));
    const actual = { text, tree: dumpTree(root).split("\n"), diagnostics };
    expect(actual).toEqual(JSON.parse(stored(`${name}.json`).toString()));
  });
});
