import { oncePer } from "#ide";
import type { LanguageSupport } from "whitebeam/ide";
import { type Pattern, pattern } from "whitebeam/patterns";
import type { PatternQuery } from "./rule.js";

/** A rule may make up patterns from what it finds in files, so only so many are kept. */
const MAX_KEPT = 5000;

const cacheOf = oncePer((_: LanguageSupport) => ({
  byObject: new WeakMap<PatternQuery, Pattern>(),
  byText: new Map<string, Pattern>(),
}));

/** Whether a rule subscribes to a pattern, in any of its forms. */
export function isPattern(subject: unknown): subject is string | PatternQuery | Pattern {
  if (typeof subject === "string") return true;
  if (typeof subject !== "object" || !subject || "cast" in subject) return false;
  return "pattern" in subject || "source" in subject;
}

/** A rule's pattern in the language of a support. It is read when first needed, and then kept. */
export function compile(
  support: LanguageSupport,
  subject: string | PatternQuery | Pattern,
): Pattern {
  if (typeof subject === "object" && "source" in subject) return subject;
  const query = typeof subject === "string" ? { pattern: subject } : subject;
  const { byObject, byText } = cacheOf(support);
  let compiled = byObject.get(query);
  if (compiled) return compiled;
  const key = keyOf(query);
  compiled = key === undefined ? undefined : byText.get(key);
  const { pattern: source, ...options } = query;
  compiled ??= pattern(support, source, options);
  if (byText.size >= MAX_KEPT) byText.clear();
  if (key !== undefined) byText.set(key, compiled);
  byObject.set(query, compiled);
  return compiled;
}

/** A text that stands for a query, if it is plain data. A function may close over one file's state. */
function keyOf(query: PatternQuery): string | undefined {
  let isPlain = true;
  const key = JSON.stringify(query, (_, value: unknown) => {
    if (value instanceof RegExp) return { regExp: String(value) };
    if (value !== Object(value) || Array.isArray(value)) return value;
    isPlain &&= Object.getPrototypeOf(value) === Object.prototype;
    return isPlain ? value : undefined;
  });
  return isPlain ? key : undefined;
}
