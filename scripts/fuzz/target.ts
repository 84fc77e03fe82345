/** A seeded source of numbers from 0 up to 1. */
export type Random = () => number;

/** One thing to try. */
export interface Input {
  /** What it takes to try it again by hand. It is printed as JSON. */
  readonly data: object;
  /** Throws if the input shows a fault. */
  check(): void;
  /** Simpler inputs that may show the same fault, the boldest first. */
  simpler(): Iterable<Input>;
}

/** A part of the product and a way to make inputs for it. */
export interface Target {
  readonly name: string;
  /** Its share of the time, relative to the other targets'. */
  readonly weight: number;
  /** The inputs of one seed. Each is checked before the next is asked for. */
  round(random: Random): Iterable<Input>;
}

/** A whole number from 0 up to `limit`. */
export function below(limit: number, random: Random): number {
  return Math.floor(random() * limit);
}

/** From `min` to `max` results of `make`. */
export function some<Item>(min: number, max: number, random: Random, make: () => Item): Item[] {
  return Array.from({ length: min + below(max - min + 1, random) }, make);
}
