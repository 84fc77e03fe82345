import { checkShapes, oneOf, optional } from "./option-shapes.js";
import type { Parser, Rule } from "./parser.js";
import { areEqual, copyOf } from "./plain-data.js";

/** A typed value that rules pass down through the parser, such as "inside a loop". */
export interface Context<Value> {
  /** The value until a rule sets another. */
  readonly initial: Value;
  /** Whether arrays and plain objects are compared by what they hold. */
  readonly byValue?: boolean;
}

/** The contexts that differ from their initial values. Immutable, so saving it is free. */
export type ContextValues =
  | { readonly context: Context<unknown>; readonly value: unknown; readonly rest: ContextValues }
  | undefined;

/**
 * Makes a context: a value that the parser carries for its rules, such as "inside a loop". After an
 * edit, old nodes are reused only where it has the same value, by default by `===`.
 */
export function defineContext<Value>(
  initial: Value,
  options: {
    /** Compares arrays and plain objects by what they hold. They must be immutable, and acyclic. */
    readonly byValue?: boolean;
  } = {},
): Context<Value> {
  checkShapes("a context's options", options, { byValue: optional(oneOf([true, false])) });
  return { initial, byValue: options.byValue ?? false };
}

/** Runs `rule` with a context set to `value`, then puts the old value back. */
export function withContext<Value, Result>(
  p: Parser,
  context: Context<Value>,
  value: NoInfer<Value>,
  rule: Rule<Result>,
): Result {
  const outer = p.context(context);
  p.setContext(context, value);
  const result = rule(p);
  p.setContext(context, outer);
  return result;
}

/** Looks a context up. */
export function valueIn<Value>(values: ContextValues, context: Context<Value>): Value {
  for (; values; values = values.rest) if (values.context === context) return values.value as Value;
  return context.initial;
}

/** The same values, but for one. */
export function withValue<Value>(
  values: ContextValues,
  context: Context<Value>,
  value: Value,
): ContextValues {
  const rest = without(values, context);
  return value === context.initial ? rest : { context, value, rest };
}

/** The same values, safe to keep after the text has gone. */
export function detached(values: ContextValues): ContextValues {
  if (!values) return undefined;
  const { context, value, rest } = values;
  return { context, value: copyOf(value, context.byValue === true), rest: detached(rest) };
}

/** Whether every context has the same value in both. */
export function sameValues(left: ContextValues, right: ContextValues): boolean {
  return left === right || (agreesWith(left, right) && agreesWith(right, left));
}

function agreesWith(values: ContextValues, other: ContextValues): boolean {
  for (; values; values = values.rest) {
    const { context, value } = values;
    const theirs = valueIn(other, context);
    if (theirs !== value && !(context.byValue && areEqual(theirs, value))) return false;
  }
  return true;
}

function without(values: ContextValues, context: Context<unknown>): ContextValues {
  if (!values) return undefined;
  if (values.context === context) return values.rest;
  const rest = without(values.rest, context);
  return rest === values.rest ? values : { context: values.context, value: values.value, rest };
}
