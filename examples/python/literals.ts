// What is wrong with a token's text, if anything.
import type { TokenDiagnostic } from "whitebeam";

const DIGITS = String.raw`\d(?:_?\d)*`;
const POINTED = String.raw`${DIGITS}\.(?:${DIGITS})?|\.${DIGITS}`;
const EXPONENT = `e[+-]?${DIGITS}`;
const INTEGER = String.raw`0(?:_?0)*|[1-9](?:_?\d)*|0x(?:_?[\da-f])+|0o(?:_?[0-7])+|0b(?:_?[01])+`;
const FLOAT = `(?:${POINTED})(?:${EXPONENT})?|${DIGITS}${EXPONENT}`;
const NUMBER = new RegExp(`^(?:${INTEGER}|(?:${FLOAT})j?|${DIGITS}j)$`, "i");

const RAW = /^[bf]?r/i;
const ESCAPE = /\\(?:x\p{AHex}{2}|u\p{AHex}{4}|U00(?:0\p{AHex}|10)\p{AHex}{4}|N\{[^}]+\}|.)/gsu;

/** Reports misplaced underscores, leading zeros and digits that are outside the base. */
export function checkNumber(text: string): TokenDiagnostic | undefined {
  if (NUMBER.test(text)) return undefined;
  return { code: "invalid-number", message: "this is not a valid number" };
}

/** Reports the first escape that lacks its digits or its name. */
export function checkString(text: string): TokenDiagnostic | undefined {
  return checkEscapes(text, "xuUN");
}

/** Reports the first character outside ASCII, or else the first `\x` that lacks its digits. */
export function checkBytes(text: string): TokenDiagnostic | undefined {
  const found = /\P{ASCII}/u.exec(text);
  if (!found) return checkEscapes(text, "x");
  const [start, end] = [found.index, found.index + found[0].length];
  return { code: "non-ascii-bytes", message: "bytes can only hold ASCII characters", start, end };
}

// Python keeps an escape that it does not know as it is written, so only these letters can be wrong.
function checkEscapes(text: string, letters: string): TokenDiagnostic | undefined {
  if (!text.includes("\\") || RAW.test(text)) return undefined;
  for (const { 0: escape, index: start } of text.matchAll(ESCAPE)) {
    if (!letters.includes(escape.slice(1))) continue;
    return { code: "invalid-escape", message: "this is not a valid escape", start, end: start + 2 };
  }
  return undefined;
}
