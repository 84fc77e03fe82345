// Weighs a trial: what counts against its repair, and whether that leaves any doubt.
import { sameState } from "#lexer";
import { EOF } from "#syntax";
import type { Failure } from "../engine/failure.js";
import { indentOfLine, NO_INDENT } from "../engine/lines.js";
import type { Repair } from "../engine/plan.js";
import * as Role from "../engine/role.js";
import type { Problems } from "../engine/state.js";
import { TUNING } from "../tuning.js";
import { type Edit, movesBrackets } from "./edit.js";
import { isIndent } from "./layout.js";
import { lineStartAfter, lineStartOf, type Scene } from "./scene.js";
import type { Trial } from "./trial.js";

/** An edit that has been tried. Its score is the sum of its charges; the lowest wins. */
export interface Candidate {
  readonly edit: Edit;
  readonly repair: Repair;
  readonly trial: Trial;
  readonly charges: Readonly<Record<"slip" | "layout" | "complaints" | "furtherError", number>>;
  /** It is infinite if the parser did not get past the error. */
  readonly score: number;
  /** Whether nothing speaks against it, so that no dearer explanation need be sought. */
  readonly isConvincing: boolean;
}

/** The charges for a further error that is surely another slip, and for one that may be. */
const OWN_SLIP = TUNING.misfit / 2;
const IN_DOUBT = TUNING.misfit;

/** Scores an edit by how its trial went. */
export function weigh(scene: Scene, edit: Edit, repair: Repair, trial: Trial): Candidate {
  const earlier = misfitsBefore(scene, edit);
  const misfits =
    Math.min(TUNING.misfits, earlier) + Math.min(TUNING.misfits, trial.misfits.length);
  const charges = {
    slip: edit.cost,
    layout: TUNING.misfit * (misfits + Number(trial.isOdd)),
    complaints: chargeForComplaints(scene, edit, trial) + TUNING.misfit * trial.strayLines,
    furtherError: chargeForFailure(scene, edit, trial),
  };
  const score = charges.slip + charges.layout + charges.complaints + charges.furtherError;
  const isConvincing =
    charges.furtherError < IN_DOUBT &&
    charges.complaints <= 0 &&
    trial.strayLines === 0 &&
    !leavesComplaints(scene, trial) &&
    isInStep(scene, edit, trial) &&
    (earlier === 0 || !movesBrackets(scene, edit));
  return { edit, repair, trial, charges, score, isConvincing };
}

/** Whether the grammar still complains about the line of the error. */
export function leavesComplaints(scene: Scene, { problems }: Trial): boolean {
  const lineStart = scene.tokens[lineStartOf(scene.tokens, scene.error)]!.start;
  return countBefore(problems, endOfConcern(scene)) > countBefore(problems, lineStart);
}

function misfitsBefore(scene: Scene, { from, fence }: Edit): number {
  const { tokens, isMisfitEarlier } = scene;
  // An item that is being typed, and so ends with its line, may stand anywhere.
  const endsLine = fence && tokens[lineStartAfter(scene, fence.at)]!.indent !== NO_INDENT;
  const typed = endsLine ? fence.item : -1;
  let count = Number(isMisfitEarlier);
  for (let at = 0; at < from; at++) {
    count += Number(tokens[at]!.seen!.isMisfit && tokens[at]!.start !== typed);
  }
  return count;
}

/** Whether the edit's own line, and those that the trial read, agree with the tree. */
function isInStep(scene: Scene, { from, fence, cost }: Edit, { isOdd, misfits }: Trial): boolean {
  const { tokens } = scene;
  if (isOdd) return false;
  // Once an item has been ended, odd lines further down are no concern of its.
  if (fence) return (misfits[0] ?? Infinity) > tokens[lineStartAfter(scene, fence.at)]!.start;
  const line = lineStartOf(tokens, from);
  const { start, seen } = tokens[line]!;
  const goesOnOddly = line < from && seen!.isMisfit && seen!.holder?.start !== start;
  return misfits.length === 0 && !(goesOnOddly && cost >= TUNING.insertion);
}

function chargeForFailure(scene: Scene, edit: Edit, trial: Trial): number {
  const { failure, progress, hasLeftItem, excused } = trial;
  if (edit.fence && !excused) return Infinity;
  if (!failure) return 0;
  if (failure.pending > 0) return Infinity;
  if (progress === 0) return endsFaultyLine(scene, edit, trial) ? OWN_SLIP : Infinity;
  // A wrong cut turns the text of a string into code, with an error on each line.
  if (leavesOpen(scene, edit, failure) || (edit.unlexedTo && !hasLeftItem)) return Infinity;
  if (edit.margin !== undefined && hasLeftItem) return IN_DOUBT;
  // The more tokens are made up, the likelier it is that they have caused the next error.
  const { roles } = scene.p.grammar;
  if (edit.insert.length > 2 && edit.insert.some((kind) => roles[kind] === Role.Opener)) {
    return hasLeftItem || isFarOn(trial) ? IN_DOUBT : TUNING.furtherError;
  }
  const charge = chargeAsOtherSlip(scene, edit, trial, failure);
  return charge ?? (progress < 2 ? Infinity : TUNING.furtherError + 1 / progress);
}

