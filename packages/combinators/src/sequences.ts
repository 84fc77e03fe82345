import { GrammarError } from "#syntax";
import {
  type Combinator,
  combinator,
  type Part,
  shapeOf,
  type Skipped,
  stepOf,
  type ValueOf,
} from "./combinator.js";
import { Sequence } from "./shapes/sequence.js";
import { Token } from "./shapes/tokens.js";

/** The values of some parts, without those that are skipped. */
export type ValuesOf<Parts extends readonly unknown[]> = Parts extends readonly [
  infer First,
  ...infer Rest,
]
  ? [First] extends [Skipped]
    ? ValuesOf<Rest>
    : [ValueOf<First>, ...ValuesOf<Rest>]
  : Parts extends readonly []
    ? []
    : ValueOf<Exclude<Parts[number], Skipped>>[];

/** The parts one after another. The value is a tuple of those that are not skipped. */
export function seq<const Parts extends readonly Part[]>(
  ...parts: Parts
): Combinator<ValuesOf<Parts>> {
  return combinator(
    new Sequence(
      parts.map((part) => stepOf(part, "seq")),
      (values) => values,
    ),
  );
}

/** The parts one after another, as written. The value is an object of those that are not skipped. */
export function fields<const Parts extends Readonly<Record<string, Part>>>(
  parts: Parts,
): Combinator<{
  -readonly [Name in keyof Parts as Parts[Name] extends Skipped ? never : Name]: ValueOf<
    Parts[Name]
  >;
}> {
  const steps = entriesInOrder(parts, "fields").map(([field, part]) => ({
    ...stepOf(part, "fields"),
    field,
  }));
  const kept = steps.filter(({ isSkipped }) => !isSkipped);
  const build = (values: unknown[]) =>
    Object.fromEntries(kept.map(({ field }, index) => [field, values[index]]));
  return combinator(new Sequence(steps, build));
}

/** Like `seq`, with a separator between each two parts. */
export function separatedTuple<const Parts extends readonly Part[]>(
  separator: Part,
  ...parts: Parts
): Combinator<ValuesOf<Parts>> {
  const between = { shape: shapeOf(separator, "separatedTuple"), isSkipped: true };
  const steps = parts.flatMap((part) => [between, stepOf(part, "separatedTuple")]).slice(1);
  return combinator(new Sequence(steps, (values) => values));
}

/**
 * `inner` between two tokens, with its value. If they are a pair of the language's `brackets`, an
 * error inside is recovered from at the closer.
 */
export function between<const Inner extends Part>(
  open: Part,
  inner: Inner,
  close: Part,
): Combinator<ValueOf<Inner>> {
  const closer = shapeOf(close, "between");
  const shapes = [
    shapeOf(open, "between"),
    shapeOf(inner, "between"),
    closer instanceof Token ? closer.asCloser() : closer,
  ];
  const steps = shapes.map((shape, index) => ({ shape, isSkipped: index !== 1 }));
  return combinator(new Sequence(steps, ([value]) => value));
}

/** The parts of an object, whose order matters. */
export function entriesInOrder(
  parts: Readonly<Record<string, Part>>,
  where: string,
): [string, Part][] {
  const entries = Object.entries(parts);
  const moved = entries.find(([name]) => /^(0|[1-9]\d*)$/.test(name));
  if (!moved) return entries;
  throw new GrammarError(
    `\`${where}\` cannot use the name ${moved[0]}: JavaScript moves such keys to the front`,
  );
}
