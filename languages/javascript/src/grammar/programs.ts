// Scripts and modules (clause 16): the entries.
import { list, type Parser } from "whitebeam";
import { K } from "../kinds.js";
import { directives } from "./directives.js";
import { Flag, type Flags, has, setFlags } from "./flags.js";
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

/** A script or a module. It is read as a module from its first `import` or `export` on. */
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
  if (has(p, Flag.Module | Flag.EitherGoal)) setFlags(p, MODULE);
  else {
    const message = `\`${p.currentText()}\` is only allowed in a module`;
    p.report({ code: "module-only", message });
  }
  moduleDeclaration(p);
}
