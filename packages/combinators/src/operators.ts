import { operandPower } from "#parser";
import { GrammarError, type NodeKind } from "#syntax";
import { type Combinator, combinator, type Part, shapeOf, type ValueOf } from "./combinator.js";
import type { Shape } from "./shape.js";
import { Choice } from "./shapes/choice.js";
import { Lazy } from "./shapes/deferred.js";
import { Expression, type Suffix } from "./shapes/expression.js";
import { Labelled } from "./shapes/messages.js";
import { Sequence } from "./shapes/sequence.js";
import { InNode } from "./shapes/trees.js";

/** One row of an operator table, from `prefix`, `postfix` or `infix`. */
export interface OperatorRow<Value> {
  readonly form: "prefix" | "postfix" | "left" | "right" | "none";
  readonly operator: Part;
  readonly node: NodeKind | undefined;
  /** Gets the operands and the operator's own value, in the order of the text. */
  readonly map: ((...values: never[]) => Value) | undefined;
}

/** What an operator makes: a node, a value, or both. */
export interface OperatorOptions<Map> {
  readonly node?: NodeKind;
  readonly map?: Map;
}

/** Makes the rows of a table whose operands have values of type `Value`. */
export interface OperatorRows<Value> {
  /** An operator before its operand. */
  readonly prefix: <const Operator extends Part>(
    operator: Operator,
    options: OperatorOptions<(operator: ValueOf<Operator>, operand: Value) => Value>,
  ) => OperatorRow<Value>;
  /** An operator after its operand. It may be any combinator, such as the arguments of a call. */
  readonly postfix: <const Operator extends Part>(
    operator: Operator,
    options: OperatorOptions<(operand: Value, operator: ValueOf<Operator>) => Value>,
  ) => OperatorRow<Value>;
  /** An operator between two operands, which groups to the left, to the right, or cannot be chained. */
  readonly infix: <const Operator extends Part>(
    grouping: "left" | "right" | "none",
    operator: Operator,
    options: OperatorOptions<(left: Value, operator: ValueOf<Operator>, right: Value) => Value>,
  ) => OperatorRow<Value>;
}

const GROUPINGS = ["left", "right", "none"];

/**
 * Parses expressions from a table of precedence. The levels run from the tightest to the loosest;
 * an array puts several rows on one.
 */
export function operators<Value>(
  operand: Combinator<Value>,
  // Only in a callback does the compiler wait for the operand's type before it types each `map`.
  levels: (
    rows: OperatorRows<Value>,
  ) => readonly (OperatorRow<NoInfer<Value>> | readonly OperatorRow<NoInfer<Value>>[])[],
): Combinator<Value> {
  const table = levels({
    prefix: (operator, { node, map }) => ({ form: "prefix", operator, node, map }),
    postfix: (operator, { node, map }) => ({ form: "postfix", operator, node, map }),
    infix: (form, operator, { node, map }) => ({ form, operator, node, map }),
  }).flatMap((level, index, { length }) =>
    [level].flat().map((row) => ({ ...row, power: length - index })),
  );
  const byPower = new Map<number, Shape>();
  const expressionFrom = (minPower: number): Shape => {
    const allowed = suffixes.filter(({ power }) => power >= minPower);
    if (!byPower.has(minPower)) {
      byPower.set(minPower, allowed.length > 0 ? new Expression(head, allowed) : head);
    }
    return byPower.get(minPower)!;
  };
  const operandOf = (row: RankedRow) =>
    new Lazy(() => expressionFrom(operandPower(row)), undefined);

  // A prefix may start any operand, however loose it is, as in `2 ^ -1`.
  const prefixed = table
    .filter(({ form }) => form === "prefix")
    .map((row) => {
      const shape = pair(row, operandOf(row), (values) => apply(row, values));
      return row.node === undefined ? shape : new InNode(shape, row.node);
    });
  const atom = shapeOf(operand, "operators");
  const start = prefixed.length > 0 ? new Choice([...prefixed, atom]) : atom;
  const head = atom instanceof Labelled ? new Labelled(start, atom.name()) : start;
  const suffixes = table
    .filter(({ form }) => form !== "prefix")
    .map((row) => suffixFor(row, operandOf(row)));
  return combinator(expressionFrom(0));
}

type RankedRow = OperatorRow<unknown> & { readonly power: number };

function suffixFor(row: RankedRow, right: Shape): Suffix {
  const { form, power, node } = row;
  if (form === "postfix") {
    const shape = shapeOf(row.operator, "postfix");
    return { form, power, node, shape, build: (values) => apply(row, values) };
  }
  if (!GROUPINGS.includes(form)) {
    throw new GrammarError(
      `\`infix\` groups "left", "right" or "none", not ${JSON.stringify(form)}`,
    );
  }
  const build = ([left, rest]: unknown[]) => apply(row, [left, ...(rest as unknown[])]);
  return { form, power, node, shape: pair(row, right, (values) => values), build };
}

function pair(
  { operator }: OperatorRow<unknown>,
  operand: Shape,
  build: (values: unknown[]) => unknown,
): Shape {
  const steps = [shapeOf(operator, "operators"), operand].map((shape) => ({
    shape,
    isSkipped: false,
  }));
  return new Sequence(steps, build);
}

function apply({ map }: OperatorRow<unknown>, values: unknown[]): unknown {
  if (!map) throw new GrammarError("an operator has no `map`, so its expression has no value");
  return map(...(values as never[]));
}
