// What can be wrong inside one of Leo's tokens, explained.
import { quote, type TokenDiagnostic } from "whitebeam";

/** The source of a pattern for the types that can end an integer. */
export const SUFFIX = "[iu](?:8|16|32|64|128)|field|group|scalar";

const BIDI_CONTROL = /[\u202a-\u202e\u2066-\u2069]/;
const FINAL_SUFFIX = new RegExp(`(?:${SUFFIX})$`);
const DECIMAL = { name: "a decimal", wrongDigit: /[^\d_]/ };
const RADIXES = new Map([
  ["0x", { name: "a hexadecimal", wrongDigit: /[^\da-fA-F_]/ }],
  ["0o", { name: "an octal", wrongDigit: /[^0-7_]/ }],
  ["0b", { name: "a binary", wrongDigit: /[^01_]/ }],
]);

/** Points at what is wrong in a run of letters and digits that starts with a digit, if anything is. */
export function explainBadInteger(text: string): TokenDiagnostic | undefined {
  const code = "invalid-number";
  const prefix = text.slice(0, 2);
  const radix = RADIXES.get(prefix) ?? DECIMAL;
  const skipped = radix === DECIMAL ? 0 : prefix.length;
  const digits = text.slice(skipped).replace(FINAL_SUFFIX, "");
  if (digits === "" || digits.startsWith("_")) {
    return { code, message: `${quote(prefix)} must be followed by ${radix.name} digit` };
  }
  const index = digits.search(radix.wrongDigit);
  if (index < 0) return undefined;
  const start = skipped + index;
  if (!/^[iu]\d+$/.test(text.slice(start))) {
    return {
      code,
      message: `${quote(text.charAt(start))} is not ${radix.name} digit`,
      start,
      end: start + 1,
    };
  }
  return { code, message: "an integer type has 8, 16, 32, 64 or 128 bits", start };
}

/** A name such as `_1` or `__x`. */
export function explainBadName(): TokenDiagnostic {
  return { code: "invalid-name", message: "a name starts with a letter, or with `_` and a letter" };
}

/** Points at the first character in a comment that could make code look like part of it. */
export function explainBidiControl(text: string): TokenDiagnostic | undefined {
  const start = text.search(BIDI_CONTROL);
  if (start < 0) return undefined;
  const codePoint = text.charCodeAt(start).toString(16).toUpperCase();
  return {
    code: "bidi-control",
    message: `the bidirectional control U+${codePoint} is not allowed in a comment`,
    start,
    end: start + 1,
    fix: { title: "Remove it", text: "" },
  };
}

/** A string that the text ends in. It is taken to end with its line. */
export function explainUnterminatedString(): TokenDiagnostic {
  return { code: "unterminated-string", message: 'this string has no closing `"`' };
}

/** A block comment that the text ends in. */
export function explainUnterminatedComment(): TokenDiagnostic {
  return {
    code: "unterminated-comment",
    message: "this comment has no closing `*/`",
    start: 0,
    end: 2,
  };
}
