import type { KindSet, NodeKind, TokenKind } from "#syntax";
import { checkOperators } from "../checks.js";
import { type Engine, engineOf } from "../engine/engine.js";
import type { Label } from "../engine/failure.js";
import type { CompletedMarker, Parser, Rule } from "../parser.js";

/** The tokens that spell the operators of one row. */
export type OperatorTokens = TokenKind | KindSet<TokenKind> | readonly TokenKind[];

/** Operators that have one form and precedence and make one kind of node. */
export type Operator = {
  readonly node: NodeKind;
  /** Must also hold for the current token to count as this operator. */
  readonly when?: (p: Parser) => boolean;
} & (
  | { readonly prefix: OperatorTokens }
  /** `rule` parses the operator and all that belongs to it, such as a call's arguments. */
  | {
      readonly postfix: OperatorTokens;
      readonly rule?: (p: Parser, operand: CompletedMarker) => unknown;
    }
  /** Infix, grouping to the left, to the right, or not to be chained at all. */
  | { readonly left: OperatorTokens }
  | { readonly right: OperatorTokens }
  | { readonly none: OperatorTokens }
  /** `a ? b : c`, which groups to the right. */
  | { readonly ternary: readonly [TokenKind, TokenKind] }
);

/** Describes the expressions of a language. */
export interface OperatorTable {
  /** Parses what operators apply to, or consumes nothing and returns undefined. */
  readonly operand: Rule<CompletedMarker | undefined>;
  /** What messages call a missing operand. The default is "an expression". */
  readonly label?: string;
  /** From the tightest to the loosest. An array puts several rows on one level. */
  readonly levels: readonly (Operator | readonly Operator[])[];
}

const FORMS = ["prefix", "postfix", "left", "right", "none", "ternary"] as const;

interface Entry {
  readonly form: (typeof FORMS)[number];
  /** Higher binds tighter. */
  readonly power: number;
  readonly node: NodeKind;
  readonly when: ((p: Parser) => boolean) | undefined;
  readonly rule: ((p: Parser, operand: CompletedMarker) => unknown) | undefined;
  readonly second: TokenKind | undefined;
  /** Another operator with the same token, tried if `when` fails. */
  readonly otherwise: Entry | undefined;
}

interface Table {
  readonly operand: OperatorTable["operand"];
  readonly label: Label;
  /** By token kind. */
  readonly before: readonly (Entry | undefined)[];
  readonly after: readonly (Entry | undefined)[];
}

/**
 * Makes a precedence-climbing rule for expressions. It consumes nothing and returns undefined if none
 * starts here. Chains that group to the left may be of any length.
 */
export function operators(options: OperatorTable): Rule<CompletedMarker | undefined> {
  checkOperators(options, FORMS);
  const { operand, label, levels } = options;
  const before: (Entry | undefined)[] = [];
  const after: (Entry | undefined)[] = [];
  const rows = levels.flatMap((level, index) =>
    [level].flat().map((operator) => ({ operator, power: levels.length - index })),
  );
  for (const { operator, power } of rows.reverse()) {
    const form = FORMS.find((name) => name in operator)!;
    const given = (operator as unknown as Record<typeof form, OperatorTokens>)[form];
    const kinds = typeof given === "number" ? [given] : [...given];
    const second = form === "ternary" ? kinds.pop() : undefined;
    const rule = "rule" in operator ? operator.rule : undefined;
    const { node, when } = operator;
    const entries = form === "prefix" ? before : after;
    for (const kind of kinds) {
      while (entries.length < kind) entries.push(undefined);
      entries[kind] = { form, power, node, when, rule, second, otherwise: entries[kind] };
    }
  }
  const table: Table = { operand, label: { folds: label ?? "an expression" }, before, after };
  return (p) => climb(engineOf(p), table, 0);
}

function climb(p: Engine, table: Table, minPower: number): CompletedMarker | undefined {
  const prefix = operatorAt(p, table.before);
  let left = prefix ? prefixed(p, table, prefix) : table.operand(p);
  if (!left) return undefined;
  // What follows a looser operator's node cannot bind tighter than it did.
  for (let last: Entry | undefined; ;) {
    const entry = operatorAt(p, table.after);
    if (!entry || entry.power < minPower || (last && entry.power > last.power)) return left;
    if (entry.form === "none" && last?.power === entry.power) reportChain(p);
    const marker = left.precede();
    if (entry.rule) entry.rule(p, left);
    else p.bump();
    if (entry.second !== undefined) {
      requireOperand(p, table, 0);
      if (p.expect(entry.second)) requireOperand(p, table, entry.power);
    } else if (entry.form !== "postfix") {
      requireOperand(p, table, entry.form === "right" ? entry.power : entry.power + 1);
    }
    left = marker.complete(entry.node);
    last = entry;
  }
}

function prefixed(p: Engine, table: Table, { power, node }: Entry): CompletedMarker {
  const marker = p.start();
  p.bump();
  requireOperand(p, table, power);
  return marker.complete(node);
}

function requireOperand(p: Engine, table: Table, minPower: number): void {
  p.look(table.label);
  if (!climb(p, table, minPower)) p.errorExpected();
}

function operatorAt(p: Engine, entries: Table["before"]): Entry | undefined {
  const kind = p.current();
  let entry = kind < entries.length ? entries[kind] : undefined;
  while (entry?.when && !entry.when(p)) entry = entry.otherwise;
  return entry;
}

function reportChain(p: Engine): void {
  const message = `\`${p.currentText()}\` cannot be chained with the operator before it; add parentheses`;
  p.report({ code: "chained-operator", message });
}
