import type { Diagnostic } from "../diagnostic.js";
import { corrupt } from "./error.js";

type Check = (value: unknown) => boolean;

/** Reads diagnostics from JSON. Fields that it does not know are kept, so later ones can be added. */
export function parseDiagnostics(json: string): Diagnostic[] {
  let value: unknown;
  try {
    value = JSON.parse(json);
  } catch {
    throw corrupt("the diagnostics are not JSON");
  }
  if (!isListOf(isDiagnostic)(value)) throw corrupt("a diagnostic is malformed");
  return value as Diagnostic[];
}

function isDiagnostic(value: unknown): boolean {
  const range = { start: Number.isFinite, end: Number.isFinite };
  const isChange = has({ ...range, text: isString });
  const isFix = has({ title: isString, changes: isListOf(isChange) });
  return has({
    ...range,
    code: isString,
    message: isString,
    expected: isListOf(isString),
    found: optional(isString),
    related: isListOf(has({ ...range, message: isString })),
    fix: optional(isFix),
    suggestions: optional(isListOf(isFix)),
  })(value);
}

function isString(value: unknown): boolean {
  return typeof value === "string";
}

function isListOf(check: Check): Check {
  return (value) => Array.isArray(value) && value.every(check);
}

function optional(check: Check): Check {
  return (value) => value === undefined || check(value);
}

function has(fields: Readonly<Record<string, Check>>): Check {
  return (value) =>
    typeof value === "object" &&
    value !== null &&
    Object.entries(fields).every(([name, check]) => check(value[name as keyof object]));
}
