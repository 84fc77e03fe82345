// Regular expression literals (clause 13.2.7).
import { RegExpSyntaxError, RegExpValidator } from "@eslint-community/regexpp";
import type { Parser } from "whitebeam";
import { detached } from "../detached.js";

const { raw } = String;

const PLAIN_ATOM = raw`[^\\/()[{*+?|^$]|\\[^bBck]|\[(?:[^\\\]-]|\\[^c])*\]`;
/** Without groups, ranges, counts or the Unicode flags, little can go wrong. This much is valid. */
const PLAIN = new RegExp(raw`^/(?:(?:${PLAIN_ATOM})[*+?]?|[|^$]|\\b)+/g?i?m?$`);
/** The native engine's stack grows with the length of a match. */
const MAX_PLAIN_LENGTH = 1000;

const validator = new RegExpValidator({ ecmaVersion: 2025 });

/** RegularExpressionLiteral. The current token is the `/` or `/=` that the lexer took it for. */
export function regExp(p: Parser): void {
  if (!p.relex("regExp")) return p.errorExpected("an expression");
  const message = problemIn(p.currentText());
  if (message) p.report({ code: "invalid-regexp", message });
  p.bump();
}

function problemIn(literal: string): string | undefined {
  if (literal.length <= MAX_PLAIN_LENGTH && PLAIN.test(literal)) return undefined;
  if (!isTerminated(literal)) return undefined;
  try {
    // The validator holds on to the last literal that it saw.
    validator.validateLiteral(detached(literal));
  } catch (error) {
    // Anything else is the validator running out of stack, on groups nested thousands deep.
    if (error instanceof RegExpSyntaxError) {
      const reason = error.message.slice(error.message.lastIndexOf(": ") + 2);
      return `invalid regular expression: ${reason.charAt(0).toLowerCase()}${reason.slice(1)}`;
    }
  }
  return undefined;
}

/** The lexer has already reported a literal that is not. */
function isTerminated(literal: string): boolean {
  let inClass = false;
  for (let index = 1; index < literal.length; index++) {
    const unit = literal[index];
    if (unit === "\\") index++;
    else if (unit === "[" || unit === "]") inClass = unit === "[";
    else if (unit === "/" && !inClass) return true;
  }
  return false;
}
