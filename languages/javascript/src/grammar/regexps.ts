// Regular expression literals (clause 13.2.7).
import { RegExpSyntaxError, RegExpValidator } from "@eslint-community/regexpp";
import type { Parser } from "whitebeam";
import { detached } from "../detached.js";

let validator: RegExpValidator | undefined;

/** RegularExpressionLiteral. The current token is the `/` or `/=` that the lexer took it for. */
export function regExp(p: Parser): void {
  if (!p.relex("regExp")) return p.errorExpected("an expression");
  // The engine and the validator both hold on to the last literals that they saw.
  const message = problemIn(detached(p.currentText()));
  if (message) p.report({ code: "invalid-regexp", message });
  p.bump();
}

function problemIn(literal: string): string | undefined {
  if (!isTerminated(literal) || isNativelyValid(literal)) return undefined;
  try {
    (validator ??= new RegExpValidator({ ecmaVersion: 2025 })).validateLiteral(literal);
  } catch (error) {
    // Anything else is the validator running out of stack, on groups nested thousands deep.
    if (error instanceof RegExpSyntaxError) {
      const reason = error.message.slice(error.message.lastIndexOf(": ") + 2);
      return `invalid regular expression: ${reason.charAt(0).toLowerCase()}${reason.slice(1)}`;
    }
  }
  return undefined;
}

/** The engine checks much faster than the validator, but may not know the newest syntax. */
function isNativelyValid(literal: string): boolean {
  const end = literal.lastIndexOf("/");
  try {
    // This only checks the pattern. It would be compiled at its first use.
    new RegExp(literal.slice(1, end), literal.slice(end + 1));
    return true;
  } catch {
    return false;
  }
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
