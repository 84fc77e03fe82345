import type { FlaggedToken } from "#lexer";
import type { Diagnostic } from "../diagnostic.js";
import { LIMITS } from "../limits.js";
import type { Engine } from "../engine/engine.js";
import { describeFailure, singleFix } from "../engine/failure.js";
import { firstFrom } from "../engine/plan.js";

/** Gathers, in text order, what the lexer, the grammar and the repairs of a last pass have to say. */
export function collectDiagnostics(p: Engine): Diagnostic[] {
  const { grammar, text, scanner, session, stop } = p;
  const repairs = session.plan.repairs.slice(0, p.repairCount);
  if (session.job.isPrefix || stop) scanner.unflagFrom(scanner.start);
  if (!scanner.flagged && !p.problems && repairs.length === 0 && !stop) return [];

  const diagnostics: Diagnostic[] = [];
  // A faulty token explains the trouble that directly follows it: an unterminated string that has
  // swallowed a comma, say.
  const faultyEnds = new Set<number>();
  const saidOnce = new Set<string>();
  for (const token of oldestFirst(scanner.flagged)) {
    if (diagnostics.length > LIMITS.diagnostics) break;
    const repair = repairs[firstFrom(repairs, token.start + 1) - 1];
    const isTrivia = token.rule.options.trivia;
    if (repair && token.start < repair.end && !isTrivia) continue;
    const { fault } = token;
    const code = typeof fault === "object" && fault.once ? fault.code : undefined;
    if (code === undefined || !saidOnce.has(code)) diagnostics.push(describeFlagged(token));
    if (code !== undefined) saidOnce.add(code);
    if (!isTrivia) faultyEnds.add(token.end);
  }
  // An unterminated comment that swallows the last lines leaves open all that was open before it.
  const last = scanner.flagged;
  const endsInside = last?.end === text.length && /[\r\n]/.test(text.slice(last.start));
  const isExplained = (previousEnd: number, start: number) =>
    faultyEnds.has(previousEnd) || (start === text.length && endsInside);

  for (const { problem } of oldestFirst(p.problems)) {
    if ("code" in problem) diagnostics.push(problem);
    else if (!isExplained(problem.previousEnd, problem.start)) {
      diagnostics.push(describeFailure(grammar, text, problem));
    }
  }
  for (const { diagnostic, previousEnd, start } of repairs) {
    if (!isExplained(previousEnd, start)) diagnostics.push(diagnostic);
  }
  if (stop) diagnostics.push(describeStop(p));
  return diagnostics.sort((left, right) => left.start - right.start).map(withoutDoubtfulFix);
}

/** Next to an error that has no sure fix, a fix would mend only a symptom, as in a bare `http://a`. */
function withoutDoubtfulFix(diagnostic: Diagnostic, index: number, all: Diagnostic[]): Diagnostic {
  const { fix, ...rest } = diagnostic;
  const castsDoubt = (other?: Diagnostic) =>
    other && !other.fix && other.start <= rest.end && rest.start <= other.end;
  return fix && (castsDoubt(all[index - 1]) || castsDoubt(all[index + 1])) ? rest : diagnostic;
}

function oldestFirst<Link extends { readonly previous: Link | undefined }>(
  newest: Link | undefined,
) {
  const links: Link[] = [];
  for (let link = newest; link; link = link.previous) links.push(link);
  return links.reverse();
}

function describeFlagged(token: FlaggedToken): Diagnostic {
  const { fault } = token;
  const said = typeof fault === "string" ? { code: "invalid-token", message: fault } : fault;
  const start = token.start + (said.start ?? 0);
  const end = said.end === undefined ? token.end : token.start + said.end;
  const fix = said.fix && { fix: singleFix(said.fix.title, { start, end, text: said.fix.text }) };
  return { code: said.code, message: said.message, start, end, expected: [], related: [], ...fix };
}

function describeStop({ stop, scanner: { start, end } }: Engine): Diagnostic {
  const message =
    stop === "cancelled"
      ? "parsing was cancelled here"
      : "the nesting is too deep; the text from here on is not parsed";
  return { code: stop!, message, start, end, expected: [], related: [] };
}
