// What is wrong with faulty tokens, explained.
import { quote, type TokenDiagnostic } from "whitebeam";
import { decodeName, findEscape } from "./escapes.js";

const WHOLE_NAME = /^#?[\p{ID_Start}$_][\p{ID_Continue}$\u200c\u200d]*$/u;

/** Checks that a name's escapes are well formed and stand for characters that a name may have. */
export function explainEscapedName(text: string): TokenDiagnostic | undefined {
  const name = decodeName(text);
  if (name !== undefined && WHOLE_NAME.test(name) && name.startsWith("#") === text.startsWith("#"))
    return undefined;
  const message =
    name === undefined
      ? "a backslash in a name must start a Unicode escape, such as `\\u0061`"
      : "this escape stands for a character that a name cannot have here";
  return { code: "invalid-escape", message };
}

/** Points at the first malformed escape in a string or a template's text. */
export function explainBadEscape(text: string): TokenDiagnostic | undefined {
  const range = findEscape(text, "malformed");
  if (!range) return undefined;
  const message =
    text[range.start + 1] === "x"
      ? "`\\x` must be followed by two hexadecimal digits"
      : "`\\u` must be followed by four hexadecimal digits, or by a code point up to `{10FFFF}`";
  return { code: "invalid-escape", message, ...range };
}

/** A number that runs into something that cannot be part of it. */
export function explainBadNumber(text: string): TokenDiagnostic {
  return { code: "invalid-number", message: whyNotNumber(text) };
}

/** A string that its line ends in. */
export function explainUnterminatedString(text: string): TokenDiagnostic {
  const message = `this string has no closing ${quote(text.charAt(0))} on its line`;
  return { code: "unterminated-string", message };
}

/** A regular expression that its line ends in. */
export function explainUnterminatedRegExp(): TokenDiagnostic {
  const message = "this regular expression has no closing `/` on its line";
  return { code: "unterminated-regexp", message };
}

/** A block comment that the text ends in. */
export function explainUnterminatedComment(): TokenDiagnostic {
  const message = "this comment has no closing `*/`";
  return { code: "unterminated-comment", message, start: 0, end: 2 };
}

function whyNotNumber(text: string): string {
  if (/^0b[01_]*[2-9]/i.test(text)) return "a binary number has only the digits 0 and 1";
  if (/^0o[0-7_]*[89]/i.test(text)) return "an octal number has only the digits 0 to 7";
  if (/^0\d*_|__/.test(text)) return "`_` must stand between two digits, and not after a leading 0";
  if (/^[\d_.eE+-]+n$/.test(text)) return "a BigInt must be a whole number without a leading 0";
  return "a number cannot be followed directly by a letter";
}
