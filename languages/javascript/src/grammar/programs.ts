// Scripts and modules (clause 16): the entries.
import { list, type Parser } from "whitebeam";
import { K } from "../kinds.js";
import { directives } from "./directives.js";
import { Flag, type Flags, has, setFlags } from "./flags.js";
import { claimModule, onlyInModule } from "./goals.js";
import { atModuleDeclaration, moduleDeclaration } from "./modules.js";
import { STATEMENT_START } from "./sets.js";
import { statement } from "./statements.js";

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
  program(p, Flag.EitherGoal | Flag.MaybeAwait);
}

function program(p: Parser, flags: Flags): void {
  setFlags(p, flags);
  directives(p, 0);
  items(p);
}

function item(p: Parser): void {
  if (!atModuleDeclaration(p)) return statement(p);
  if (!claimModule(p)) p.report({ code: "module-only", message: onlyInModule(p, p.currentText()) });
  if (has(p, Flag.EitherGoal)) setFlags(p, MODULE);
  moduleDeclaration(p);
}
