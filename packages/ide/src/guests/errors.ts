import type { Diagnostic, Fix, Parse, TextRange } from "whitebeam";
import { inTextOrder } from "../damage.js";
import type { LanguageOrSupport } from "../support.js";
import type { Guest } from "./guest.js";
import { fileLayer, type Layer } from "./layer.js";

/** The parse's diagnostics and those of all its guests, each once and in text order. */
export function syntaxErrors(support: LanguageOrSupport, parse: Parse): readonly Diagnostic[] {
  const [, ...guests] = fileLayer(support, parse).layersIn(parse.root);
  const injected = guests.filter((it) => !it.isEmbedded).flatMap(errorsIn);
  if (injected.length === 0) return parse.diagnostics;
  return [...parse.diagnostics, ...injected].sort(inTextOrder);
}

/** A guest's problem at the file's offsets, without the fixes that would touch a hole. */
export function problemInHost<Problem extends Diagnostic>(guest: Guest, problem: Problem): Problem {
  const moved = (it: Fix): Fix[] =>
    it.changes.some((change) => guest.touchesHole(change))
      ? []
      : [{ ...it, changes: it.changes.map((change) => guest.toHost(change)) }];
  const { fix: own, related, suggestions, ...rest } = problem;
  const [fix] = own ? moved(own) : [];
  return {
    ...guest.toHost(rest),
    related: related.map((it) => guest.toHost(it)),
    ...(fix && { fix }),
    ...(suggestions && { suggestions: suggestions.flatMap(moved) }),
  } as unknown as Problem;
}

/** A hole may stand for anything, so from the first error beside one the parser only guesses. */
function errorsIn(guest: Layer): Diagnostic[] {
  const { parse } = guest;
  const isBesideHole = (range: TextRange) => guest.touchesHole(withNeighbours(parse, range));
  const doubtful = parse.diagnostics.findIndex(
    (it) => guest.pieces.all.length > 1 && [it, ...it.related].some(isBesideHole),
  );
  const sure = doubtful < 0 ? parse.diagnostics : parse.diagnostics.slice(0, doubtful);
  return sure.map((it) => problemInHost(guest, it));
}

/** A range that reaches a unit into the code on each side. */
function withNeighbours({ root }: Parse, { start, end }: TextRange): TextRange {
  let { left } = root.tokenAtOffset(start);
  while (left?.isTrivia) left = left.previousToken;
  let { right } = root.tokenAtOffset(end);
  while (right?.isTrivia) right = right.nextToken;
  return {
    start: left ? Math.min(start, left.end) - 1 : 0,
    end: right ? Math.max(end, right.start) + 1 : root.end,
  };
}
