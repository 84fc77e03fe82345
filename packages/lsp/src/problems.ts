import { allRules, hasNames, withoutRules } from "#ide";
import { quote, type TextChange } from "whitebeam";
import { syntaxErrors } from "whitebeam/ide";
import { createLinter, type LintDiagnostic, type Linter, type LintSettings } from "whitebeam/lint";
import { ChangeLog } from "./changes.js";
import type { Document } from "./document.js";
import { namesIn } from "./names/workspace.js";

/** The code of the hint that fades an unused name. */
export const UNUSED = "unused-name";
/** The lint rule that reports the same names. */
export const UNUSED_RULE = "no-unused-names";

/** Rules read a whole file. Up to this length that is quick enough for every keystroke. */
const SHORT_TEXT = 20_000;
const MAX_FADED = 1000;

/** What is wrong with one document. */
export class Problems {
  readonly linter: Linter;
  /** Whether suppression comments count. */
  readonly readsComments: boolean;
  readonly #hasRules: boolean;
  readonly #fades: boolean;
  #linted: readonly LintDiagnostic[] | undefined;
  #sinceLint = new ChangeLog();

  /** Faulty settings throw. With `false` there are only syntax errors. */
  constructor(
    private readonly document: Document,
    settings: LintSettings | false,
    fadesUnused = false,
  ) {
    const { support } = document;
    this.#hasRules = settings !== false && allRules(support).length > 0;
    this.#fades = fadesUnused && settings !== false && hasNames(support);
    this.linter = settings ? createLinter(support, settings) : createLinter(withoutRules(support));
    this.readsComments = settings && settings.suppressions !== false;
  }

  /** Whether the text has changed since the rules ran. */
  get isStale(): boolean {
    return this.#linted !== undefined && !this.#sinceLint.isEmpty;
  }

  noteChange(change: TextChange): void {
    this.#sinceLint.add(change);
  }

  /** The syntax errors, and what the rules find in the latest text. */
  exact(): LintDiagnostic[] {
    if ((this.#hasRules || this.#fades) && (!this.#linted || this.isStale)) {
      const linted = this.#hasRules ? this.linter.lint(this.document.parse) : [];
      this.#linted = this.#fades ? [...linted, ...this.#unusedNames(linted)] : linted;
      this.#sinceLint = new ChangeLog();
    }
    return this.#withSyntaxErrors(this.#linted ?? []);
  }

  /** As `exact`, but a long text keeps the rules' last findings, so that marks do not flicker. */
  quick(): LintDiagnostic[] {
    if (!this.isStale || this.document.text.length <= SHORT_TEXT) return this.exact();
    const log = this.#sinceLint;
    const moved = this.#linted!.flatMap((problem) => {
      const range = log.move(problem);
      if (!range) return [];
      const related = problem.related.flatMap((it) => {
        const place = log.move(it);
        return place ? { ...it, ...place } : [];
      });
      return { ...problem, ...range, related, fix: undefined, suggestions: [] };
    });
    return this.#withSyntaxErrors(moved);
  }

  #unusedNames(linted: readonly LintDiagnostic[]): LintDiagnostic[] {
    const reported = new Set(linted.flatMap((it) => (it.code === UNUSED_RULE ? it.start : [])));
    const names = namesIn(this.document);
    const sure = names.unused.filter((it) => !reported.has(it.start) && !names.isInDoubt(it));
    return sure.slice(0, MAX_FADED).map(({ name, start, end }) => ({
      ...{ code: UNUSED, message: `${quote(name)} is never used`, start, end },
      ...{ severity: "info", source: "lint", expected: [], related: [], suggestions: [] },
    }));
  }

  #withSyntaxErrors(linted: readonly LintDiagnostic[]): LintDiagnostic[] {
    return syntaxErrors(this.document.support, this.document.parse)
      .map((it): LintDiagnostic => ({
        ...it,
        severity: "error",
        source: "syntax",
        suggestions: [],
      }))
      .concat(linted)
      .sort((left, right) => left.start - right.start || left.end - right.end);
  }
}
