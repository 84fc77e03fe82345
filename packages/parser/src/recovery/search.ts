// The order in which explanations of an error are tried: the cheap ones first.
import { EOF } from "#syntax";
import { NO_INDENT } from "../engine/lines.js";
import { TUNING } from "../tuning.js";
import { earlyClosers, emptyPair, lostOpeners, strayClosers, strayOpeners } from "./brackets.js";
import type { Culprit } from "./culprit.js";
import type { Edit } from "./edit.js";
import { lostFirstWords, lostHeaders, reindentations } from "./indentation.js";
import type { Judge } from "./judge.js";
import { completeHead, tryHeadAbove, tryLostHeads } from "./lost-head.js";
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
import { lineEndBefore, lineStartOf, nextLineOf, type Scene } from "./scene.js";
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
const QUICK = [tryRunaway, tryEvident, tryOneTokenHere];
const THOROUGH = [tryOneTokenEarlier, tryLostHeads, trySkipping];

/** Tries the explanations that take a few trials. */
export function searchQuickly(judge: Judge): void {
  for (const explain of QUICK) if (!judge.isSettled) explain(judge);
}

/** Goes on to those that take many, if the budget allows. */
export function searchThoroughly(judge: Judge): void {
  const { p, failure } = judge.scene;
  if (!p.session.plan.isAmpleAt(failure.start)) return;
  tryHeadAbove(judge);
  for (const explain of THOROUGH) if (!judge.isSettled) explain(judge);
}

/** Looks for a bracket or quote to add or drop at a token where the layout says that one is amiss. */
export function searchCulprit(judge: Judge, fault: Culprit["fault"]): void {
  const { scene } = judge;
  const { tokens, error } = scene;
  switch (fault) {
    case "runaway":
      return tryRunaway(judge);
    case "unclosed":
      return judge.tryAll([...endingsAt(scene, error), ...strayOpeners(scene)]);
    case "stray": {
      const openers = tokens[error]!.indent === NO_INDENT ? lostOpeners(scene, error) : [];
      return judge.tryAll([deletion(scene, error), ...openers, ...evidentEdits(scene)]);
    }
    case "unopened":
      judge.tryAll(evidentEdits(scene));
      if (!judge.isSettled) completeHead(judge, error);
  }
}

function tryRunaway(judge: Judge): void {
  judge.tryAll(cutsBeforeRunaway(judge.scene));
}

/** Tries the unfinished item, which is most of typing, beside the slips that show in the text itself. */
function tryEvident(judge: Judge): void {
  const { scene } = judge;
  const { error, failure } = scene;
  const { required } = failure;
  const sites = fenceSites(scene);
  const isAtLineEnd = sites.includes(error);
  const lacksOneToken =
    isAtLineEnd && required !== undefined && wantedAt(scene, failure).includes(required);
  judge.tryAll([
    ...evidentEdits(scene),
    ...earlyClosers(scene),
    ...halfTypedWords(scene),
    ...reindentations(scene),
    ...lostFirstWords(scene),
    ...lostHeaders(scene),
    ...sites.flatMap((site) => endingsAt(scene, site)),
    ...(lacksOneToken ? [insertion(scene, error, required)] : []),
    ...editsAtLineStart(scene, isAtLineEnd),
    ...(isAtCaret(scene) ? [...editsAtError(scene), ...skipsToLineEnd(scene)] : []),
  ]);
}

/** A line that stands oddly may have a word too many at its start, or one too few. */
function editsAtLineStart(scene: Scene, isAtLineEnd: boolean): Edit[] {
  const { p, tokens, error } = scene;
  const first = lineStartOf(tokens, error);
  const edits =
    first === error - 1 && tokens[first]!.seen!.isMisfit ? [deletion(scene, first)] : [];
  if (first === error || isAtLineEnd || !hasLeftSpace(p.text, tokens[first]!)) return edits;
  const isLikely = ({ isLeading, cost }: Edit) => isLeading && cost < TUNING.unfinished;
  return [...edits, ...insertionsAt(scene, first).filter(isLikely)];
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
