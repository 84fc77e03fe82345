import { lastLineStart } from "#lexer";
import { EOF, type TokenKind, UNKNOWN } from "#syntax";
import type { Failure } from "../engine/failure.js";
import type { Grammar } from "../engine/grammar.js";
import * as Role from "../engine/role.js";
import { NEVER } from "../engine/plan.js";
import type { Session } from "../engine/session.js";
import { completeLine } from "./complete-line.js";
import { Habits } from "./habits.js";
import { type Candidate, Judge } from "./judge.js";
import { type Anomaly, readLayout } from "./layout.js";
import { suggest } from "./suggest.js";
import type { Trial, Trials } from "./trials.js";
import {
  applyEdit,
  type Edit,
  HORIZON,
  lineStartOf,
  MID_LINE,
  NEAR,
  nextLineOf,
  readNear,
  readWindow,
  repairFor,
  type Scene,
  type Window,
} from "./window.js";

/** What a search has to work with. */
export interface Search {
  readonly grammar: Grammar;
  readonly window: Window;
  readonly habits: Habits;
  readonly trials: Trials;
  readonly judge: Judge;
}

/** The outcome of a search. */
export interface Finding {
  readonly candidate: Candidate;
  readonly window: Window;
  readonly isSure: boolean;
}

/** How far back the opener of a closer is sought. */
const FAR_FOR_STRAY_CLOSER = 1 << 16;
/** The most that a repair found at a glance may cost. */
const OBVIOUS = 1.15;
const INSERTIONS_AT_ERROR = 12;
const INSERTIONS_BEFORE_ERROR = 6;
const INSERTIONS_IN_WIDE_SEARCH = 40;
const WORTH_A_WIDE_SEARCH = 2;
const LEAST_COST = 0.7;
const SITES_BEFORE_ERROR = 6;
const DELETIONS_BEFORE_ERROR = 24;
const SUSPECTS_AT_EACH_END = 3;
/** How many kinds are tried in the place of several tokens. */
const FILLERS = 2;
const MAX_SKIPPED = 48;

/** Looks for the smallest change to the tokens that lets the parser go on, cheapest kinds first. */
export function findRepair(scene: Scene, trials: Trials, original: Trial): Finding | undefined {
  const { grammar } = scene.session;
  const failure = original.failure!;
  const near = readNear(scene);
  const habits = new Habits(near.tokens);
  const searchIn = (window: Window): Search => {
    const judge = new Judge(grammar, window, habits, trials, original);
    return { grammar, window, habits, trials, judge };
  };
  const obvious = findObvious(searchIn(near), failure);
  if (obvious) return { candidate: obvious, window: near, isSure: true };

  const search = searchIn(
    readWindow(scene, { start: causeStart(scene.session, failure), end: failure.end + HORIZON }),
  );
  const { window, judge } = search;
  trials.charge(window.tokens.length);
  const suspects = pickSuspects(search);
  tryInOrder(judge, [
    ...editsAtError(search, failure),
    ...withoutCostlyGuesses(
      search,
      suspects.flatMap((it) => bracketEdits(search, it)),
    ),
  ]);
  tryInOrder(judge, deletionsBeforeError(window));
  tryInsertionsBeforeError(search, SITES_BEFORE_ERROR, INSERTIONS_BEFORE_ERROR);
  for (const site of lineEnds(window, suspects)) completeLine(search, site);
  if (judge.couldBeBeatenAt(WORTH_A_WIDE_SEARCH)) {
    tryInsertionsBeforeError(search, 2 * SITES_BEFORE_ERROR, INSERTIONS_IN_WIDE_SEARCH);
  }
  // Junk in the place of a closer would let a skip swallow a second slip.
  const fillers = suggestionsAt(search, window.error, failure, FILLERS).filter(
    (kind) => grammar.roles[kind] === Role.Plain,
  );
  tryInOrder(judge, skips(window, fillers));

  const candidate = judge.best;
  if (!candidate) return undefined;
  return {
    candidate,
    window,
    isSure: judge.isConvincing(candidate) || judge.repeatsError(candidate),
  };
}

/**
 * Most typing ends here. A cheap edit that leaves the brackets alone and runs clean needs no rival,
 * and neither does one that drops what a stray quote has made of a line.
 */
