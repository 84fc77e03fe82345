import { type Damage, damageOf, inTextOrder, type Layer, ownNames, problemInHost } from "#ide";
import { candidatesOf } from "#patterns";
import {
  type Fix,
  type Kind,
  type KindSet,
  type Parse,
  quote,
  type SyntaxElement,
  type TextChange,
  type TextRange,
  TreeEditor,
  type ViewType,
} from "whitebeam";
import type { LanguageSupport, Severity } from "whitebeam/ide";
import { type Match, type Pattern, rewrite } from "whitebeam/patterns";
import { type LintDiagnostic, plainDiagnostic } from "./diagnostic.js";
import { claimOf, claims } from "./fix.js";
import { compile, isPattern } from "./patterns.js";
import type { RuleContext, RuleFix, RuleReport, Subscribe, TemplateFix, TreeFix } from "./rule.js";
import type { ActiveRule } from "./settings.js";
import { Suppressions } from "./suppressions.js";
import { type Visit, Walk } from "./walk.js";

/** Past this many problems in a file, a rule says that there are more and stops. */
const MAX_PROBLEMS = 10_000;

/** One pass of some rules over one file, or over one of its guests. */
export class LintRun {
  readonly #found: LintDiagnostic[] = [];
  readonly #damage: Damage;
  readonly #suppressions: Suppressions | undefined;
  readonly #walk: Walk;
  /** The rules that have seen all of the text, and of the guests so far. */
  readonly #complete: Set<string>;
  #isSound: boolean;
  private readonly support: LanguageSupport;
  private readonly parse: Parse;
  readonly #patterns = new Map<Match, Pattern>();
  /** The subscriptions to patterns whose places are yet to be found. */
  readonly #waiting: { when: "enter" | "leave"; pattern: Pattern; tryOn: Visit }[] = [];
  #isWalking = false;

