import { breaksOutOfGuest, inTextOrder } from "#ide";
import { OffsetMap } from "#syntax";
import type { Diagnostic, Fix, Parse, TextChange, TextRange } from "whitebeam";
import { type LanguageSupport, syntaxErrors } from "whitebeam/ide";
import { type LintDiagnostic } from "./diagnostic.js";

/** The options of `Linter.fix`. */
export interface FixOptions {
  /**
   * Whether to make the parser's fixes too, such as a missing comma. They are guesses at what
   * broken text meant, so the default is false.
   */
  readonly syntax?: boolean | undefined;
}

/** What `Linter.fix` did. */
export interface FixResult {
  /** The parse of the fixed text, or the one given if nothing was fixed. */
  readonly parse: Parse;
  /**
   * The problems that were fixed. Fixing goes in rounds, and each has the offsets of the text as it
   * was in its round.
   */
  readonly fixed: readonly LintDiagnostic[];
  /** The problems that remain, as `check` gives them. */
  readonly diagnostics: readonly LintDiagnostic[];
  /** Those of them whose fix was not made because it would add a syntax error. */
  readonly refused: readonly LintDiagnostic[];
}

/**
 * The match of each fix that came from a template. It was found safe beside the old text, so it is
 * made in another round than the fixes inside it and directly after it.
 */
export const claims = new WeakMap<Fix, TextRange>();

/** A match, with all that lies between it and the next code. */
export function claimOf({ root }: Parse, { start, end }: TextRange): TextRange {
  let next = root.tokenAtOffset(end).right;
  while (next && (next.isTrivia || /^[\s;]*$/.test(next.text))) next = next.nextToken;
  return { start, end: next?.start ?? end };
}

const MAX_ROUNDS = 32;
/** How many parses may be spent in all on telling good fixes from bad ones. */
const MAX_RETRIES = 200;

/** Fixes in rounds, since one fix may overlap another or bring a new problem to light. */
export function fixAll(
  support: LanguageSupport,
  parse: Parse,
  check: (parse: Parse) => LintDiagnostic[],
  { syntax = false }: FixOptions,
): FixResult {
  let fixed: LintDiagnostic[] = [];
  const budget = { retries: MAX_RETRIES };
  let diagnostics = check(parse);
  let refused = new Set<LintDiagnostic>();
  // Rules that undo each other go round in a cycle, which Brent's method finds with one old text.
  let landmark = parse.text;
  for (let round = 1; round <= MAX_ROUNDS;) {
    const fixable = diagnostics.filter(
      (it) => it.fix && !refused.has(it) && (syntax || it.source === "lint"),
    );
    if (fixable.length === 0) break;
    const { next, made } = makeSafeFixes(support, parse, disjoint(fixable), refused, budget);
    // Fixes that overlapped the refused ones have not had their turn yet.
    if (made.length === 0 && budget.retries > 0) continue;
    if (made.length === 0 || next.text === landmark) break;
    if ((round & (round - 1)) === 0) landmark = next.text;
    round++;
    parse = next;
    fixed = fixed.concat(made);
    diagnostics = check(parse);
    refused = new Set();
  }
  return { parse, fixed, diagnostics, refused: diagnostics.filter((it) => refused.has(it)) };
}

/** Fixes that neither overlap nor touch, in text order. */
function disjoint(fixable: readonly LintDiagnostic[]): LintDiagnostic[] {
  const spans = fixable.map((diagnostic) => {
    const changes = diagnostic.fix!.changes.toSorted(inTextOrder);
    const [start, end] = [changes[0]!.start, changes.at(-1)!.end];
    const claim = claims.get(diagnostic.fix!);
    if (!claim) return { diagnostic, start, end };
    return { diagnostic, start: Math.min(start, claim.start), end: Math.max(end, claim.end) };
  });
  let taken = -1;
  return spans.sort(inTextOrder).flatMap(({ diagnostic, start, end }) => {
    if (start <= taken) return [];
    taken = end;
    return [diagnostic];
  });
}

/** Tries all the fixes at once. If that adds an error, it narrows down by rule, then by halves. */
function makeSafeFixes(
  support: LanguageSupport,
  parse: Parse,
  fixable: LintDiagnostic[],
  refused: Set<LintDiagnostic>,
  budget: { retries: number },
): { next: Parse; made: LintDiagnostic[] } {
  let next = parse;
  let made: LintDiagnostic[] = [];
  // The queue grows on the way, so every rule has its turn before any is narrowed down.
  const groups = [fixable];
  for (const group of groups) {
    if (group !== fixable && budget.retries <= 0) break;
    const trial = made.concat(group);
    const changes = trial.flatMap(({ fix }) => fix!.changes).sort(inTextOrder);
    const edited = parse.edit(changes);
    const trialOf = [support, parse, changes, edited] as const;
    if (!addsSyntaxError(...trialOf) && !breaksOutOfGuest(...trialOf)) {
      [next, made] = [edited, trial];
      continue;
    }
    budget.retries--;
    if (group.length === 1) refused.add(group[0]!);
    else groups.push(...split(group));
  }
  return { next, made };
}

function split(group: readonly LintDiagnostic[]): LintDiagnostic[][] {
  const codes = [...new Set(group.map(({ code }) => code))];
  if (codes.length > 1) return codes.map((code) => group.filter((it) => it.code === code));
  const half = group.length >> 1;
  return [group.slice(0, half), group.slice(half)];
}

/** Counting is not enough: a fix may mend one error and make another elsewhere. */
function addsSyntaxError(
  support: LanguageSupport,
  before: Parse,
  changes: readonly TextChange[],
  after: Parse,
): boolean {
  const [had, has] = [syntaxErrors(support, before), syntaxErrors(support, after)];
  if (has.length === 0) return false;
  if (has.length > had.length) return true;
  const moved = new OffsetMap(changes);
  const old = had.map((it) => ({ ...moved.rangeOf(it), code: it.code }));
  const isOld = ({ code, start, end }: Diagnostic) =>
    old.some((it) => it.code === code && it.start <= end && start <= it.end);
  // Past the last diagnostic that was kept, no fix is made and nothing can be compared.
  const known = before.hasMoreDiagnostics ? old.at(-1)!.start : Infinity;
  return has.some((it) => it.start <= known && !isOld(it));
}
