// Directive prologues (clause 11.2.1).
import type { Parser, Report } from "whitebeam";
import { K } from "../kinds.js";
import { expression } from "./expressions.js";
import { addFlags, Flag, type Flags, has } from "./flags.js";
import { Form, reportFrom } from "./forms.js";
import { octalEscapeInStrictMode } from "./literals.js";
import { STRING } from "./sets.js";
import { semicolon } from "./statements.js";

/**
 * Parses the statements at the start of a body that are just a string. `"use strict"` also applies
 * to what came before it, so `head` holds the flags that the function's name and parameters left.
 */
export function directives(p: Parser, head: Flags): void {
  let earlierOctal: Report | undefined;
  while (STRING.has(p.current())) {
    const m = p.start();
    const start = p.currentStart();
    const isUseStrict = p.atText('"use strict"') || p.atText("'use strict'");
    if (p.current() === K.SloppyString) earlierOctal ??= octalEscapeInStrictMode(p);
    const isDirective = expression(p) === Form.String;
    if (isDirective && isUseStrict) useStrict(p, start, head, earlierOctal);
    semicolon(p);
    m.complete(isDirective ? K.Directive : K.ExpressionStatement);
    if (!isDirective) return;
  }
}

function useStrict(p: Parser, start: number, head: Flags, earlierOctal: Report | undefined): void {
  if (head & Flag.SawComplexParameter) {
    const message = 'a function with default, rest or pattern parameters cannot say "use strict"';
    reportFrom(p, start, "strict-mode", message);
  }
  if (has(p, Flag.Strict)) return;
  if (head & Flag.SawSloppyName) {
    const message = "this function or one of its parameters has a name that strict mode forbids";
    reportFrom(p, start, "strict-mode", message);
  }
  if (head & Flag.SawRepeatedParameter) {
    reportFrom(p, start, "strict-mode", "in strict mode, no two parameters can have the same name");
  }
  if (earlierOctal) p.report(earlierOctal);
  addFlags(p, Flag.Strict);
}
