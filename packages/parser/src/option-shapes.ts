// The shapes that options can have. The types say the same, but a grammar may be plain JavaScript.
import { GrammarError } from "#syntax";

/** A test of a value, and the words for what passes it. */
export interface Shape {
  readonly name: string;
  readonly fits: (value: unknown) => boolean;
}

/** Makes a shape. */
export function shape(name: string, fits: Shape["fits"]): Shape {
  return { name, fits };
}

/** The same shape, or nothing. */
export function optional({ name, fits }: Shape): Shape {
  return shape(name, (value) => value === undefined || fits(value));
}

/** One of a few values. */
export function oneOf(values: readonly unknown[]): Shape {
  return shape(values.map(describe).join(" or "), (value) => values.includes(value));
}

/** An array whose members all fit. */
export function arrayOf(members: string, fits: Shape["fits"]): Shape {
  return shape(`an array of ${members}`, (value) => Array.isArray(value) && value.every(fits));
}

/** An object whose values all fit. */
export function recordOf(members: string, fits: Shape["fits"]): Shape {
  return shape(
    `an object of ${members}`,
    (value) => isObject(value) && Object.values(value).every(fits),
  );
}

/** Whether a value can have properties. */
export function isObject(value: unknown): value is Record<PropertyKey, unknown> {
  return typeof value === "object" && value !== null;
}

/** Whether a value can be a kind. */
export function isKind(value: unknown): value is number {
  return Number.isInteger(value) && (value as number) >= 0;
}

/** Whether a value is an array or a set of kinds. */
export function areKinds(value: unknown): value is Iterable<number> {
  return (
    isObject(value) &&
    Symbol.iterator in value &&
    [...(value as unknown as Iterable<unknown>)].every(isKind)
  );
}

/** Whether a value is a set of kinds. */
export function isSet(value: unknown): value is Iterable<number> {
  return isObject(value) && typeof value["has"] === "function" && areKinds(value);
}

/** Throws unless each option has its shape. Other properties pass, as options are often spread. */
export function checkShapes(
  owner: string,
  options: unknown,
  shapes: Readonly<Record<string, Shape>>,
): void {
  if (!isObject(options) || Array.isArray(options)) {
    throw new GrammarError(`${owner} must be given as an object, but is ${describe(options)}`);
  }
  for (const [option, { name, fits }] of Object.entries(shapes)) {
    if (fits(options[option])) continue;
    const given = describe(options[option]);
    throw new GrammarError(`\`${option}\` of ${owner} must be ${name}, but is ${given}`);
  }
}

function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "function") return "a function";
  if (!isObject(value)) return String(value);
  if (Array.isArray(value)) return `[${value.map(describe).join(", ")}]`;
  return isSet(value) ? `a set of ${[...value].length}` : "an object";
}
