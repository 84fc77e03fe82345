// Puts a repair into words.
import { UNKNOWN } from "#syntax";
import type { Diagnostic } from "../diagnostic.js";
import {
  describeFailure,
  describeToken,
  type Failure,
  mismatch,
  missingRange,
  pointAtOpener,
} from "../engine/failure.js";
import { marginAt } from "../engine/lines.js";
import * as Role from "../engine/role.js";
import type { Edit } from "./edit.js";
import { fixesOf } from "./fix.js";
import type { Candidate } from "./charges.js";
import type { Judge } from "./judge.js";
import { lineStartAfter, type Scene } from "./scene.js";
import { vocabularyOf } from "./spelling.js";

/**
 * The one diagnostic for a slip. It stands where the best repair does, which may be well before the
 * place where the parser noticed.
 */
export function describeRepair(judge: Judge): Diagnostic {
  const { scene } = judge;
  const best = judge.best!;
  const { edit } = best;
  return { ...describerOf(edit)(scene, best), ...fixesOf(judge) };
}

function describerOf({ from, to, margin, fence }: Edit) {
  if (margin !== undefined) return describeMargin;
  return to > from ? describeDeletion : fence ? describeUnfinished : describeInsertion;
}

function describeMargin({ p, tokens }: Scene, { edit }: Candidate): Diagnostic {
  const { grammar, text } = p;
  const token = tokens[edit.to]!;
  const { start, end } = token;
  if (edit.insert.length > 0) {
    const expected = [grammar.kinds[edit.insert[0]!]!.display];
    const found = describeToken(grammar, text, token);
    const message = mismatch(expected, found);
    return { code: "missing-token", message, start, end, expected, found, related: [] };
  }
  const { length } = marginAt(text, start);
  return {
    code: "inconsistent-indentation",
    message: `this line is ${length > edit.margin!.length ? "indented too far" : "not indented far enough"}`,
    ...(length > 0 ? { start: start - length, end: start } : { start, end }),
    expected: [],
    related: [],
  };
}

function describeUnfinished(scene: Scene, { edit, repair, trial }: Candidate): Diagnostic {
  const { grammar, text } = scene.p;
  const isAtError =
    scene.hasFailed && edit.from <= scene.error && lineStartAfter(scene, edit.from) >= scene.error;
  const { previousEnd } = scene.tokens[edit.from]!.seen!.failure;
  const failure = isAtError
    ? {
        ...scene.failure,
        previousEnd,
        afterLineBreak: scene.failure.afterLineBreak || edit.from < scene.error,
      }
    : trial.excused!;
  const { bracket } = failure;
  const diagnostic = describeFailure(grammar, text, failure);
  if (failure.start < repair.fence!.at) return diagnostic;
  const isOwn = bracket && bracket.start >= repair.fence!.item;
  const related = isOwn ? pointAtOpener(grammar, bracket) : [];
  return { ...diagnostic, code: "missing-token", ...missingRange(failure), related };
}

function describeDeletion(scene: Scene, { edit, repair }: Candidate): Diagnostic {
  const { p, tokens, error, failure } = scene;
  const { grammar, text } = p;
  const { start, end } = repair;
  const token = tokens[edit.from]!;
  const found = describeToken(
    grammar,
    text,
    repair.isUnlexed ? { kind: UNKNOWN, start, end } : token,
  );
  const plain = { code: "unexpected-token", start, end, expected: [], found, related: [] };
  if (repair.isUnlexed) {
    const isValue = vocabularyOf(grammar).sorts[token.kind] === "value";
    const message = `a closing ${isValue ? "quote" : "quote or bracket"} seems to be missing in ${found}`;
    return { ...plain, message };
  }
  const { sorts } = vocabularyOf(grammar);
  const [meant] = edit.insert;
  const isOneToken = edit.to === edit.from + 1;
  if (
    isOneToken &&
    meant !== undefined &&
    sorts[meant] === "keyword" &&
    sorts[token.kind] === "value"
  ) {
    const { display } = grammar.kinds[meant]!;
    return { ...plain, message: `found ${found}; did you mean ${display}?`, expected: [display] };
  }
  const role = isOneToken && meant === undefined ? grammar.roles[token.kind] : Role.Plain;
  if (role === Role.Closer) {
    return { ...plain, message: `this ${found} closes nothing` };
  }
  if (edit.from <= error && edit.to > error && scene.hasFailed) {
    const isWrongCloser = meant !== undefined && grammar.roles[meant] === Role.Closer;
    const related = isWrongCloser && failure.bracket ? pointAtOpener(grammar, failure.bracket) : [];
    return {
      ...describeFailure(grammar, text, failure),
      code: plain.code,
      start: failure.start,
      end,
      related,
    };
  }
  return {
    ...plain,
    message: role === Role.Opener ? `this ${found} is never closed` : `did not expect ${found}`,
  };
}

function describeInsertion(scene: Scene, { edit, repair }: Candidate): Diagnostic {
  const { p, tokens, error, hasFailed } = scene;
  const { grammar, text } = p;
  const atSite: Failure = tokens[edit.from]!.seen!.failure;
  const { bracket, start, end } = atSite;
  const closer = bracket && grammar.closers[bracket.kind];
  const related =
    bracket && edit.insert.some((kind) => kind === closer) ? pointAtOpener(grammar, bracket) : [];
  const range = repair.isLeading ? { start, end } : missingRange(atSite);
  const place = { code: "missing-token", ...range, related };
  if (edit.from === error && hasFailed)
    return { ...describeFailure(grammar, text, atSite), ...place };

  const found = describeToken(grammar, text, atSite);
  const { display } = grammar.kinds[edit.insert[0]!]!;
  const message = display === found ? `expected another ${display}` : mismatch([display], found);
  return { message, expected: [display], found, ...place };
}
