// The order in which explanations of an error are tried: the cheap ones first.
import { EOF } from "#syntax";
import { followsBlankLine, NO_INDENT } from "../engine/lines.js";
import * as Role from "../engine/role.js";
import { TUNING } from "../tuning.js";
import { completeLine } from "./complete-line.js";
import type { Edit } from "./edit.js";
import { fixFor } from "./fix.js";
import type { Judge } from "./judge.js";
import {
  deletion,
  evidentEdits,
  insertion,
  insertionsAt,
  replacements,
  sitesOf,
} from "./one-token.js";
import { cutsBeforeRunaway } from "./runaway.js";
import { lineEndBefore, lineStartAfter, lineStartOf, nextLineOf, type Scene } from "./scene.js";
import { endingsAt, endingsAtError, fenceSites, skipsToLineEnd } from "./unfinished.js";

/** The ways to explain an error. Each is tried only if none before it has settled the matter. */
const QUICK = [tryRunaway, tryUnfinished, tryOneTokenHere];
const THOROUGH = [tryOneTokenEarlier, tryLostHead, trySkipping];

/** Tries the explanations that take a few trials. */
export function searchQuickly(judge: Judge): void {
  for (const explain of QUICK) if (!judge.isSettled) explain(judge);
}

/** Goes on to those that take many. */
export function searchThoroughly(judge: Judge): void {
  for (const explain of THOROUGH) if (!judge.isSettled) explain(judge);
}

/** Looks for a bracket to add or drop at a token where the layout says that one is amiss. */
export function searchBracket(judge: Judge, fault: "unclosed" | "unopened" | "stray"): void {
  const { scene } = judge;
  const { error } = scene;
  if (fault === "unclosed") judge.tryAll([...endingsAt(scene, error), ...strayOpeners(scene)]);
  else if (fault === "stray") judge.tryAll([deletion(scene, error), ...lostOpeners(scene, error)]);
  else completeHead(judge, error);
}

function tryRunaway(judge: Judge): void {
  judge.tryAll(cutsBeforeRunaway(judge.scene));
}

function tryUnfinished(judge: Judge): void {
  const { scene } = judge;
  const { error, failure } = scene;
  const sites = fenceSites(scene);
  const edits = [...evidentEdits(scene), ...sites.flatMap((site) => endingsAt(scene, site))];
  if (failure.required !== undefined && sites.includes(error)) {
    edits.push(insertion(scene, error, failure.required));
  }
  const isLastOnLine = scene.tokens[lineStartAfter(scene, error + 1)]?.indent !== NO_INDENT;
  if (isLastOnLine && failure.kind !== EOF) {
    edits.push(...editsAtError(scene), ...skipsToLineEnd(scene));
  }
  judge.tryAll(edits);
}

function tryOneTokenHere(judge: Judge): void {
  judge.tryAll([...editsAtError(judge.scene), ...endingsAtError(judge.scene)]);
}

function editsAtError(scene: Scene): Edit[] {
  const { error, failure } = scene;
  const insertions = insertionsAt(scene, error);
  if (failure.kind === EOF) return insertions;
  return [...insertions, ...replacements(scene), deletion(scene, error)];
}

/** A slip often parses for a while, so that its error shows some tokens later. */
function tryOneTokenEarlier(judge: Judge): void {
  judge.tryAll([
    ...editsAtSites(judge.scene),
    ...strayOpeners(judge.scene),
    ...strayClosers(judge.scene),
  ]);
}

/** A line that lost its end may have lost the head of the body below it. */
function tryLostHead(judge: Judge): void {
  const { scene } = judge;
  const { tokens, error } = scene;
  const lines = [...new Set([...bodyStarts(scene), lineStartOf(tokens, error)])];
  for (const line of lines.filter((it) => it > 0).slice(0, 2)) {
    if (!judge.isSettled) completeHead(judge, line);
  }
  if (!judge.isSettled && tokens[error]!.indent === NO_INDENT) {
    completeLine(judge, error, error, TUNING.completionTrials / 4);
  }
  if (judge.isSettled) return;
  const next = nextLineOf(tokens, error);
  const end = lineEndBefore(scene, next);
  if (tokens[next]!.indent > (tokens[error]!.seen!.holder?.indent ?? 0) && end >= error) {
    completeLine(judge, error, end, TUNING.completionTrials / 2);
  }
}

function completeHead(judge: Judge, body: number): void {
  const { scene } = judge;
  const end = lineEndBefore(scene, body);
  const { p, tokens } = scene;
  const isLineLost = end > 0 && followsBlankLine(p.text, tokens[end - 1]!.end, tokens[body]!.start);
  if (!isLineLost) judge.tryAll([...lostOpeners(scene, end), ...strayClosers(scene)]);
  if (!judge.isSettled) completeLine(judge, end, end, TUNING.completionTrials);
}

