// Arrow functions (clauses 15.3 and 15.9). Their parameters look like an expression until the `=>`,
// so they are tried first, wherever the next two tokens leave that open.
import { attempt, type Checkpoint, type Parser } from "whitebeam";
import { K } from "../kinds.js";
import { assignment } from "./expressions.js";
import { addFlags, Flag, type Flags, flagsOf, setFlags } from "./flags.js";
import { reportFrom } from "./forms.js";
import { functionBody, INHERITED } from "./functions.js";
import { claimSloppy } from "./goals.js";
import { bindingName, isSloppyName, kindOfWord } from "./names.js";
import { uniqueParameters } from "./parameters.js";
import { NAME } from "./sets.js";

const AFTER_FIRST_NAME = K.set(K.Comma, K.RParen, K.Eq);

/** An arrow function also shares these with the code around it. */
const SHARED =
  INHERITED | Flag.NewTarget | Flag.SuperProperty | Flag.SuperCall | Flag.InInitializer;
const PARAMETER_STATE =
  Flag.SawComplexParameter | Flag.SawRepeatedParameter | Flag.SawSloppyName | Flag.InLexicalBinding;

/** Parses `(…) => …` if that is what the current `(` starts. */
export function parenthesizedArrow(p: Parser, noIn: boolean, start: Checkpoint): boolean {
  const outer = flagsOf(p);
  const second = p.nth(1);
  if (second === K.RParen || second === K.Ellipsis) arrowHead(p);
  else {
    const isPossible = NAME.has(second)
      ? AFTER_FIRST_NAME.has(p.nth(2))
      : second === K.LBracket || second === K.LBrace;
    if (!isPossible || !attempt(p, arrowHead)) return false;
  }
  arrowBody(p, outer, 0, noIn, start);
  return true;
}

/** Parses `async … => …` if that is what the current `async` starts. */
export function asyncArrow(p: Parser, noIn: boolean, start: Checkpoint): boolean {
  const outer = flagsOf(p);
  if (!attempt(p, asyncArrowHead)) return false;
  arrowBody(p, outer, Flag.Await, noIn, start);
  return true;
}

/** Parses the rest of `name => …`. The name, at `offset`, is consumed. */
export function arrowAfterName(p: Parser, offset: number, noIn: boolean, start: Checkpoint): void {
  const outer = flagsOf(p);
  const name = kindOfWord(p.textFrom(offset));
  if (name === K.RestrictedName && !claimSloppy(p)) {
    const message = `\`${p.textFrom(offset)}\` cannot be declared in strict mode`;
    reportFrom(p, offset, "strict-mode", message);
  }
  p.startAt(start).complete(K.ParameterList);
  setFlags(p, (outer & ~PARAMETER_STATE) | (isSloppyName(name) ? Flag.SawSloppyName : 0));
  arrowBody(p, outer, 0, noIn, start);
}

function arrowHead(p: Parser): boolean {
  setFlags(p, (flagsOf(p) & ~PARAMETER_STATE) | Flag.InParameters);
  if (p.at(K.LParen)) uniqueParameters(p);
  else {
    const m = p.start();
    bindingName(p);
    m.complete(K.ParameterList);
  }
  return p.at(K.Arrow);
}

function asyncArrowHead(p: Parser): boolean {
  p.bump();
  if (p.afterLineBreak() || !(p.at(K.LParen) || p.atAny(NAME))) return false;
  addFlags(p, Flag.Await);
  return arrowHead(p);
}

function arrowBody(p: Parser, outer: Flags, own: Flags, noIn: boolean, start: Checkpoint): void {
  const m = p.startAt(start);
  if (p.at(K.Arrow) && p.afterLineBreak()) {
    p.report({ code: "line-break", message: "`=>` must be on the same line as the parameters" });
  }
  if (p.expect(K.Arrow)) {
    const flags = (outer & SHARED) | Flag.Return | own;
    if (p.at(K.LBrace)) functionBody(p, flags);
    else {
      setFlags(p, flags);
      assignment(p, noIn);
    }
  }
  setFlags(p, outer);
  m.complete(K.ArrowFunctionExpression);
}
