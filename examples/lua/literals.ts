// What is wrong with a token's text, if anything.
import type { TokenDiagnostic } from "whitebeam";

const DECIMAL = /^(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const HEXADECIMAL = /^0x(?:[\da-f]+(?:\.[\da-f]*)?|\.[\da-f]+)(?:p[+-]?\d+)?$/i;
const ESCAPE = /\\(?:\d{1,3}|x[\da-fA-F]{2}|u\{[\da-fA-F]+\}|.)/gsu;
const SHORT_ESCAPES = "abfnrtvz\\\"'\r\n";

/** Reports a numeral that is neither decimal nor hexadecimal. */
export function checkNumber(text: string): TokenDiagnostic | undefined {
  if (DECIMAL.test(text) || HEXADECIMAL.test(text)) return undefined;
  return { code: "invalid-number", message: "this is not a valid number" };
}

/** Reports the first escape in a quoted string that Lua does not know. */
export function checkString(text: string): TokenDiagnostic | undefined {
  if (!text.includes("\\")) return undefined;
  for (const { 0: escape, index: start } of text.matchAll(ESCAPE)) {
    if (isValidEscape(escape.slice(1))) continue;
    const end = start + escape.length;
    return { code: "invalid-escape", message: "this is not a valid escape", start, end };
  }
  return undefined;
}

/** Reports a long string that runs to the end of the text. */
export function checkLongString(text: string): TokenDiagnostic | undefined {
  return checkClosed(text, "string");
}

/** Reports a long comment that runs to the end of the text. */
export function checkLongComment(text: string): TokenDiagnostic | undefined {
  return checkClosed(text, "comment");
}

function isValidEscape(body: string): boolean {
  if (/^\d/.test(body)) return Number(body) <= 0xff;
  if (body.startsWith("u{")) return parseInt(body.slice(2), 16) < 2 ** 31;
  return body.startsWith("x") ? body.length === 3 : SHORT_ESCAPES.includes(body);
}

function checkClosed(text: string, what: string): TokenDiagnostic | undefined {
  const levelStart = text.indexOf("[") + 1;
  const levelEnd = text.indexOf("[", levelStart);
  if (text.endsWith(`]${text.slice(levelStart, levelEnd)}]`)) return undefined;
  return { code: `unclosed-${what}`, message: `this ${what} is not closed`, end: levelEnd + 1 };
}
