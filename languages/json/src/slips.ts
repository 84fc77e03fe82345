// The usual slips in JSON's tokens, explained.
import { quote, type TokenDiagnostic } from "whitebeam";

const ESCAPE_OR_CONTROL = /\\(?:(["\\/bfnrt]|u[0-9a-fA-F]{4})|u[0-9a-fA-F]*|[^])|[\x00-\x1f]/gu;

/** Points at the first bad escape or raw control character in a string. */
export function explainBadString(text: string): TokenDiagnostic | undefined {
  for (const { 0: found, 1: valid, index: start } of text.matchAll(ESCAPE_OR_CONTROL)) {
    if (valid) continue;
    const range = { start, end: start + found.length };
    const escaped = JSON.stringify(found).slice(1, -1);
    if (!found.startsWith("\\")) {
      const message = `a control character in a string must be written as ${quote(escaped)}`;
      return {
        code: "control-character",
        message,
        ...range,
        fix: { title: "Escape it", text: escaped },
      };
    }
    const message = found.startsWith("\\u")
      ? "`\\u` must be followed by four hexadecimal digits"
      : 'this is not an escape; JSON has `\\"`, `\\\\`, `\\/`, `\\b`, `\\f`, `\\n`, `\\r`, `\\t` and `\\uXXXX`';
    const fix = found === "\\'" ? { fix: { title: "Remove the backslash", text: "'" } } : {};
    return { code: "invalid-escape", message, ...range, ...fix };
  }
  return undefined;
}

/** A string that its line ends in. */
export function explainUnterminatedString(): TokenDiagnostic {
  return { code: "unterminated-string", message: 'this string has no closing `"` on its line' };
}

/** A string in single quotes, with the same in double ones as the fix. */
export function explainSingleQuotes(text: string): TokenDiagnostic {
  const swapped: Record<string, string> = { "\\'": "'", '"': '\\"' };
  const content = text.slice(1, -1).replace(/\\[^]|"/g, (piece) => swapped[piece] ?? piece);
  const fix = { title: "Use double quotes", text: `"${content}"` };
  return { code: "single-quotes", message: "strings in JSON need double quotes", fix };
}

/** A number in a form that JSON lacks. */
export function explainBadNumber(text: string): TokenDiagnostic {
  return { code: "invalid-number", message: whyNotNumber(text) };
}

/** Any comment, in strict JSON. A file with one most likely has many, and is meant as JSONC. */
export function explainComment(): TokenDiagnostic {
  const message =
    "JSON does not allow comments; if this is JSONC, name the file `*.jsonc` or choose the language `jsonc`";
  return { code: "comment-not-allowed", message, once: true };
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

function whyNotNumber(text: string): string {
  if (/^-?0\d/.test(text)) return "a number cannot have a leading zero";
  if (text.startsWith("+")) return "a number cannot start with `+`";
  if (/^-?\./.test(text)) return "a number needs a digit before its decimal point";
  if (/^-?0[xob]/i.test(text)) return "numbers in JSON are decimal";
  return "this is not a valid number";
}
