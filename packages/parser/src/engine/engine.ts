import type { Parser } from "../parser.js";
import type { Machine } from "./machine.js";

/** The engine as its own folder sees it. */
export type Mutable = { [Member in keyof Machine]: Machine[Member] };

/** The engine as all other code sees it: its state changes only through named operations. */
export type Engine = Readonly<Mutable>;

/** The engine behind the parser that a rule was given. */
export function engineOf(p: Parser): Engine {
  return p as Machine;
}
