import { oncePer } from "#ide";
import { type Language, quote } from "whitebeam";
import { PatternError } from "../error.js";
import { type Hole, splitAtHoles } from "../read/draft.js";
import { readPattern } from "../read/read.js";
import type { Pattern } from "../types.js";
import { breaksLine } from "./tokens.js";

/** A stretch of a template: code within a line, a line break with its indentation, or a hole. */
export type TemplatePart =
  | { readonly type: "code"; readonly text: string }
  | { readonly type: "break"; readonly indentation: string }
  | { readonly type: "one" | "many"; readonly name: string };

/** A template that is known to parse, and to name only its pattern's holes. */
export interface Template {
  /** Empty if the template removes what it matches. */
  readonly parts: readonly TemplatePart[];
  readonly comments: readonly string[];
  /** One level of its indentation, if every line has a whole number of them. */
  readonly unit: string | undefined;
}

/** Several items are no fragment that a grammar can place, so they are tried in the usual lists. */
const LISTS = ["[$PATTERN]", "{$PATTERN}", "x = {$PATTERN}", "x($PATTERN)"];

const lastReadFor = oncePer((_: Pattern) => new Map<string, Template>());
const MAX_REMEMBERED = 16;

/** Reads a template for a pattern, or throws a `PatternError`. */
export function readTemplate(pattern: Pattern, source: string): Template {
  if (typeof source !== "string") throw new TypeError("a template must be a string");
  const known = lastReadFor(pattern);
  if (known.size > MAX_REMEMBERED) known.clear();
  if (!known.has(source)) known.set(source, read(pattern, source));
  return known.get(source)!;
}

function read(pattern: Pattern, source: string): Template {
  const { language } = pattern;
  const written = splitAtHoles(source);
  // With a name of the same length in each hole, the lexer can tell where the strings are.
  let masked = source;
  for (const { start, end } of written.holes)
    masked = overwrite(masked, start, "x".repeat(end - start));
  const tokens = [...language.lexer.tokenize(masked)];
  const tokenAt = (offset: number) => tokens.find(({ end }) => end > offset)!;
  const holes = written.holes.filter(({ start, end }) => {
    const { text, kind } = tokenAt(start);
    return text.trim().length <= end - start || kind === language.kinds.UNKNOWN;
  });
  for (const hole of holes) checkHole(pattern, source, hole);
  if (tokens.some(({ isTrivia, text }) => !isTrivia && text.trim()))
    checkCode(pattern, source, holes);

  const margin = /^[ \t]*(?=\S)/m.exec(source)?.[0] ?? "";
  const [first, last] = [source.length - source.trimStart().length, source.trimEnd().length];
  const cuts: { start: number; end: number; part?: TemplatePart }[] = [
    ...holes.map(({ start, end, type, name }) => ({ start, end, part: { type, name: name! } })),
    ...written.escapes.map((start) => ({ start, end: start + 1 })),
  ];
  for (const { 0: all, 1: lineEnd, 2: own, index: start } of source.matchAll(
    /(\r\n?|\n)([ \t]*)/g,
  )) {
    const lineStart = start + lineEnd!.length;
    if (start < first || start >= last || !breaksLine(tokenAt(start), lineStart, source)) continue;
    const indentation = own!.startsWith(margin) ? own!.slice(margin.length) : "";
    cuts.push({ start, end: start + all.length, part: { type: "break", indentation } });
  }
  const parts: TemplatePart[] = [];
  let at = first;
  for (const { start, end, part } of [
    ...cuts.sort((a, b) => a.start - b.start),
    { start: last, end: last },
  ]) {
    if (start > at) parts.push({ type: "code", text: source.slice(at, start) });
    if (part) parts.push(part);
    at = end;
  }
  const comments = tokens.filter(({ isTrivia, text }) => isTrivia && text.trim());
  return {
    parts,
    comments: comments.map(({ start, end }) => source.slice(start, end).trim()),
    unit: unitOf(parts),
  };
}

function checkHole({ holes }: Pattern, source: string, hole: Hole): void {
  if (hole.name !== undefined && holes.get(hole.name) === hole.type) return;
  const known = [...holes].map(([name, type]) => `\`${type === "one" ? "$" : "$$$"}${name}\``);
  const reason = `the pattern does not capture ${quote(hole.spelling)}; it has ${known.join(", ") || "no named hole"}`;
  throw new PatternError(source, reason, hole, undefined, "template");
}

function checkCode({ language, context }: Pattern, source: string, holes: readonly Hole[]): void {
  // A pattern may not start or end with `$$$`, but a template may. There it is read as one item.
  let code = source;
  for (const { type, name, start, end } of holes) {
    const isAtEdge = !source.slice(0, start).trim() || /^[\s;,]*$/.test(source.slice(end));
    if (type === "many" && isAtEdge) code = overwrite(code, start, `$${name}__`);
  }
  // The grammar's search for a context takes longest, so it comes last.
  const contexts = [...(context === undefined ? [] : [context]), "$PATTERN", ...LISTS];
  if (contexts.some((it) => !faultIn(language, code, it))) return;
  const error = faultIn(language, code, undefined);
  if (!error) return;
  const reason = error.reason.replace(/^the pattern/, "the template");
  throw new PatternError(
    source,
    reason,
    error.source === code ? error : undefined,
    undefined,
    "template",
  );
}

function faultIn(language: Language, code: string, context: string | undefined) {
  try {
    return void readPattern(language, code, context);
  } catch (error) {
    if (error instanceof PatternError) return error;
    throw error;
  }
}

function unitOf(parts: readonly TemplatePart[]): string | undefined {
  const indentations = parts.flatMap((it) => (it.type === "break" && it.indentation) || []);
  const [unit] = indentations;
  return unit && indentations.every((it) => !it.replaceAll(unit, "")) ? unit : undefined;
}

function overwrite(text: string, start: number, part: string): string {
  return text.slice(0, start) + part + text.slice(start + part.length);
}