/** Longer stretches of junk within the line of the error. */
function trySkipping(judge: Judge): void {
  const { scene } = judge;
  const { tokens, error } = scene;
  const lineStart = lineStartOf(tokens, error);
  const lineEnd = lineEndBefore(scene, nextLineOf(tokens, error));
  const skip = (from: number, to: number): Edit[] => {
    const cost =
      TUNING.deletion +
      TUNING.insertion / 2 +
      TUNING.furtherToken * (to - from + 2 * (error - from));
    return from >= lineStart && to <= lineEnd && to > from + 1
      ? [{ from, to, insert: [], cost }]
      : [];
  };
  const edits = [...skipsToLineEnd(scene), ...skip(lineStart, lineEnd), ...skip(error, lineEnd)];
  for (let length = 2; length <= TUNING.sites / 2; length++) {
    edits.push(...skip(error, error + length), ...skip(error - 1, error - 1 + length));
  }
  judge.tryAll(edits);
}

/** A fix is offered only for a repair that has no close rival, so those must all be known. */
export function tryRivals(judge: Judge): void {
  const { best, scene } = judge;
  if (!best?.isConvincing || !fixFor(scene, best)) return;
  if (best.score + TUNING.certainty <= TUNING.insertion - TUNING.spacing) return;
  // What is missing at the end of a line can only be mistaken for the same thing earlier in it.
  const { from, to, insert } = best.edit;
  const endsLine = to === from && scene.tokens[lineStartAfter(scene, from)]!.indent !== NO_INDENT;
  if (endsLine && insert.length > 1) return;
  const first = lineStartOf(scene.tokens, Math.max(0, from - 1));
  const rivals = endsLine
    ? Array.from({ length: from - first }, (_, at) => insertion(scene, first + at, insert[0]!))
    : editsAtSites(scene);
  judge.tryAll(
    [...rivals.filter((it) => it.from > 0 || !endsLine), ...strayOpeners(scene)],
    TUNING.certainty,
  );
}

function editsAtSites(scene: Scene): Edit[] {
  return sitesOf(scene).flatMap((site) => {
    const edits = insertionsAt(scene, site);
    return scene.tokens[site]!.kind === EOF ? edits : [...edits, deletion(scene, site)];
  });
}

/** Where the bodies start that the first line out of step, and the error's line, are in or close. */
function bodyStarts({ tokens, error, p }: Scene): number[] {
  const misfit = tokens.findIndex(({ seen }) => seen?.isMisfit);
  return (misfit < 0 ? [error] : [misfit, error]).map((from) => {
    let line = lineStartOf(tokens, from);
    const { kind, indent } = tokens[line]!;
    const level = p.grammar.roles[kind] === Role.Closer ? indent + 2 : indent - 1;
    while (line > 0 && tokens[lineStartOf(tokens, line - 1)]!.indent >= level) {
      line = lineStartOf(tokens, line - 1);
    }
    return line;
  });
}

/** Drops an opener that is still open at the error. */
function strayOpeners(scene: Scene): Edit[] {
  const edits: Edit[] = [];
  for (
    let open = scene.failure.bracket;
    open && open.start >= scene.tokens[0]!.start;
    open = open.outer
  ) {
    const site = scene.tokens.findIndex(
      ({ start, end }) => start === open.start && end === open.end,
    );
    if (site >= 0 && scene.tokens[site + 1]!.indent === NO_INDENT)
      edits.push(deletion(scene, site));
  }
  return edits;
}

/** Drops a closer that stands out of line, or in the middle of a line though its opener ends one. */
function strayClosers(scene: Scene): Edit[] {
  const { tokens, error, p } = scene;
  return tokens.slice(0, error).flatMap(({ kind, indent, seen }, site) => {
    if (p.grammar.roles[kind] !== Role.Closer) return [];
    const opener = seen!.failure.bracket?.start ?? -1;
    const isAcrossLines = opener < tokens[lineStartOf(tokens, site)]!.start;
    return (indent === NO_INDENT ? isAcrossLines : seen!.isMisfit) ? [deletion(scene, site)] : [];
  });
}

/** Inserts an opener somewhere on the line up to the token at `end`. */
function lostOpeners(scene: Scene, end: number): Edit[] {
  const { tokens, p } = scene;
  const first = Math.max(lineStartOf(tokens, Math.max(0, end - 1)), end - TUNING.sites * 2);
  const edits: Edit[] = [];
  for (let site = end; site >= first; site--) edits.push(...insertionsAt(scene, site));
  return edits.filter(({ insert }) => p.grammar.roles[insert[0]!] === Role.Opener);
}
