import type { Parser } from "whitebeam";
import { claimSloppy } from "./goals.js";

/** What an expression rule tells its caller about what it parsed: just enough for the early errors. */
export const Form = {
  Other: 0,
  Name: 1,
  /** `eval` or `arguments`. */
  RestrictedName: 2,
  Member: 3,
  PrivateMember: 4,
  OptionalChain: 5,
  PrivateOptionalChain: 6,
  // Parentheses hide the forms from here on.
  String: 7,
  Unary: 8,
  AndOr: 9,
  /** The `#x` of `#x in y`. */
  PrivateName: 10,
  /** An assignment or a conditional whose last operand is still to come. */
  OpenAssignment: 11,
  OpenConditional: 12,
} as const;

/** One of `Form`'s values. */
export type Form = (typeof Form)[keyof typeof Form];

/** Where an expression ends early, because of what stands around it. */
export const Stop = {
  Nowhere: 0,
  /** Before an `in`, as in the head of a `for`. */
  AtIn: 1,
  /** Before the `:` of a conditional, which a dialect might take for something else. */
  AtColon: 2,
} as const;

/** A union of `Stop` bits. */
export type Stop = number;

/** Every union, each at its own index, for tables of rules. */
export const STOPS: readonly Stop[] = [
  Stop.Nowhere,
  Stop.AtIn,
  Stop.AtColon,
  Stop.AtIn | Stop.AtColon,
];

/** The form of an expression once it is in parentheses. */
export function inParentheses(form: Form): Form {
  return form < Form.String ? form : Form.Other;
}

/** Whether the expression is just a name. */
export function isName(form: Form): boolean {
  return form === Form.Name || form === Form.RestrictedName;
}

/** Whether the expression is a variable or a property. */
export function isReference(form: Form): boolean {
  return form >= Form.Name && form <= Form.PrivateMember;
}

/** Reports the expression just parsed, which began at `start`, unless it can be assigned to. */
export function checkTarget(p: Parser, form: Form, start: number): void {
  if (isReference(form) && (form !== Form.RestrictedName || claimSloppy(p))) return;
  const message = isReference(form)
    ? "`eval` and `arguments` cannot be assigned to in strict mode"
    : "only a variable, a property or a valid pattern can be assigned to";
  reportFrom(p, start, isReference(form) ? "strict-mode" : "invalid-target", message);
}

/** Reports the text from `start` to the last token consumed. */
export function reportFrom(p: Parser, start: number, code: string, message: string): void {
  p.report({ code, message, start, end: p.previousEnd() });
}
