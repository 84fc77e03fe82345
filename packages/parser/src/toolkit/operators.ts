import type { KindSet, NodeKind, TokenKind } from "#syntax";
import { checkOperators } from "../checks.js";
import { type Engine, engineOf } from "../engine/engine.js";
import type { Label } from "../engine/failure.js";
import type { CompletedMarker, Parser, Rule } from "../parser.js";
import { addLink, closeLinks, type Link } from "./nest-right.js";
import {
  climb,
  describeChained,
  groupsRight,
  isChained,
  type Notation,
  operandPower,
  type Rank,
} from "./precedence.js";

/** The tokens that spell the operators of one row. An inner array is one operator, as `not in` is. */
export type OperatorTokens =
  TokenKind | KindSet<TokenKind> | readonly (TokenKind | readonly TokenKind[])[];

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
  /** Infix, where a whole chain such as `a < b <= c` is one node. */
  | { readonly flat: OperatorTokens }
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

const FORMS = ["prefix", "postfix", "left", "right", "none", "flat", "ternary"] as const;

interface Entry extends Rank {
  readonly node: NodeKind;
  readonly when: ((p: Parser) => boolean) | undefined;
  readonly rule: ((p: Parser, operand: CompletedMarker) => unknown) | undefined;
  readonly tokens: readonly TokenKind[];
  /** The `:` of a ternary. */
  readonly second: TokenKind | undefined;
  /** Another operator with the same first token, tried if `when` fails. */
  readonly otherwise: Entry | undefined;
}

/** By the kind of an operator's first token. */
type Entries = (Entry | undefined)[];

/**
 * Makes a precedence-climbing rule for expressions. It consumes nothing and returns undefined if none
 * starts here. Chains of infix and postfix operators take no stack, whichever way they group.
 */
export function operators(options: OperatorTable): Rule<CompletedMarker | undefined> {
  checkOperators(options, FORMS);
  const table = new Table(options);
  const { operand, before } = table;
  return (parser) => {
    const p = engineOf(parser);
    const prefix = operatorAt(p, before);
    const left = prefix ? table.prefixed(p, prefix) : operand(p);
    return left ? climb(p, table, left, 0) : undefined;
  };
}

/** Each frame here is on the stack for each level of nesting, so a few lines are written twice. */
class Table implements Notation<CompletedMarker, Entry> {
  readonly operand: OperatorTable["operand"];
  private readonly label: Label;
  readonly before: Entries = [];
  private readonly after: Entries = [];

  constructor({ operand, label, levels }: OperatorTable) {
    this.operand = operand;
    this.label = { folds: label ?? "an expression" };
    const spellings = levels.flatMap((level, index) =>
      [level].flat().flatMap((operator) => spellingsOf(operator, levels.length - index)),
    );
    // The longest is tried first. An operator that has only begun comes last, to say what it lacks.
    const byLength = [...spellings].sort((left, right) => right.tokens.length - left.tokens.length);
    const begun = spellings.filter(({ tokens }) => tokens.length > 1);
    for (const spelling of [...byLength.map(whole), ...begun].reverse()) {
      const { form, power, node, when, rule, tokens, second } = spelling;
      const entries = form === "prefix" ? this.before : this.after;
      const kind = tokens[0]!;
      while (entries.length < kind) entries.push(undefined);
      entries[kind] = { form, power, node, when, rule, tokens, second, otherwise: entries[kind] };
    }
  }

  candidate(p: Engine, refused: Entry | undefined): Entry | undefined {
    return refused ? undefined : operatorAt(p, this.after);
  }

  extend(p: Engine, left: CompletedMarker, entry: Entry, last: Entry | undefined): CompletedMarker {
    if (isChained(entry, last)) p.report(describeChained(p));
    const marker = left.precede();
    if (entry.rule) entry.rule(p, left);
    else bumpAll(p, entry);
    if (this.reachOperand(p, entry)) {
      if (groupsRight(entry)) this.restOfRightChain(p, entry);
      else if (entry.form === "flat") this.restOfFlatChain(p, entry);
      else this.require(p, operandPower(entry));
    }
    return marker.complete(entry.node);
  }

  /** Parses the middle of a ternary. Returns whether an operand must follow. */
  private reachOperand(p: Engine, entry: Entry): boolean {
    if (entry.second === undefined) return entry.form !== "postfix";
    this.require(p, 0);
    return p.expect(entry.second);
  }

  private restOfFlatChain(p: Engine, first: Entry): void {
    for (;;) {
      const operand = this.require(p, operandPower(first));
      const next = operand && operatorAt(p, this.after);
      if (next?.form !== "flat" || next.power !== first.power || next.node !== first.node) return;
      take(p, operand!, next);
    }
  }

  private restOfRightChain(p: Engine, { power }: Entry): void {
    const links: Link[] = [];
    for (;;) {
      const left = this.require(p, power + 1);
      const next = left && operatorAt(p, this.after);
      if (!left || next?.power !== power) break;
      if (!groupsRight(next)) {
        climb(p, this, left, power);
        break;
      }
      const marker = left.precede();
      take(p, left, next);
      if (!this.reachOperand(p, next)) {
        climb(p, this, marker.complete(next.node), power, next);
        break;
      }
      marker.abandon();
      addLink(p, links, { start: left, kind: next.node });
    }
    closeLinks(p, links);
  }

  prefixed(p: Engine, entry: Entry): CompletedMarker {
    const marker = p.start();
    bumpAll(p, entry);
    this.require(p, operandPower(entry));
    return marker.complete(entry.node);
  }

  private require(p: Engine, minPower: number): CompletedMarker | undefined {
    p.look(this.label);
    const prefix = operatorAt(p, this.before);
    const left = prefix ? this.prefixed(p, prefix) : this.operand(p);
    return left ? climb(p, this, left, minPower) : void p.errorExpected();
  }
}

type Spelling = Omit<Entry, "otherwise">;

function spellingsOf(operator: Operator, power: number): Spelling[] {
  const form = FORMS.find((name) => name in operator)!;
  const given = (operator as unknown as Record<typeof form, OperatorTokens>)[form];
  const all = (typeof given === "number" ? [given] : [...given]).map((it) => [it].flat());
  const second = form === "ternary" ? all.pop()![0] : undefined;
  const rule = "rule" in operator ? operator.rule : undefined;
  const { node, when } = operator;
  return all.map((tokens) => ({ form, power, node, when, rule, tokens, second }));
}

/** The same operator, where all of its tokens are there. */
function whole(spelling: Spelling): Spelling {
  const { tokens, when } = spelling;
  if (tokens.length === 1) return spelling;
  const isWhole = (p: Parser) => tokens.every((kind, n) => p.nth(n) === kind);
  return { ...spelling, when: (p) => isWhole(p) && (when === undefined || when(p)) };
}

function operatorAt(p: Engine, entries: Entries): Entry | undefined {
  const kind = p.current();
  let entry = kind < entries.length ? entries[kind] : undefined;
  while (entry?.when && !entry.when(p)) entry = entry.otherwise;
  return entry;
}

function take(p: Engine, left: CompletedMarker, entry: Entry): void {
  if (entry.rule) entry.rule(p, left);
  else bumpAll(p, entry);
}

function bumpAll(p: Engine, entry: Entry): void {
  const { tokens } = entry;
  p.bump();
  for (let index = 1; index < tokens.length; index++) {
    if (p.eat(tokens[index]!)) continue;
    for (let other = entry.otherwise; other; other = other.otherwise) {
      if (index < other.tokens.length) p.at(other.tokens[index]!);
    }
    p.expect(tokens[index]!);
  }
}
