import type { Parser, Rule } from "./parser.js";

/** A typed value that rules pass down through the parser, such as "inside a loop". */
export interface Context<Value> {
  /** The value until a rule sets another. */
  readonly initial: Value;
}

/** The contexts that differ from their initial values. Immutable, so saving it is free. */
export type ContextValues =
  | { readonly context: Context<unknown>; readonly value: unknown; readonly rest: ContextValues }
  | undefined;

/** Makes a context. Values are compared with `===` to decide on reuse, so primitives serve best. */
export function defineContext<Value>(initial: Value): Context<Value> {
  return { initial };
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

/** The same values, safe to keep: a string sliced from the text would keep all of that text alive. */
export function detached(values: ContextValues): ContextValues {
  if (!values) return undefined;
  const { context, value, rest } = values;
  const copy = typeof value === "string" ? ` ${value}`.slice(1) : value;
  return { context, value: copy, rest: detached(rest) };
}

/** Whether every context has the same value in both. */
export function sameValues(left: ContextValues, right: ContextValues): boolean {
  return left === right || (agreesWith(left, right) && agreesWith(right, left));
}

function agreesWith(values: ContextValues, other: ContextValues): boolean {
  for (; values; values = values.rest) {
    if (valueIn(other, values.context) !== values.value) return false;
  }
  return true;
}

function without(values: ContextValues, context: Context<unknown>): ContextValues {
  if (!values) return undefined;
  if (values.context === context) return values.rest;
  const rest = without(values.rest, context);
  return rest === values.rest ? values : { context: values.context, value: values.value, rest };
}
