import type { Grammar } from "../engine/grammar.js";
import * as Role from "../engine/role.js";
import type { OpenBracket } from "../engine/reader.js";
import { lineStartOf, MID_LINE, type NearToken } from "./window.js";

const MAX_BRACKETS = 8;

/** The brackets that a line must leave open, going by the closers in the lines under it. */
export class BracketGoal {
  /** Their closers, the outermost first. */
  readonly #wanted: number[] = [];
  /** Brackets opened before this offset belong to outer lines. */
  readonly #since: number;

  constructor(
    private readonly grammar: Grammar,
    tokens: readonly NearToken[],
    site: number,
  ) {
    const { roles } = grammar;
    const indentAt = (index: number) => tokens[lineStartOf(tokens, index, Infinity)]!.indent;
    const level = Math.min(indentAt(Math.max(0, site - 1)), indentAt(site));
    const isOuter = ({ indent }: NearToken) => indent !== MID_LINE && indent < level;

    let outer = site - 1;
    while (outer >= 0 && !isOuter(tokens[outer]!)) outer--;
    do outer++;
    while (outer > 0 && outer < site && tokens[outer]!.indent === MID_LINE);
    this.#since = tokens[outer]!.start;

    for (let at = site, depth = 0; at < tokens.length && !isOuter(tokens[at]!); at++) {
      const { kind } = tokens[at]!;
      if (roles[kind] === Role.Opener) depth++;
      else if (roles[kind] !== Role.Closer) continue;
      else if (depth > 0) depth--;
      else if (this.#wanted.unshift(kind) === MAX_BRACKETS) break;
    }
  }

  /** How many brackets must be closed and opened to get there from the given innermost one. */
  distanceFrom(innermost: OpenBracket | undefined, next?: number): number {
    const { roles, closers } = this.grammar;
    const open: number[] = [];
    let bracket = innermost;
    for (; bracket && bracket.start >= this.#since; bracket = bracket.outer) {
      if (open.unshift(closers[bracket.kind]!) > 2 * MAX_BRACKETS) break;
    }
    let overshoot = 0;
    if (next !== undefined && roles[next] === Role.Opener) open.push(closers[next]!);
    if (next !== undefined && roles[next] === Role.Closer && open.pop() === undefined) overshoot++;
    let shared = 0;
    while (shared < open.length && open[shared] === this.#wanted[shared]) shared++;
    return open.length + this.#wanted.length - 2 * shared + overshoot;
  }
}
