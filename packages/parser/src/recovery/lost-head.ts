// A line that has lost its end may have lost the head of the body below it.
import { NO_INDENT } from "../engine/lines.js";
import * as Role from "../engine/role.js";
import { TUNING } from "../tuning.js";
import { lostOpeners, strayClosers } from "./brackets.js";
import { completeLine, isHeadLost } from "./complete-line.js";
import type { Judge } from "./judge.js";
import { lineEndBefore, lineStartAfter, lineStartOf, nextLineOf, type Scene } from "./scene.js";

/** Finishes the line above, if the error is in the first line of a body that nothing opens. */
export function tryHeadAbove(judge: Judge): void {
  const { scene, best } = judge;
  const { p, tokens } = scene;
  const line = lineOfError(scene);
  const last = tokens[lineEndBefore(scene, line) - 1];
  const { start, indent, seen } = tokens[line]!;
  if (!last || indent <= (last.seen!.holder?.indent ?? 0) + 1) return;
  if (p.grammar.roles[last.kind] === Role.Opener && seen?.holder?.start === start) return;
  // Even a convincing repair is suspect if it throws the body's own words away.
  const dropsText =
    best && best.edit.to > best.edit.from && best.edit.cost > TUNING.insertion + TUNING.guess;
  if (!judge.isSettled || dropsText) completeHead(judge, line);
}

/** Finishes the heads of the bodies that the error is in, and then the error's own line. */
export function tryLostHeads(judge: Judge): void {
  const { scene } = judge;
  const { tokens, error } = scene;
  const own = lineOfError(scene);
  const lines = [...new Set([...bodyStarts(scene), own])].filter((line) => line > 0);
  for (const line of lines.slice(0, 2)) if (!judge.isSettled) completeHead(judge, line);
  if (judge.isSettled || own > error || tokens[error]!.indent !== NO_INDENT) return;
  completeLine(judge, error, error, TUNING.completionTrials / 4);
  const next = nextLineOf(tokens, error);
  const end = lineEndBefore(scene, next);
  const hasBody = tokens[next]!.indent > (tokens[error]!.seen!.holder?.indent ?? 0);
  if (!judge.isSettled && hasBody && end >= error)
    completeLine(judge, error, end, TUNING.completionTrials / 2);
}

/** Finishes the line above the one that starts at the token `body`. */
export function completeHead(judge: Judge, body: number): void {
  const { scene } = judge;
  const end = lineEndBefore(scene, body);
  if (!scene.tokens[end]!.seen) return;
  if (!isHeadLost(scene, end)) judge.tryAll([...lostOpeners(scene, end), ...strayClosers(scene)]);
  const isDone = judge.isSettled && judge.best!.edit.to === judge.best!.edit.from;
  if (!isDone) completeLine(judge, end, end, TUNING.completionTrials);
}

/** An error at a line break belongs to the line after it. */
function lineOfError(scene: Scene): number {
  return lineStartOf(scene.tokens, lineStartAfter(scene, scene.error));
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
