import { quote } from "whitebeam";
import { PatternError } from "../error.js";
import { PLACEHOLDER } from "./draft.js";
import type { Attempt } from "./stand-ins.js";
import { solidTokenFrom } from "./probe.js";

const ADVICE = `as its context, with ${PLACEHOLDER} in its place`;

/** Throws what is wrong with the attempt that got furthest, in the pattern's own offsets and words. */
export function fail({ draft, fault, parse }: Attempt, context?: string): never {
  const { source } = draft.fragment;
  const lead =
    fault?.start === 0 && /^\w/.test(source)
      ? `if ${quote(/\w+/.exec(source)![0])} needs other code before it, give that code`
      : "if it is part of something larger, give that";
  const advice = context === undefined ? `${lead} ${ADVICE}` : undefined;
  if (!fault) {
    const reason = "the pattern is not a whole node, nor a run of whole items";
    throw new PatternError(source, reason, undefined, advice);
  }
  if (context !== undefined && fault.start < draft.range.start) {
    throw new PatternError(context, `in the context: ${fault.message}`, fault);
  }
  const hole = draft.places.findIndex(
    (it) => it.start === solidTokenFrom(parse, fault.start)?.start,
  );
  const spelling = draft.fragment.holes[hole]?.spelling;
  const message =
    spelling && fault.found
      ? fault.message.replace(fault.found, () => quote(spelling))
      : fault.message;
  const range = { start: draft.toSource(fault.start), end: draft.toSource(fault.end) };
  throw new PatternError(source, `not valid ${parse.language.name}: ${message}`, range, advice);
}
