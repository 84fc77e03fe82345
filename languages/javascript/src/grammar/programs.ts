// Scripts and modules (clause 16): the entries.
import { cover, list, lookahead, type Parser, type Rule } from "whitebeam";
import { K } from "../kinds.js";
import { directives } from "./directives.js";
import { Flag, type Flags, has, setFlags } from "./flags.js";
import { claimModule, GUESSED_AWAIT, onlyInModule, provedModule, provedScript } from "./goals.js";
import { atModuleDeclaration, moduleDeclaration } from "./modules.js";
import { STATEMENT_START } from "./sets.js";
import { statement } from "./statements.js";
import { atUsingDeclaration } from "./variables.js";

const MODULE = Flag.Module | Flag.Strict | Flag.Await;

const items = list({ first: STATEMENT_START, until: K.EOF, item });

/** Script. */
export function script(p: Parser): void {
  program(p, 0);
}

/** Module. */
export function module(p: Parser): void {
  program(p, MODULE);
}

/** A script that Node runs as the body of a function. */
export function commonjs(p: Parser): void {
  program(p, Flag.Return | Flag.NewTarget);
}

/** A script or a module. The first syntax that only one of them allows decides which. */
export function file(p: Parser): void {
  if (cover(p, eitherGoal, onlyScript) || !p.context(GUESSED_AWAIT) || !provedScript(p)) return;
  const message =
    "`await` is an operator only in a module, but other code is valid only in a script";
  p.report({ code: "module-only", message });
}

/** Returns false if it took an `await` for the operator, and nothing bore that out. */
function eitherGoal(p: Parser): boolean {
  program(p, Flag.EitherGoal | Flag.MaybeAwait);
  const guess = p.context(GUESSED_AWAIT);
  // After a slash, a wrong guess gives wrong tokens, which prove nothing.
  return guess === undefined || (guess === "operand" && provedModule(p));
}

function onlyScript(p: Parser): boolean {
  const fits = (goal: Rule) => lookahead(p, goal, { flawless: true });
  if (fits(module) || !fits(commonjs)) return false;
  commonjs(p);
  return true;
}

function program(p: Parser, flags: Flags): void {
  setFlags(p, flags);
  directives(p, 0);
  items(p);
}

function item(p: Parser): void {
  if (!has(p, Flag.Module | Flag.EitherGoal | Flag.Return) && atUsingDeclaration(p)) {
    p.report({ code: "not-allowed-here", message: "in a script, `using` needs braces around it" });
  }
  if (!atModuleDeclaration(p)) return statement(p);
  if (!claimModule(p)) p.report({ code: "module-only", message: onlyInModule(p, p.currentText()) });
  if (has(p, Flag.EitherGoal)) setFlags(p, MODULE);
  moduleDeclaration(p);
}
