// The order in which explanations of an error are tried: the cheap ones first.
import { EOF } from "#syntax";
import { NO_INDENT } from "../engine/lines.js";
import * as Role from "../engine/role.js";
import { TUNING } from "../tuning.js";
import { earlyClosers, emptyPair, lostOpeners, strayClosers, strayOpeners } from "./brackets.js";
import { completeLine, isHeadLost } from "./complete-line.js";
import type { Culprit } from "./culprit.js";
import type { Edit } from "./edit.js";
import { lostFirstWords, lostHeaders, reindentations } from "./indentation.js";
import type { Judge } from "./judge.js";
import {
  deletion,
  editsAtSites,
  evidentEdits,
  hasLeftSpace,
  insertion,
  insertionsAt,
  replacements,
  wantedAt,
} from "./one-token.js";
import { cutsBeforeRunaway } from "./runaway.js";
import { lineEndBefore, lineStartAfter, lineStartOf, nextLineOf, type Scene } from "./scene.js";
import { vocabularyOf } from "./spelling.js";
import {
  endingsAt,
  endingsAtError,
  fenceSites,
  halfTypedWords,
  isAtCaret,
  skipsToLineEnd,
} from "./unfinished.js";

/** The ways to explain an error. Each is tried only if none before it has settled the matter. */
const QUICK = [tryRunaway, tryUnfinished, tryOneTokenHere];
const THOROUGH = [tryOneTokenEarlier, tryLostHead, trySkipping];

/** Tries the explanations that take a few trials. */
export function searchQuickly(judge: Judge): void {
  for (const explain of QUICK) if (!judge.isSettled) explain(judge);
}

/** Goes on to those that take many. */
export function searchThoroughly(judge: Judge): void {
  const { p, failure } = judge.scene;
  if (!p.session.plan.isAmpleAt(failure.start)) return;
  const { best, scene } = judge;
  const dropsText =
    best !== undefined &&
    best.edit.to > best.edit.from &&
    best.edit.cost > TUNING.insertion + TUNING.guess;
  if (isAboveBody(scene) && (!judge.isSettled || dropsText))
    completeHead(judge, lineStartOf(scene.tokens, lineStartAfter(scene, scene.error)));
  for (const explain of THOROUGH) if (!judge.isSettled) explain(judge);
}

/** Whether the error is in or just before the first line of a body whose head does not open it. */
function isAboveBody(scene: Scene): boolean {
  const { p, tokens, error } = scene;
  const line = lineStartOf(tokens, lineStartAfter(scene, error));
  const last = lineEndBefore(scene, line) - 1;
  if (
    last < 0 ||
    (p.grammar.roles[tokens[last]!.kind] === Role.Opener &&
      tokens[line]!.seen?.holder?.start === tokens[line]!.start)
  )
    return false;
  return tokens[line]!.indent > (tokens[last]!.seen!.holder?.indent ?? 0) + 1;
}

/** Looks for a bracket to add or drop at a token where the layout says that one is amiss. */
export function searchBracket(judge: Judge, fault: Culprit["fault"]): void {
  const { scene } = judge;
  const { error } = scene;
  if (fault === "runaway") tryRunaway(judge);
  else if (fault === "unclosed") judge.tryAll([...endingsAt(scene, error), ...strayOpeners(scene)]);
  else if (fault === "stray")
    judge.tryAll([
      deletion(scene, error),
      ...(scene.tokens[error]!.indent === NO_INDENT ? lostOpeners(scene, error) : []),
      ...evidentEdits(scene),
    ]);
  else {
    judge.tryAll(evidentEdits(scene));
    if (!judge.isSettled) completeHead(judge, error);
  }
}

function tryRunaway(judge: Judge): void {
  judge.tryAll(cutsBeforeRunaway(judge.scene));
}

function tryUnfinished(judge: Judge): void {
  const { scene } = judge;
  const { error, failure } = scene;
  const sites = fenceSites(scene);
  const edits = [
    ...evidentEdits(scene),
    ...earlyClosers(scene),
    ...halfTypedWords(scene),
    ...reindentations(scene),
    ...lostFirstWords(scene),
    ...lostHeaders(scene),
    ...sites.flatMap((site) => endingsAt(scene, site)),
  ];
  const { required } = failure;
  if (
    required !== undefined &&
    sites.includes(error) &&
    wantedAt(scene, failure).includes(required)
  ) {
    edits.push(insertion(scene, error, required));
  }
  const first = lineStartOf(scene.tokens, error);
  if (first === error - 1 && scene.tokens[first]!.seen!.isMisfit)
    edits.push(deletion(scene, first));
  if (first < error && hasLeftSpace(scene.p.text, scene.tokens[first]!) && !sites.includes(error)) {
    edits.push(
      ...insertionsAt(scene, first).filter(
        ({ isLeading, cost }) => isLeading && cost < TUNING.unfinished,
      ),
    );
  }
  if (isAtCaret(scene)) {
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
  return [
    ...insertions,
    ...emptyPair(scene),
    ...replacements(scene, wantedAt(scene, failure)),
    deletion(scene, error),
  ];
}

/** A slip often parses for a while, so that its error shows some tokens later. */
function tryOneTokenEarlier(judge: Judge): void {
  const { p, failure } = judge.scene;
  const { equality } = vocabularyOf(p.grammar);
  const isAtEquals = p.grammar.kinds[failure.kind]!.literal === "=";
  judge.tryAll([
    ...editsAtSites(judge.scene),
    ...replacements(judge.scene, equality === undefined || !isAtEquals ? [] : [equality]),
    ...strayOpeners(judge.scene),
    ...strayClosers(judge.scene),
  ]);
}

/** A line that lost its end may have lost the head of the body below it. */
function tryLostHead(judge: Judge): void {
  const { scene } = judge;
  const { tokens, error } = scene;
  const own = lineStartOf(tokens, lineStartAfter(scene, error));
  const lines = [...new Set([...bodyStarts(scene), own])];
  for (const line of lines.filter((it) => it > 0).slice(0, 2)) {
    if (!judge.isSettled) completeHead(judge, line);
  }
  if (judge.isSettled || own > error || tokens[error]!.indent !== NO_INDENT) return;
  completeLine(judge, error, error, TUNING.completionTrials / 4);
  const next = nextLineOf(tokens, error);
  const end = lineEndBefore(scene, next);
  if (
    !judge.isSettled &&
    tokens[next]!.indent > (tokens[error]!.seen!.holder?.indent ?? 0) &&
    end >= error
  ) {
    completeLine(judge, error, end, TUNING.completionTrials / 2);
  }
}

function completeHead(judge: Judge, body: number): void {
  const { scene } = judge;
  const end = lineEndBefore(scene, body);
  if (!scene.tokens[end]!.seen) return;
  if (!isHeadLost(scene, end)) judge.tryAll([...lostOpeners(scene, end), ...strayClosers(scene)]);
  if (!judge.isSettled || judge.best!.edit.to > judge.best!.edit.from)
    completeLine(judge, end, end, TUNING.completionTrials);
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
