import { describeKinds, type Parse, type Token } from "whitebeam";
import { withSlashes } from "../files/paths.js";
import type { Explanation } from "./explanation.js";
import { toProblems } from "./problems.js";

/** Rises only if a field is removed or changes its meaning. Fields may be added within a version. */
const VERSION = 1;

/** What `JSON.stringify` lets through, though it would act on a terminal or hide text. */
const UNSAFE = /[\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g;

/** Compact JSON that is safe to print. */
export function toJson(value: unknown): string {
  const escape = (it: string) => `\\u${it.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(value).replace(UNSAFE, escape);
}

/** The start of an object with some fields, ready for the value of one more. */
export function openObject(fields: object, next: string): string {
  return `${toJson(fields).slice(0, -1)},"${next}":`;
}

/** The fields that every document starts with. `type` names the command that wrote it. */
export function documentHead(type: "parse" | "tokens" | "check" | "search" | "test"): object {
  return { version: VERSION, type };
}

/** What every document says about a file. */
export function describeFile(path: string, { language, entry, hasMoreDiagnostics }: Parse) {
  return { path: withSlashes(path), language: language.name, entry, hasMoreDiagnostics };
}

/** The document of `parse`. It has no indentation, which would grow with the square of the depth. */
export function* treeAsJson(
  path: string,
  parse: Parse,
  trivia: boolean,
  recovery?: readonly Explanation[],
): IterableIterator<string> {
  const kinds = describeKinds(parse.language.kinds);
  const names = kinds.map(({ name }) => toJson(name));
  yield openObject({ ...headFor("parse", path, parse), recovery }, "root");
  const cursor = parse.root.cursor();
  let open = 0;
  let separator = "";
  do {
    const { kind, depth, start, end } = cursor;
    const { isToken, isTrivia } = kinds[kind]!;
    if (isTrivia && !trivia) continue;
    if (depth < open) yield "]}".repeat(open - depth);
    const head = `${depth < open ? ",\n" : separator}{"kind":${names[kind]},"start":${start},"end":${end}`;
    yield isToken ? head + tokenTail(cursor.text, isTrivia) : `${head},"children":[`;
    open = isToken ? depth : depth + 1;
    separator = isToken ? ",\n" : "\n";
  } while (cursor.next());
  yield `${"]}".repeat(open)}}\n`;
}

/** The document of `tokens`. */
export function* tokensAsJson(head: object, tokens: Iterable<Token>): IterableIterator<string> {
  yield `${openObject(head, "tokens")}[`;
  let separator = "\n";
  for (const { kindName, start, end, text, isTrivia } of tokens) {
    yield `${separator}{"kind":${toJson(kindName)},"start":${start},"end":${end}`;
    yield tokenTail(text, isTrivia);
    separator = ",\n";
  }
  yield "]}\n";
}

/** The fields before the tree or the tokens. */
export function headFor(type: "parse" | "tokens", path: string, parse: Parse): object {
  const diagnostics = toProblems(parse.text, parse.diagnostics);
  return { ...documentHead(type), ...describeFile(path, parse), diagnostics };
}

function tokenTail(text: string, isTrivia: boolean): string {
  return `,"text":${toJson(text)},"isTrivia":${isTrivia}}`;
}