  constructor(
    private readonly layer: Layer,
    private readonly host: LintRun | undefined,
    activeNames: readonly string[],
    readsComments: boolean,
  ) {
    const parse = (this.parse = layer.parse);
    this.support = layer.support;
    this.#complete = new Set(activeNames);
    this.#isSound = parse.diagnostics.length === 0;
    for (let it = host; it && !this.#isSound; it = it.host) it.#isSound = false;
    this.#damage = damageOf(parse);
    this.#suppressions = readsComments ? new Suppressions(layer) : undefined;
    this.#walk = new Walk(parse);
  }

  apply(rules: readonly ActiveRule[]): void {
    for (const rule of rules) this.#start(rule);
    this.#dispatch();
    this.#isWalking = true;
    this.#walk.run();
  }

  /** At the file's offsets. */
  get diagnostics(): LintDiagnostic[] {
    if (!this.host) return this.#found;
    return this.#found.map((own) => {
      const moved = problemInHost(this.layer, own);
      const claim = moved.fix && claims.get(own.fix!);
      if (claim) claims.set(moved.fix!, this.layer.toHost(claim));
      return moved;
    });
  }

  /**
   * Reports comments that name no rule, or that silence nothing though their rules ran in full.
   * One for all rules is judged if the `usual` ones did.
   */
  reportUnusedSuppressions(
    severity: Severity,
    known: ReadonlySet<string>,
    usual: readonly string[],
  ): void {
    for (const directive of this.#suppressions?.directives ?? []) {
      const { rule, disables, isUsed } = directive;
      const hasRun = rule
        ? this.#complete.has(rule)
        : usual.every((name) => this.#complete.has(name));
      let message: string;
      if (rule && !known.has(rule)) message = `there is no rule ${quote(rule)}`;
      else if (isUsed || !disables || !hasRun || !this.#isSound) continue;
      else message = `${rule ? `${quote(rule)} reports nothing` : "no rule reports anything"} here`;
      this.#found.push(plainDiagnostic("unused-suppression", severity, directive, message));
    }
  }

  #start({ rule, severity, options }: ActiveRule): void {
    const { name } = rule;
    let isStopped = false;
    let count = 0;

    const fail = (error: unknown, at: TextRange) => {
      // Tripping over a missing child says nothing about the rest of the file.
      isStopped = !this.#damage.touches(at);
      if (!this.#giveUp(name)) return;
      const message = `the rule ${quote(name)} failed: ${describeError(error)}`;
      this.#found.push(plainDiagnostic("rule-failed", "error", at, message));
    };
    const guarded =
      <Subject extends TextRange>(visit: (subject: Subject) => unknown) =>
      (subject: Subject) => {
        try {
          if (!isStopped) refusePromise(visit(subject));
        } catch (error) {
          fail(error, subject);
        }
      };
    const subscriber = (when: "enter" | "leave") =>
      ((subject: Kind | KindSet | ViewType | string, visit: (subject: unknown) => void) => {
        if (isPattern(subject)) {
          const pattern = compile(this.support, subject);
          const onMatch = guarded(visit);
          const tryOn = guarded((element: SyntaxElement) => {
            const match = pattern.match(element, this.parse);
            if (!match) return;
            this.#patterns.set(match, pattern);
            onMatch(match);
          });
          // A pattern of another language throws here, whatever the file holds.
          pattern.match(this.parse.root, this.parse);
          this.#waiting.push({ when, pattern, tryOn });
          if (this.#isWalking) this.#dispatch();
          return;
        }
        const type = typeof subject === "object" && "cast" in subject ? subject : undefined;
        const onElement: Visit = guarded(
          type ? (it: SyntaxElement) => visit(type.cast(it)) : visit,
        );
        for (const kind of kindsOf(subject)) this.#walk.subscribe(when, kind, onElement);
      }) as Subscribe;
    const report = (report: RuleReport) => {
      const diagnostic = isStopped ? undefined : this.#admit(name, severity, report);
      if (!diagnostic) return;
      if (count++ < MAX_PROBLEMS) return void this.#found.push(diagnostic);
      const message = `the rule ${quote(name)} has found ${MAX_PROBLEMS} problems, and stops here`;
      this.#found.push(plainDiagnostic("too-many-problems", severity, diagnostic, message));
      this.#giveUp(name);
      isStopped = true;
    };

    const context: RuleContext = {
      parse: this.parse,
      names: ownNames(this.layer),
      options,
      report,
      on: subscriber("enter"),
      onLeave: subscriber("leave"),
      isDamaged: (range) => this.#damage.touches(range),
    };
    try {
      refusePromise(rule.create(context));
    } catch (error) {
      fail(error, { start: 0, end: 0 });
      isStopped = true;
    }
  }

  #admit(code: string, severity: Severity, report: RuleReport): LintDiagnostic | undefined {
    const { at, message, related = [], suggestions = [] } = report;
    const range = this.#checked(at);
    if (typeof message !== "string") throw new TypeError("a report needs a `message`");
    if (this.#damage.touches(at) || this.layer.touchesHole(range)) return undefined;
    if (this.#suppresses(code, this.layer.toHost(range).start)) return undefined;
    const fix = report.fix && this.#resolve(report.fix);
    return {
      ...plainDiagnostic(code, severity, range, message),
      related: related.map((it) => ({ ...this.#checked(it.at), message: it.message })),
      suggestions: suggestions.flatMap((it) => this.#resolve(it) ?? []),
      ...(fix && { fix }),
    };
  }

  /** Whether a comment here or in a host covers an offset of the file. */
  #suppresses(rule: string, offset: number): boolean {
    if (this.#suppressions?.covers(rule, this.layer.toGuest(offset))) return true;
    return this.host !== undefined && this.host.#suppresses(rule, offset);
  }

  /** Notes that a rule will not see all of the text, and says whether that is news. */
  #giveUp(rule: string): boolean {
    if (this.host) this.host.#giveUp(rule);
    return this.#complete.delete(rule);
  }

  /** A fix as plain changes in text order. One that does nothing or cuts into damage is dropped. */
  #resolve(fix: RuleFix): Fix | undefined {
    const given =
      "edit" in fix ? this.#edit(fix) : "template" in fix ? this.#rewrite(fix) : fix.changes;
    const changes = given.map((it) => ({ ...this.#checked(it), text: it.text })).sort(inTextOrder);
    for (const [index, { start, text }] of changes.entries()) {
      if (typeof text !== "string") throw new TypeError("a change needs a `text`");
      if (start < (changes[index - 1]?.end ?? 0)) throw new RangeError("a fix's changes overlap");
    }
    const isIdle = changes.every((it) => this.parse.text.slice(it.start, it.end) === it.text);
    if (isIdle || changes.some((change) => this.#damage.isCutBy(change))) return undefined;
    const resolved = { title: fix.title, changes };
    if ("template" in fix) claims.set(resolved, claimOf(this.parse, fix.match));
    return resolved;
  }

  /** Finds the places for all waiting patterns at once. */
  #dispatch(): void {
    const waiting = this.#waiting.splice(0);
    if (waiting.length === 0) return;
    const patterns = waiting.map(({ pattern }) => pattern);
    for (const [index, elements] of candidatesOf(patterns, this.parse).entries()) {
      const { when, tryOn } = waiting[index]!;
      for (const element of elements) this.#walk.subscribeTo(when, element, tryOn);
    }
  }

  #rewrite({ match, template }: TemplateFix): readonly TextChange[] {
    const pattern = this.#patterns.get(match);
    if (!pattern) throw new TypeError("a fix's `match` must be one that `on` gave");
    return rewrite(this.parse, pattern, template, { matches: [match] }).changes;
  }

  #edit(fix: TreeFix): readonly TextChange[] {
    const editor = new TreeEditor(this.parse.root);
    fix.edit(editor);
    return editor.finish().changes;
  }

  #checked(range: TextRange | undefined): TextRange {
    if (!range) throw new TypeError("a report needs a range as `at`");
    const { start, end } = range;
    const isWhole = Number.isInteger(start) && Number.isInteger(end);
    if (isWhole && 0 <= start && start <= end && end <= this.parse.text.length)
      return { start, end };
    throw new RangeError(`the range ${start}..${end} is not in the text`);
  }
}

function kindsOf(subject: Kind | KindSet | ViewType): Iterable<Kind> {
  if (subject === undefined)
    throw new TypeError("expected a kind or a view; is its name misspelt?");
  if (typeof subject === "number") return [subject];
  return "cast" in subject ? subject.kinds : subject;
}

/** What an async rule reported after its first `await` would be lost without a word. */
function refusePromise(result: unknown): void {
  if (!(result instanceof Promise)) return;
  result.catch(() => {});
  throw new TypeError("a rule cannot be async");
}

function describeError(error: unknown): string {
  if (error instanceof Error) return error.message;
  return typeof error === "object" ? "it threw an object" : String(error);
}