function findObvious(search: Search, failure: Failure): Candidate | undefined {
  const { grammar, window, judge } = search;
  const opened = failure.bracket?.start;
  const looksUnclosed = pickSuspects(search).some(
    (it) => it.type === "unclosed" && window.tokens[it.opener]!.start === opened,
  );
  if (looksUnclosed) return undefined;
  const edits = [...editsAtError(search, failure), ...deletionsBeforeError(window).slice(0, 1)];
  for (const edit of byCost(judge, edits)) {
    if (judge.costOf(edit) > OBVIOUS) break;
    if (grammar.roles[edit.insert[0] ?? window.tokens[edit.from]!.kind] !== Role.Plain) continue;
    const trial = judge.try(edit);
    const { best } = judge;
    if (trial?.reach !== NEVER || !best || judge.leavesComplaints(best)) continue;
    if (best.cost <= OBVIOUS) return best;
  }
  if (!window.isLineGarbled) return undefined;
  completeLine(search, nextLineOf(window.tokens, window.error, MAX_SKIPPED), window.error);
  return judge.best?.trial.reach === NEVER ? judge.best : undefined;
}

/** Only a bracket that has proved unbalanced sends the search far back. */
function causeStart({ grammar, text }: Session, { kind, start, bracket }: Failure): number {
  const { roles, closers } = grammar;
  const isUnpaired = roles[kind] === Role.Closer && (!bracket || closers[bracket.kind] !== kind);
  if (kind !== EOF && !isUnpaired) return start - HORIZON;
  const cause = bracket ? bracket.start - NEAR : start - FAR_FOR_STRAY_CLOSER;
  // A text on one line has no layout to go by.
  const hasLines =
    lastLineStart(text, Math.max(0, start - FAR_FOR_STRAY_CLOSER), start - HORIZON) >= 0;
  return hasLines ? Math.min(start - HORIZON, cause) : start - HORIZON;
}

function byCost(judge: Judge, edits: readonly Edit[]): Edit[] {
  const costed = edits.map((edit) => ({ edit, cost: judge.costOf(edit) }));
  return costed.sort((left, right) => left.cost - right.cost).map(({ edit }) => edit);
}

function tryInOrder(judge: Judge, edits: readonly Edit[]): void {
  for (const edit of byCost(judge, edits)) {
    if (judge.couldBeBeatenAt(judge.costOf(edit))) judge.try(edit);
  }
}

function insertion(at: number, kind: TokenKind): Edit {
  return { from: at, to: at, insert: [kind] };
}

function deletion(from: number, to = from + 1): Edit {
  return { from, to, insert: [] };
}

function suggestionsAt(
  { grammar, habits, window }: Search,
  site: number,
  failure: Failure,
  most: number,
) {
  const { tokens } = window;
  const ranked = suggest(grammar, habits, failure, tokens[site - 1]?.kind, tokens[site]!.kind);
  // A lost bracket does the most harm, so those are always worth a try.
  const kept = ranked.filter(({ kind }, rank) => rank < most || grammar.roles[kind] !== Role.Plain);
  return kept.map(({ kind }) => kind);
}

function editsAtError(search: Search, failure: Failure): Edit[] {
  const { error, tokens } = search.window;
  const kinds = suggestionsAt(search, error, failure, INSERTIONS_AT_ERROR);
  let end = error + 1;
  while (tokens[error]!.kind === UNKNOWN && tokens[end]?.kind === UNKNOWN) end++;
  const replacements = kinds.map((kind) => ({ from: error, to: error + 1, insert: [kind] }));
  return [...kinds.map((kind) => insertion(error, kind)), deletion(error, end), ...replacements];
}

/** A slip often parses for a while, so its error shows some tokens later. Nearest first. */
function deletionsBeforeError({ tokens, error }: Window): Edit[] {
  const length = Math.min(error, DELETIONS_BEFORE_ERROR);
  const sites = Array.from({ length }, (_, back) => error - 1 - back);
  // Of two like tokens on a line, the second is the stray one.
  const isTwin = (site: number) =>
    tokens[site]!.kind === tokens[site + 1]!.kind && tokens[site + 1]!.indent === MID_LINE;
  return sites.filter((site) => !isTwin(site)).map((site) => deletion(site));
}

function tryInsertionsBeforeError(search: Search, sites: number, most: number): void {
  const { window, trials, judge } = search;
  const earliest = Math.max(0, window.error - sites);
  for (let site = window.error - 1; site >= earliest && judge.couldBeBeatenAt(LEAST_COST); site--) {
    const failure = trials.probe(repairFor(window, { from: site, to: site, insert: [] }))?.failure;
    const kinds = failure ? suggestionsAt(search, site, failure, most) : [];
    const edits = kinds.map((kind) => insertion(site, kind));
    tryInOrder(judge, edits);
  }
}

