import type { Language, Parse } from "whitebeam";
import { describeDiagnostics, excerpt } from "./describe.js";
import { checkCount } from "./expect.js";
import { CheckError, failureOf } from "./failure.js";
import { expectInvariants } from "./invariants.js";
import { matchesPattern } from "./pattern.js";

/** One case of a conformance suite. */
export interface ConformanceCase {
  readonly name: string;
  readonly text: string;
  readonly valid: boolean;
  readonly entry?: string | undefined;
  /** Exactly how many diagnostics the text must give. */
  readonly diagnostics?: number | undefined;
}

/**
 * Changes how the cases that it matches are run. Its `valid`, `entry` and `diagnostics` replace
 * theirs.
 */
export interface ConformanceHook {
  /** Why these cases are not run. */
  readonly skip?: string;
  readonly valid?: boolean;
  readonly entry?: string;
  readonly diagnostics?: number;
  /** Gives the text to parse in place of the case's own. */
  before?(text: string, testCase: ConformanceCase): string;
  /** Makes further assertions, once the verdict is right. */
  after?(parse: Parse, testCase: ConformanceCase): void;
}

/** The options of `checkConformance`. */
export interface ConformanceOptions {
  /** By the name of a case, in which `*` stands for any text. All that match apply, in order. */
  readonly hooks?: Readonly<Record<string, ConformanceHook>>;
}

const HOOK_FIELDS = ["skip", "valid", "entry", "diagnostics", "before", "after"];

/**
 * Runs a suite of cases, and throws a `CheckError` with every one that gets the wrong verdict or
 * breaks an invariant. An empty suite, or a hook that matches no case, throws before any is run.
 */
export function checkConformance(
  language: Language,
  cases: Iterable<ConformanceCase>,
  options: ConformanceOptions = {},
): { readonly passed: number; readonly skipped: number } {
  const { hooks = {} } = options;
  const all = [...cases];
  const patterns = Object.keys(hooks);
  if (all.length === 0) throw new Error("the suite has no cases");
  const unused = patterns.filter((it) => !all.some(({ name }) => matchesPattern(name, it)));
  if (unused.length > 0) throw new Error(`no case matches the hook \`${unused.join("`, `")}\``);
  for (const [pattern, hook] of Object.entries(hooks)) {
    const unknown = Object.keys(hook).find((key) => !HOOK_FIELDS.includes(key));
    if (unknown === undefined) continue;
    const known = HOOK_FIELDS.join(", ");
    throw new Error(`the hook \`${pattern}\` has \`${unknown}\`; a hook may have ${known}`);
  }

  let skipped = 0;
  const failures = all.flatMap((testCase) => {
    const own = patterns.filter((it) => matchesPattern(testCase.name, it)).map((it) => hooks[it]!);
    if (own.some((hook) => hook.skip !== undefined)) {
      skipped++;
      return [];
    }
    return failureOf(testCase.name, testCase.text, () => runCase(language, testCase, own)) ?? [];
  });
  const run = all.length - skipped;
  if (failures.length > 0)
    throw new CheckError(`${failures.length} of ${run} cases failed`, failures);
  return { passed: run, skipped };
}

function runCase(language: Language, testCase: ConformanceCase, hooks: ConformanceHook[]): void {
  let { text, valid, entry, diagnostics } = testCase;
  for (const hook of hooks) {
    text = hook.before?.(text, testCase) ?? text;
    valid = hook.valid ?? (hook.diagnostics === undefined ? valid : hook.diagnostics === 0);
    entry = hook.entry ?? entry;
    diagnostics = hook.diagnostics ?? (hook.valid === undefined ? diagnostics : undefined);
  }
  // Cases come from outside, where no types are checked.
  if (typeof valid !== "boolean") throw new Error("its `valid` must be true or false");
  const parse = language.parse(text, { entry });
  const isAccepted = parse.diagnostics.length === 0;
  if (valid && !isAccepted) throw new Error(`valid, but rejected\n${describeDiagnostics(parse)}`);
  if (!valid && isAccepted) throw new Error(`invalid, but accepted\n  ${excerpt(text, 200)}`);
  if (diagnostics !== undefined) checkCount(parse, diagnostics);
  expectInvariants(parse);
  for (const hook of hooks) {
    const result: unknown = hook.after?.(parse, testCase);
    if (!(result instanceof Promise)) continue;
    result.catch(() => {});
    throw new Error("its `after` hook is async, and nothing waits for it");
  }
}
