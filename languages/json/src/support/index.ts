// Only types come from `whitebeam/ide` and `whitebeam/lint`, so importing a language loads neither.
import type { SyntaxNode } from "whitebeam";
import type { LanguageSupport, OutlineEntry, OutlineKind } from "whitebeam/ide";
import { json } from "../json.js";
import { jsonc } from "../jsonc.js";
import { jsonl } from "../jsonl.js";
import { K } from "../lexer.js";
import { keyOf, nameOf, valueOf } from "./members.js";
import { noDuplicateKeys, noUnsafeNumbers } from "./rules.js";

/** JSON for editors and linters. */
export const jsonSupport: LanguageSupport = {
  language: json,
  comments: {},
  highlight: { "Member > String|Word:first": "property", Word: "invalid" },
  outline: { Member: member, "Array > Object|Array": item },
  rules: [noDuplicateKeys, noUnsafeNumbers],
};

/** JSONC for editors and linters. */
export const jsoncSupport: LanguageSupport = {
  ...jsonSupport,
  language: jsonc,
  comments: { line: "//", block: ["/*", "*/"] },
};

/** JSON Lines for editors and linters. */
export const jsonlSupport: LanguageSupport = {
  ...jsonSupport,
  language: jsonl,
  languageIds: ["jsonlines", "ndjson"],
  outline: { Member: member, "File|Array > Object|Array": item },
};

const KIND_BY_VALUE = new Map<number | undefined, OutlineKind>([
  [K.Object, "object"],
  [K.Array, "array"],
  [K.String, "string"],
  [K.Number, "number"],
  [K.TrueKw, "boolean"],
  [K.FalseKw, "boolean"],
  [K.NullKw, "null"],
]);

function member(node: SyntaxNode): OutlineEntry | undefined {
  const key = keyOf(node);
  if (!key) return undefined;
  const value = valueOf(node);
  const name = nameOf(key);
  return {
    kind: KIND_BY_VALUE.get(value?.kind) ?? "key",
    name: key,
    label: name.trim() === "" ? key.text : name,
    detail: value?.isToken ? value.text : undefined,
  };
}

/** The items of an array are numbered once, when the first of them is asked for. */
const indexes = new WeakMap<object, number>();

function item(node: SyntaxNode): OutlineEntry {
  if (!indexes.has(node)) {
    let index = 0;
    for (const child of node.parent!.childrenWithTokens()) {
      if (!child.isToken) indexes.set(child, index);
      if (KIND_BY_VALUE.has(child.kind) || child.kind === K.Word) index++;
    }
  }
  const kind = node.kind === K.Object ? "object" : "array";
  return { kind, name: node.firstToken, label: String(indexes.get(node)) };
}