/** The first suspect is usually the cause and the others its echoes, unless the layout is just loose. */
function pickSuspects({ grammar, window: { tokens, error } }: Search): Anomaly[] {
  const suspects = readLayout(grammar, tokens, error).suspects.filter((it) => siteOf(it) <= error);
  if (suspects.length <= 2 * SUSPECTS_AT_EACH_END) return suspects;
  return [...suspects.slice(0, SUSPECTS_AT_EACH_END), ...suspects.slice(-SUSPECTS_AT_EACH_END)];
}

function siteOf(anomaly: Anomaly): number {
  return anomaly.type === "unopened" ? anomaly.body : anomaly.at;
}

function bracketEdits({ grammar, window: { tokens, error } }: Search, anomaly: Anomaly): Edit[] {
  const { roles, closers } = grammar;
  const { at } = anomaly;
  const edits: Edit[] = [];
  if (anomaly.type === "unclosed") {
    const closer = closers[tokens[anomaly.opener]!.kind] as TokenKind;
    for (let site = at; site > Math.max(anomaly.opener, at - 3); site--)
      edits.push(insertion(site, closer));
    edits.push(deletion(anomaly.opener));
  } else if (anomaly.type === "closed-early") edits.push(deletion(at));
  else {
    const { body } = anomaly;
    const opener = closers.indexOf(tokens[at]!.kind) as TokenKind;
    edits.push(insertion(body, opener), deletion(at));
    // The line above the body may lack the opener further in, or have a stray closer behind it.
    for (let site = lineStartOf(tokens, Math.max(0, body - 1), MAX_SKIPPED); site < body; site++) {
      if (roles[tokens[site]!.kind] === Role.Closer) edits.push(deletion(site));
      if (site >= body - SITES_BEFORE_ERROR) edits.push(insertion(site, opener));
    }
  }
  return edits.filter(({ from }) => from <= error);
}

/** A trial from far back parses all the way to the error, so the layout picks among those first. */
function withoutCostlyGuesses({ grammar, window }: Search, edits: Edit[]) {
  const { tokens, error } = window;
  const misfit = (edit: Edit) => readLayout(grammar, applyEdit(tokens, edit), error).all.length;
  const misfits = edits.map((edit) => (isFar(window, edit.from) ? misfit(edit) : Infinity));
  const fewest = Math.min(...misfits);
  return edits.filter((edit, index) => !isFar(window, edit.from) || misfits[index] === fewest);
}

function isFar({ tokens, error }: Window, site: number): boolean {
  return tokens[error]!.start - tokens[site]!.start > 2 * HORIZON;
}

/** The places where a line may have been cut short. */
function lineEnds(window: Window, suspects: readonly Anomaly[]): number[] {
  const { tokens, error } = window;
  // A line that has lost more than a closer stops the parser soon after.
  const likely = suspects.filter((it) => it.type === "unopened" || !isFar(window, it.at));
  const own = lineStartOf(tokens, error, MAX_SKIPPED);
  const previous = lineStartOf(tokens, Math.max(0, own - 1), MAX_SKIPPED);
  const isLineStart = (site: number) => tokens[site]!.indent !== MID_LINE;
  return [
    ...new Set([own, ...likely.slice(0, 2).map(siteOf), previous].filter(isLineStart)).add(error),
  ];
}

/** Longer stretches within the line of the error, or at the end of the line before. */
function skips({ tokens, error }: Window, fillers: readonly TokenKind[]): Edit[] {
  const lineStart = lineStartOf(tokens, error, MAX_SKIPPED);
  const nextLine = nextLineOf(tokens, error, MAX_SKIPPED);
  const edits = [deletion(lineStart, nextLine), deletion(error, nextLine)];
  for (let length = 2; length <= 6; length++) {
    if (error + length <= nextLine) {
      const junk = deletion(error, error + length);
      edits.push(junk, ...fillers.map((kind) => ({ ...junk, insert: [kind] })));
    }
    if (error - 1 >= lineStart && error + length - 1 <= nextLine)
      edits.push(deletion(error - 1, error + length - 1));
  }
  const earliest = lineStartOf(tokens, Math.max(0, error - 1), MAX_SKIPPED);
  for (let from = error - 2; from >= earliest; from--) edits.push(deletion(from, error));
  return edits.filter(({ from, to }) => to > from);
}
