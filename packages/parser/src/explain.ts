import { type TextRange, UNKNOWN } from "#syntax";
import { parseJob } from "./driver/passes.js";
import { describeFailure, describeToken } from "./engine/failure.js";
import { type Parse, ParseResult } from "./parse.js";
import type { Candidate } from "./recovery/charges.js";
import type { Judge } from "./recovery/judge.js";
import type { Witness } from "./recovery/incident.js";

/** How recovery dealt with one error. The range is the token at which the parser was stopped. */
export interface RecoveryExplanation extends TextRange {
  /** What the parser said there, before any repair. */
  readonly message: string;
  /** The repairs that were tried, the chosen one first and then from the cheapest up. */
  readonly attempts: readonly RepairTrial[];
  /** Why the chosen one won, or why there is none. */
  readonly verdict: string;
  /** How many tokens the search read. */
  readonly tokensRead: number;
}

/** A repair that was tried. The range is the text that it drops, and is often empty. */
export interface RepairTrial extends TextRange {
  /** Such as "insert `)`". The wording may change between releases. */
  readonly description: string;
  readonly isChosen: boolean;
  /** The sum of its charges. It is absent if the parser did not get past the error. */
  readonly cost?: number;
  /** What counted against it. One token lost or extra costs about 1. */
  readonly charges: readonly { readonly reason: string; readonly cost: number }[];
}

const REASONS = {
  slip: "the slip itself",
  layout: "lines out of step",
  complaints: "complaints from the grammar",
  furtherError: "another error soon after",
} as const;

/** Parses the text again, and says for each error what was tried, at what cost, and what won. */
export function explainRecovery(parse: Parse): RecoveryExplanation[] {
  const { job } = ParseResult.notesOf(parse);
  let found: { explanation: RecoveryExplanation; from: number }[] = [];
  const witness: Witness = (failure, searches, winner) => {
    const { start, end } = failure;
    const from = winner?.best!.repair.start ?? start;
    const attempts = searches
      .flatMap((judge) => judge.candidates.map((it) => describe(judge, it, winner?.best)))
      .sort((a, b) => Number(b.isChosen) - Number(a.isChosen) || (a.cost ?? 1e9) - (b.cost ?? 1e9));
    const seen = searches.find(({ scene }) => scene.hasFailed)?.scene.failure ?? failure;
    const explanation = {
      start,
      end,
      message: describeFailure(job.grammar, job.text, seen).message,
      attempts,
      verdict: verdictOn(winner),
      tokensRead: searches.reduce((sum, { work }) => sum + work, 0),
    };
    // A repair far back has the text after it read anew.
    found = [...found.filter((earlier) => earlier.from < from), { explanation, from }];
  };
  parseJob(job, undefined, witness);
  return found.map(({ explanation }) => explanation);
}

function verdictOn(winner: Judge | undefined): string {
  if (!winner) return "nothing got the parser past the error, so the grammar's own skipping ran";
  const { best, scene } = winner;
  if (!scene.hasFailed) return "the indentation shows that a bracket went wrong here";
  return best!.isConvincing
    ? "it is the cheapest that lets the item end cleanly, in step with the indentation"
    : "no repair was free of doubt, and this one costs least";
}

function describe(judge: Judge, candidate: Candidate, chosen: Candidate | undefined): RepairTrial {
  const { repair, charges, score } = candidate;
  const round = (cost: number) => Math.round(100 * cost) / 100;
  return {
    start: repair.start,
    end: repair.end,
    description: describeEdit(judge, candidate),
    isChosen: candidate === chosen,
    ...(score < Infinity && { cost: round(score) }),
    charges: Object.entries(REASONS).flatMap(([name, reason]) => {
      const cost = charges[name as keyof typeof REASONS];
      return cost !== 0 && cost < Infinity ? [{ reason, cost: round(cost) }] : [];
    }),
  };
}

function describeEdit({ scene: { p } }: Judge, { repair }: Candidate): string {
  const { grammar, text } = p;
  const { start, end, insert, margin, fence } = repair;
  const quote = (from: number, to: number) =>
    describeToken(grammar, text, { kind: UNKNOWN, start: from, end: to });
  const steps = [];
  if (margin) steps.push(`indent the line by ${margin.text.length}`);
  else if (end > start) steps.push(`drop ${quote(start, end)}`);
  if (insert.length > 0) {
    steps.push(`insert ${insert.map((kind) => grammar.kinds[kind]!.display).join(" ")}`);
  }
  if (fence) {
    const head = /.*/.exec(text.slice(fence.item, start))![0];
    if (fence.at > end) steps.push("skip what does not fit on the line");
    steps.push(`end the unfinished ${quote(fence.item, fence.item + head.trimEnd().length)}`);
  }
  return steps.join(", and ");
}
