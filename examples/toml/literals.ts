// What is wrong with a token's text, if anything, and what a quoted key stands for.
import type { TokenDiagnostic } from "whitebeam";

const DIGITS = String.raw`\d(?:_?\d)*`;
const DECIMAL = String.raw`[+-]?(?:0|[1-9](?:_?\d)*)`;
const PREFIXED = String.raw`0x[\da-fA-F](?:_?[\da-fA-F])*|0o[0-7](?:_?[0-7])*|0b[01](?:_?[01])*`;
const INTEGER = new RegExp(`^(?:${DECIMAL}|${PREFIXED})$`);
const FLOAT = new RegExp(
  `^(?:${DECIMAL}(?:\\.${DIGITS})?(?:[eE][+-]?${DIGITS})?|[+-](?:inf|nan))$`,
);

const CLOCK = String.raw`(?:[01]\d|2[0-3]):[0-5]\d`;
const TIME = String.raw`${CLOCK}:(?:[0-5]\d|60)(?:\.\d+)?`;
const DATE = String.raw`(\d{4})-(\d\d)-(\d\d)`;
const DATE_TIME = new RegExp(`^(?:${TIME}|${DATE}(?:[T ]${TIME}(?:Z|[+-]${CLOCK})?)?)$`, "i");

const CONTROL = /(?![\t\n\x80-\x9f]|\r\n)\p{Cc}/u;
const ESCAPE = /\\(?:u[\da-fA-F]{4}|U[\da-fA-F]{8}|[ \t]*\r?\n|.)/gsu;
const SHORT_ESCAPES: Partial<Record<string, string>> = {
  b: "\b",
  t: "\t",
  n: "\n",
  f: "\f",
  r: "\r",
  '"': '"',
  "\\": "\\",
};

const invalidNumber = { code: "invalid-number", message: "this is not a valid number" };

/** Checks the digits, underscores and prefix of an integer. */
export function checkInteger(text: string): TokenDiagnostic | undefined {
  return INTEGER.test(text) ? undefined : invalidNumber;
}

/** Checks the digits, fraction and exponent of a float. */
export function checkFloat(text: string): TokenDiagnostic | undefined {
  return FLOAT.test(text) ? undefined : invalidNumber;
}

/** Checks the form of a date or time, and that the calendar has the day. */
export function checkDateTime(text: string): TokenDiagnostic | undefined {
  const [whole, year, month, day] = DATE_TIME.exec(text) ?? [];
  if (whole && (!year || isDay(Number(year), Number(month), Number(day)))) return undefined;
  return { code: "invalid-date", message: "this is not a valid date or time" };
}

function isDay(year: number, month: number, day: number): boolean {
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  return date.getUTCMonth() === month - 1;
}

/** Finds the first control character, other than a tab or a line break. */
export function checkControls(text: string): TokenDiagnostic | undefined {
  const start = text.search(CONTROL);
  if (start < 0) return undefined;
  const message = "a control character is not allowed here";
  return { code: "control-character", message, start, end: start + 1 };
}

/** Finds the first bad escape or control character in a closed string of any form. */
export function checkString(text: string): TokenDiagnostic | undefined {
  if (text.startsWith("'")) return checkControls(text);
  for (const { 0: escape, index: start } of text.matchAll(ESCAPE)) {
    if (unescape(escape) !== undefined) continue;
    const message = "this is not an escape; write `\\\\` for a backslash";
    return { code: "invalid-escape", message, start, end: start + escape.length };
  }
  return checkControls(text);
}

function unescape(escape: string): string | undefined {
  if (escape.endsWith("\n")) return "";
  if (!/^\\u./i.test(escape)) return SHORT_ESCAPES[escape.slice(1)];
  const code = parseInt(escape.slice(2), 16);
  const isScalar = code < 0xd800 || (code > 0xdfff && code <= 0x10ffff);
  return isScalar ? String.fromCodePoint(code) : undefined;
}

/** The name that one part of a key stands for: `a`, `'a'` and `"\u0061"` are the same. */
export function keyName(text: string): string {
  if (text.startsWith("'")) return text.slice(1, -1);
  if (!text.startsWith('"')) return text;
  return text.slice(1, -1).replace(ESCAPE, (escape) => unescape(escape) ?? escape);
}
