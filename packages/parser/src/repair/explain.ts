import { type TextRange, UNKNOWN } from "#syntax";
import type { Diagnostic, Fix } from "../diagnostic.js";
import {
  describeFailure,
  describeToken,
  type Failure,
  mismatch,
  missingRange,
  pointAtOpener,
  singleFix,
} from "../engine/failure.js";
import type { Grammar } from "../engine/grammar.js";
import * as Role from "../engine/role.js";
import type { Finding } from "./search.js";

const SEPARATOR = /^(?:[,;:=]|[-=]>)$/;

/**
 * The one diagnostic for a slip. It stands where the repair does, which may be well before the
 * place where the parser noticed. `atSite` is how the parser fails just there, if that is known.
 */
export function explain(
  grammar: Grammar,
  text: string,
  failure: Failure,
  atSite: Failure | undefined,
  finding: Finding,
): Diagnostic {
  const { edit } = finding.candidate;
  const fix = finding.isSure ? fixFor(grammar, text, finding) : undefined;
  const diagnostic =
    edit.to > edit.from
      ? explainDeletion(grammar, text, failure, finding)
      : explainInsertion(grammar, text, failure, atSite ?? failure, finding);
  return fix ? { ...diagnostic, fix } : diagnostic;
}

/** The diagnostic for a line that was dropped from `cut` on, since it led the lexer astray. */
export function explainCut(grammar: Grammar, text: string, { start, end }: TextRange): Diagnostic {
  const found = describeToken(grammar, text, { kind: UNKNOWN, start, end });
  const message = `a quote or bracket seems to be missing in ${found}`;
  return { code: "unexpected-token", message, start, end, expected: [], found, related: [] };
}

function explainDeletion(
  grammar: Grammar,
  text: string,
  failure: Failure,
  finding: Finding,
): Diagnostic {
  const { edit, repair } = finding.candidate;
  const { tokens, error } = finding.window;
  const original = describeFailure(grammar, text, failure);
  if (edit.from === error) {
    const isWrongCloser = edit.insert.some((kind) => grammar.roles[kind] === Role.Closer);
    const related = isWrongCloser && failure.bracket ? pointAtOpener(grammar, failure.bracket) : [];
    return { ...original, code: "unexpected-token", start: repair.start, end: repair.end, related };
  }
  const token = tokens[edit.from]!;
  // What was typed so far is no mistake in itself: it is unfinished.
  const isUnfinished =
    edit.to - edit.from > 1 ||
    (edit.to === error && !failure.afterLineBreak && !isPunctuation(grammar, token.kind));
  if (isUnfinished) {
    const end = Math.max(repair.end, missingRange(failure).end);
    const start = edit.to > error ? failure.start : repair.start;
    return { ...original, code: "unexpected-token", start, end };
  }

  const found = describeToken(grammar, text, token);
  const role = grammar.roles[token.kind];
  let message = `did not expect ${found}`;
  if (role === Role.Opener) message = `this ${found} is never closed`;
  else if (role === Role.Closer) message = `this ${found} has nothing to close`;
  else if (edit.to === error) return { ...original, ...missingRange(failure) };
  return {
    code: "unexpected-token",
    message,
    start: token.start,
    end: token.end,
    expected: [],
    found,
    related: [],
  };
}

function explainInsertion(
  grammar: Grammar,
  text: string,
  failure: Failure,
  atSite: Failure,
  { candidate: { edit }, window: { tokens, error } }: Finding,
): Diagnostic {
  const { bracket } = atSite;
  const closer = bracket && grammar.closers[bracket.kind];
  const related =
    bracket && edit.insert.some((kind) => kind === closer) ? pointAtOpener(grammar, bracket) : [];
  const place = { code: "missing-token", ...missingRange(atSite), related };
  if (edit.from === error) return { ...describeFailure(grammar, text, failure), ...place };

  const found = describeToken(grammar, text, tokens[edit.from]!);
  const { display, literal } = grammar.kinds[edit.insert[0]!]!;
  const listed = literal === undefined ? describeFailure(grammar, text, atSite).expected : [];
  const expected = listed.length === 1 ? listed : [display];
  const message = display === found ? `expected another ${display}` : mismatch(expected, found);
  return { message, expected, found, ...place };
}

function isPunctuation({ kinds }: Grammar, kind: number): boolean {
  const { literal, isKeyword } = kinds[kind]!;
  return literal !== undefined && !isKeyword;
}

/** A fix is offered only where it invents no name or value and throws none away. */
function fixFor(grammar: Grammar, text: string, { candidate, window }: Finding): Fix | undefined {
  const { edit, repair } = candidate;
  const { kinds, roles } = grammar;
  const { tokens, error } = window;
  const isMark = (kind: number) => isPunctuation(grammar, kind);
  if (edit.to - edit.from > 1 || !edit.insert.every(isMark)) return undefined;
  const spelling = edit.insert.map((kind) => kinds[kind]!.literal).join("");
  const { start, end } = repair;
  // An operator that happens to fit is a guess; a separator or a bracket is not.
  const isSure = (kind: number) =>
    roles[kind] === Role.Closer || SEPARATOR.test(kinds[kind]!.literal ?? "");
  if (end === start) {
    const previous = tokens[edit.from - 1];
    const at = previous?.isMadeUp === false ? previous.end : start;
    const isLoneOpener = edit.insert.length === 1 && roles[edit.insert[0]!] === Role.Opener;
    if (!isLoneOpener && !edit.insert.every(isSure)) return undefined;
    const space = /^[={-]/.test(spelling) && /\s/.test(text.charAt(at)) ? " " : "";
    return singleFix(`Insert \`${spelling}\``, { start: at, end: at, text: space + spelling });
  }
  const { kind } = tokens[edit.from]!;
  const removed = describeToken(grammar, text, { kind, start, end });
  if (spelling !== "") {
    return edit.insert.every(isSure) && (isMark(kind) || (kind === UNKNOWN && end - start === 1))
      ? singleFix(`Replace ${removed} with \`${spelling}\``, { start, end, text: spelling })
      : undefined;
  }
  const isNoise = /^[\p{C}\p{Z},;]+$/u.test(text.slice(start, end));
  const isDoubled = kind === tokens[edit.from - 1]?.kind && isSure(kind);
  const isStray = roles[kind] === Role.Closer || (edit.from === error && (isNoise || isDoubled));
  // Taking the token out must not join its neighbours.
  const joins = /\w/.test(text.charAt(start - 1)) && /\w/.test(text.charAt(end));
  return isStray
    ? singleFix(`Remove ${removed}`, { start, end, text: joins ? " " : "" })
    : undefined;
}
