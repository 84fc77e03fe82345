// Precedence climbing, for the toolkit's `operators` and the combinators' alike. This file decides
// which operator takes which operand. A notation says how operators are written and what they build.
import { quote } from "#syntax";
import type { Report } from "../diagnostic.js";
import type { Engine } from "../engine/engine.js";

/** An operator's place in its table. */
export interface Rank {
  readonly form: "prefix" | "postfix" | "left" | "right" | "none" | "flat" | "ternary";
  /** Higher binds tighter. */
  readonly power: number;
}

/** How the operators that follow an operand are read. */
export interface Notation<Operand, Row extends Rank> {
  /** The first row that may apply at the current token, or the next after one that did not. */
  candidate(p: Engine, refused: Row | undefined): Row | undefined;
  /** Parses the operator and what belongs to it. If it is not here after all, returns undefined. */
  extend(p: Engine, left: Operand, row: Row, last: Row | undefined): Operand | undefined;
}

/** Extends `left` with every operator of at least `minPower`. `last` is the one that made `left`. */
export function climb<Operand, Row extends Rank>(
  p: Engine,
  notation: Notation<Operand, Row>,
  left: Operand,
  minPower: number,
  last?: Row,
): Operand {
  let row = notation.candidate(p, undefined);
  while (row !== undefined && row.power >= minPower) {
    // What follows a looser operator's node cannot bind tighter than it did.
    const isTighter = last !== undefined && row.power > last.power;
    const extended = isTighter ? undefined : notation.extend(p, left, row, last);
    if (extended === undefined) row = notation.candidate(p, row);
    else {
      left = extended;
      last = row;
      row = notation.candidate(p, undefined);
    }
  }
  return left;
}

/** Whether the operand after this operator may hold others of its own level. */
export function groupsRight({ form }: Rank): boolean {
  return form === "right" || form === "ternary" || form === "prefix";
}

/** The least power of an operator inside the operand that follows this one. */
export function operandPower(row: Rank): number {
  return groupsRight(row) ? row.power : row.power + 1;
}

/** Whether an operator that does not group follows one of its own level. */
export function isChained(row: Rank, last: Rank | undefined): boolean {
  return row.form === "none" && last?.power === row.power;
}

/** The complaint about such an operator, which is the current token. */
export function describeChained(p: Engine): Report & { start: number; end: number } {
  return {
    code: "chained-operator",
    message: `${quote(p.currentText())} cannot be chained with the operator before it; add parentheses`,
    start: p.currentStart(),
    end: p.currentEnd(),
  };
}
