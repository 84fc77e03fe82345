// Script or module? The entry `file` finds out as it reads, from syntax that only one of them has.
import { defineContext, type Parser, quote } from "whitebeam";
import { Flag, has } from "./flags.js";

/** What the text so far has proved to be. Unlike the flags, it outlasts the end of a function. */
const GOAL = defineContext<"script" | "module" | undefined>(undefined);

/** What followed an `await` that was taken for the operator, though it could have been a name. */
export const GUESSED_AWAIT = defineContext<"operand" | "slash" | undefined>(undefined);

/** Called at syntax that only a script may have. Returns whether it is allowed. */
export function claimScript(p: Parser): boolean {
  return has(p, Flag.EitherGoal) ? claim(p, "script") : !has(p, Flag.Module);
}

/** Called at syntax that only a module may have. Returns whether it is allowed. */
export function claimModule(p: Parser): boolean {
  return has(p, Flag.EitherGoal) ? claim(p, "module") : has(p, Flag.Module);
}

/** Called at syntax that strict mode forbids. Returns whether it is allowed. */
export function claimSloppy(p: Parser): boolean {
  return has(p, Flag.Ambient) || (!has(p, Flag.Strict) && claimScript(p));
}

/** Whether the text could have been a module, but for something earlier in it. */
export function provedScript(p: Parser): boolean {
  return p.context(GOAL) === "script";
}

/** Whether the text could have been a script, but for something earlier in it. */
export function provedModule(p: Parser): boolean {
  return p.context(GOAL) === "module";
}

/** Says why `what` is not allowed, after `claimModule` has refused it. */
export function onlyInModule(p: Parser, what: string): string {
  const reason = provedScript(p) ? ", but code before it is valid only in a script" : "";
  return `${quote(what)} is only allowed in a module${reason}`;
}

function claim(p: Parser, goal: "script" | "module"): boolean {
  const known = p.context(GOAL);
  if (known === undefined) p.setContext(GOAL, goal);
  return (known ?? goal) === goal;
}
