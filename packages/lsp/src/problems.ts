import type { TextChange } from "whitebeam";
import { createLinter, type LintDiagnostic, type Linter, type LintSettings } from "whitebeam/lint";
import { ChangeLog } from "./changes.js";
import type { Document } from "./document.js";

/** Rules read a whole file. Up to this length that is quick enough for every keystroke. */
const SHORT_TEXT = 20_000;

/** What is wrong with one document. */
export class Problems {
  readonly linter: Linter;
  /** Whether suppression comments count. */
  readonly readsComments: boolean;
  readonly #hasRules: boolean;
  #linted: readonly LintDiagnostic[] | undefined;
  #sinceLint = new ChangeLog();

  /** Faulty settings throw. With `false` there are only syntax errors. */
  constructor(
    private readonly document: Document,
    settings: LintSettings | false,
  ) {
    const { support } = document;
    this.#hasRules = settings !== false && (support.rules?.length ?? 0) > 0;
    this.linter = settings ? createLinter(support, settings) : createLinter(support.language);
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
    if (this.#hasRules && (!this.#linted || this.isStale)) {
      this.#linted = this.linter.lint(this.document.parse);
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

  #withSyntaxErrors(linted: readonly LintDiagnostic[]): LintDiagnostic[] {
    return this.document.parse.diagnostics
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