/** An error well after this one is most likely a slip of its own. */
function chargeAsOtherSlip(
  scene: Scene,
  edit: Edit,
  trial: Trial,
  failure: Failure,
): number | undefined {
  const { progress, hasLeftItem, misfits } = trial;
  const role = scene.p.grammar.roles[failure.kind];
  const isOnLaterLine = failure.start >= scene.tokens.at(-1)!.start && failure.kind !== EOF;
  const isAboutBrackets = movesBrackets(scene, edit);
  const isWellOn = progress >= TUNING.progress;
  if (hasLeftItem && (isOnLaterLine || isWellOn || (edit.fence && progress > 2))) return OWN_SLIP;
  if (edit.cost < TUNING.evidentSlip + TUNING.guess && progress >= 2) return IN_DOUBT;
  if (isWellOn && !isOnLaterLine && role !== Role.Closer && !isAboutBrackets) return IN_DOUBT;
  if (isFarOn(trial) && misfits.length === 0 && isOnLaterLine && role === Role.Plain)
    return OWN_SLIP;
  // So is the same one over again, as in `[1 2 3]`.
  const { required } = scene.failure;
  const suppliesIt =
    edit.to === edit.from && edit.insert.length === 1 && edit.insert[0] === required;
  return suppliesIt && failure.required === required && !isAboutBrackets ? OWN_SLIP : undefined;
}

function isFarOn({ progress }: Trial): boolean {
  return progress >= 4 * TUNING.progress;
}

/** An open string may swallow its line's closers. Ending the line is then right, though the error stays. */
function endsFaultyLine(
  { tokens, error, faultyEnd }: Scene,
  { from }: Edit,
  trial: Trial,
): boolean {
  const isCured = from < error && tokens[from]!.seen!.isMisfit && trial.misfits.length === 0;
  const isSameError = trial.failure!.start === tokens[error]!.start;
  return isCured && isSameError && tokens[from - 1]?.end === faultyEnd;
}

/** Whether a bracket that the edit made up is still open at a line that lies outside it. */
function leavesOpen({ p, tokens }: Scene, { from, insert }: Edit, failure: Failure): boolean {
  const { start, seen } = tokens[from]!;
  if (insert.length === 0 || failure.start < tokens.at(-1)!.start) return false;
  let open = failure.bracket;
  while (open && open.start > start) open = open.outer;
  if (open?.start !== start || open.end > start || isIndent(p, open)) return false;
  const level = tokens[Math.max(0, from - 1)]!.seen!.holder?.indent ?? 0;
  return !sameState(open.state, seen!.state) || indentOfLine(p.text, failure.start) <= level;
}

/** A slip may draw complaints before it stops the parser, and then its repair ends those too. */
function chargeForComplaints(scene: Scene, edit: Edit, { problems }: Trial): number {
  const near = countBefore(problems, endOfConcern(scene)) - (scene.problems?.count ?? 0);
  const added = near + Number(orphansCloser(scene, edit, problems));
  return added > 0 ? TUNING.complaint * added : Math.max(-1, added) * TUNING.misfit;
}

/** Whether the grammar complains further on about the very closer that an edit has made up. */
function orphansCloser(scene: Scene, { insert }: Edit, newest: Problems | undefined): boolean {
  const { grammar, text } = scene.p;
  const closers = insert.filter((kind) => grammar.roles[kind] === Role.Closer);
  const from = endOfConcern(scene);
  for (let link = newest; link && link.problem.start >= from; link = link.previous) {
    const written = text.slice(link.problem.start, link.problem.end);
    if (closers.some((kind) => grammar.kinds[kind]!.literal === written)) return true;
  }
  return false;
}

/** Complaints on the next line, or well after the error, are about slips of their own. */
function endOfConcern({ tokens, error }: Scene): number {
  const { start, end, indent } = tokens[error + TUNING.progress] ?? tokens.at(-1)!;
  return indent === NO_INDENT ? end : start;
}

/** How many of the problems start before `offset`. */
function countBefore(newest: Problems | undefined, offset: number): number {
  let link = newest;
  while (link && link.problem.start >= offset) link = link.previous;
  return link?.count ?? 0;
}
