// Parameter lists (clause 15.1).
import { defineHook, list, type Parser, quote, type Rule } from "whitebeam";
import { K } from "../kinds.js";
import { findRepeat } from "./distinct.js";
import { addFlags, Flag, has } from "./flags.js";
import { reportFrom } from "./forms.js";
import { claimSloppy } from "./goals.js";
import { binding, element, restElement } from "./patterns.js";
import { NAME, PARAMETER_START } from "./sets.js";

/** One parameter. It notes in the flags if it is more than a name. */
export const parameter = defineHook((p: Parser): void => {
  const first = p.current();
  if (first === K.Ellipsis) restElement(p, binding);
  else if (!element(p, binding) && NAME.has(first)) return;
  addFlags(p, Flag.SawComplexParameter);
});

const shape = {
  close: K.RParen,
  separator: K.Comma,
  trailing: "allow",
  first: PARAMETER_START,
  item: parameter,
} as const;

/** `( … )`, with no check that the names differ. */
export const parameterList = list({ ...shape, open: K.LParen, node: K.ParameterList });
const remainingParameters = list(shape);

/**
 * `( FormalParameters )`, in which sloppy code may repeat a simple name. Like the other rules here,
 * it leaves in the flags what a `"use strict"` would have to know.
 */
export function parameters(p: Parser): void {
  checkedParameters(p, parameterList, true);
}

/** `( UniqueFormalParameters )`, as methods and arrow functions have. */
export function uniqueParameters(p: Parser): void {
  checkedParameters(p, parameterList, false);
}

/** The `( )` of a getter. */
export function getterParameters(p: Parser): void {
  const start = p.currentStart();
  const hasAny = p.at(K.LParen) && PARAMETER_START.has(p.nth(1));
  parameterList(p);
  if (hasAny) reportFrom(p, start, "accessor-parameters", "a getter takes no parameters");
}

/** `( PropertySetParameterList )`. */
export function setterParameters(p: Parser): void {
  if (p.at(K.LParen)) checkedParameters(p, oneParameter, false);
  else p.expect(K.LParen);
}

function checkedParameters(p: Parser, rule: Rule, mayRepeat: boolean): void {
  const repeat = findRepeat(p, rule);
  if (!repeat) return;
  if (mayRepeat && !has(p, Flag.SawComplexParameter) && claimSloppy(p)) {
    return addFlags(p, Flag.SawRepeatedParameter);
  }
  const { name, start, end } = repeat;
  p.report({
    code: "duplicate",
    message: `there is already a parameter ${quote(name)}`,
    start,
    end,
  });
}

function oneParameter(p: Parser): void {
  const m = p.start();
  const start = p.currentStart();
  p.bump();
  // A dialect's `this` parameter does not count.
  if (p.current() === K.ThisKw && p.atAny(PARAMETER_START)) {
    parameter(p);
    if (!p.at(K.RParen)) p.expect(K.Comma);
  }
  let hasOne = p.current() !== K.Ellipsis && p.atAny(PARAMETER_START);
  if (hasOne) {
    parameter(p);
    if (!p.at(K.RParen)) p.expect(K.Comma);
    hasOne = !p.atAny(PARAMETER_START);
  }
  remainingParameters(p);
  m.complete(K.ParameterList);
  if (!hasOne) reportFrom(p, start, "accessor-parameters", "a setter takes exactly one parameter");
}
