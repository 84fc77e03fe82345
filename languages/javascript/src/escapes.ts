// Backslash escapes in names, strings and templates.
import type { TextRange } from "whitebeam";

const MAX_CODE_POINT = 0x10ffff;
const NAME_ESCAPE = /\\(?:u([\da-fA-F]{4})|u\{([\da-fA-F]+)\})?/g;
const WELL_FORMED =
  /x[\da-fA-F]{2}|u[\da-fA-F]{4}|u\{0*(?:10[\da-fA-F]{4}|[\da-fA-F]{1,5})\}|0(?!\d)/;
const ESCAPE = new RegExp(
  String.raw`\\(?:${WELL_FORMED.source}|(?<octal>[0-7]{1,3}|[89])|(?<malformed>[xu])|[^])`,
  "g",
);
const STRING_ESCAPE = new RegExp(
  String.raw`\\(?:${WELL_FORMED.source}|[0-3][0-7]{0,2}|[4-7][0-7]?|\r\n|[^])`,
  "g",
);
// prettier-ignore
const CONTROLS: Readonly<Record<string, string>> = {
  b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v",
};

/** The name that a text with escapes spells, or undefined if one of them is malformed. */
export function decodeName(text: string): string | undefined {
  let name = "";
  let end = 0;
  for (const { 0: escape, 1: short, 2: long, index } of text.matchAll(NAME_ESCAPE)) {
    const codePoint = parseInt(short ?? long ?? "", 16);
    if (!(codePoint <= MAX_CODE_POINT)) return undefined;
    // Escaped halves of a surrogate pair do not join up into a letter.
    const isSurrogate = codePoint >= 0xd800 && codePoint <= 0xdfff;
    name += text.slice(end, index) + (isSurrogate ? "\ufffd" : String.fromCodePoint(codePoint));
    end = index + escape.length;
  }
  return name + text.slice(end);
}

/** Finds the first escape of a sort. `octal` is what strict mode forbids, `\8` and `\9` included. */
export function findEscape(text: string, sort: "octal" | "malformed"): TextRange | undefined {
  if (!text.includes("\\")) return undefined;
  for (const { 0: escape, groups, index } of text.matchAll(ESCAPE)) {
    if (groups?.[sort]) return { start: index, end: index + escape.length };
  }
  return undefined;
}

/** The value of a string literal. A malformed escape stands for its letter. */
export function stringValue(literal: string): string {
  const content = literal.slice(1, -1);
  return content.includes("\\") ? content.replace(STRING_ESCAPE, escapeValue) : content;
}

function escapeValue(escape: string): string {
  const rest = escape.slice(1);
  if (/^[0-7]/.test(rest)) return String.fromCharCode(parseInt(rest, 8));
  if (/^[xu]./.test(rest)) return String.fromCodePoint(parseInt(rest.replace(/[xu{}]/g, ""), 16));
  if (/^[\r\n\u2028\u2029]/.test(rest)) return "";
  return CONTROLS[rest] ?? rest;
}
