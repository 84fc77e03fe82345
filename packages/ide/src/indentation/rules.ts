// What a language says about indentation: a support's rules, and the defaults from its grammar.
import { programOf } from "#lexer";
import { describeKinds, GrammarError, type Kind, type SyntaxElement } from "whitebeam";
import { bracketsOf } from "../brackets.js";
import { oncePer } from "../once.js";
import { pathTo } from "../path.js";
import { matches, tabulateRecord } from "../selector.js";
import { spellingsOf } from "../spellings.js";
import { defaultStyle } from "../styles.js";
import type { LanguageSupport } from "../support.js";

/**
 * How an element bears on indentation.
 *
 * - `flush`: a line that starts with it is level with the start of its parent, as `else` is.
 * - `indent`: a line that starts with it is one unit deeper than the start of its parent.
 * - `block`: what follows its first child is a body, which needs no closer, as in a `case`.
 * - `column`: lines inside this opener line up with the code that follows it on its line, if any.
 * - `marker`: where this token starts a line, the code after it counts as starting that line.
 * - `exit`: this statement is the last of a block that is made by indentation.
 * - `verbatim`: the lines inside it are left as they are.
 */
export type IndentStyle = "flush" | "indent" | "block" | "column" | "marker" | "exit" | "verbatim";

/** A style, or a function that picks one for an element. With none, the defaults apply. */
export type IndentRule = IndentStyle | ((element: SyntaxElement) => IndentStyle | undefined);

const STYLES = ["flush", "indent", "block", "column", "marker", "exit", "verbatim"];
const CLAUSE_WORD = /^(else|elif|elsif|elseif|catch|except|finally)$/i;
const CASE_WORD = /^(case|default)$/i;

/** The rules of a support, compiled on first use. A slip in them throws. */
export const rulesOf = oncePer((support: LanguageSupport) => new Rules(support));

/** Answers what part a kind or an element plays in indentation. */
export class Rules {
  readonly closerOf: ReadonlyMap<Kind, Kind>;
  readonly closers: ReadonlySet<Kind>;
  /** The header words and middle words of keyword blocks. Each ends a part and starts another. */
  readonly innerWords: ReadonlySet<Kind>;
  /** Words that go on with a statement whether or not the grammar declares them, such as `else`. */
  readonly clauseWords: ReadonlySet<Kind>;
  readonly caseWords: ReadonlySet<Kind>;
  readonly separators: ReadonlySet<Kind>;
  readonly keywords: ReadonlySet<Kind>;
  readonly operators: ReadonlySet<Kind>;
  /** The pieces of strings, and the quotes among them that are tokens of their own. */
  readonly strings: ReadonlySet<Kind>;
  readonly quotes: ReadonlySet<Kind>;
  readonly decorators: ReadonlySet<Kind>;
  /** The token that opens a block, where indentation is syntax. */
  readonly indentKind: Kind | undefined;
  /** What diagnostics call the tokens whose lack leaves no construct half written. */
  readonly boundaries: ReadonlySet<string>;
  /** The spellings of the tokens that may move the line which they start. */
  readonly triggers: readonly string[];
  readonly hasVerbatim: boolean;
  readonly #table;
  readonly #height: number;

  constructor(readonly support: LanguageSupport) {
    const { language, indent = {} } = support;
    for (const rule of Object.values(indent)) if (typeof rule !== "function") checkStyle(rule);
    this.hasVerbatim = Object.values(indent).some(
      (it) => it === "verbatim" || typeof it === "function",
    );
    this.#table = tabulateRecord(language, indent);
    this.#height = Math.max(0, ...this.#table.flat().map(([selector]) => selector.length));

    const infos = describeKinds(language.kinds);
    const spellings = spellingsOf(language);
    const kindsWhere = (test: (info: (typeof infos)[number]) => boolean) =>
      new Set(infos.filter(test).map(({ kind }) => kind));
    const spelled = (pattern: RegExp) =>
      kindsWhere(({ kind }) => spellings[kind]!.some((it) => pattern.test(it)));
    const styled = (style: string) =>
      kindsWhere((info) => info.isToken && defaultStyle(language, info) === style);

    ({ closerOf: this.closerOf, closers: this.closers } = bracketsOf(language));
    this.innerWords = new Set(
      [...language.blockWords.values()].flatMap(({ header, middle = [] }) =>
        header === undefined ? middle : [header, ...middle],
      ),
    );
    this.clauseWords = spelled(CLAUSE_WORD);
    this.caseWords = spelled(CASE_WORD);
    this.separators = spelled(/^[,;]$/);
    this.keywords = styled("keyword");
    this.operators = styled("operator");
    this.strings = styled("string");
    this.quotes = spelled(/^\w*["'`]+$/);
    this.decorators = kindsWhere(
      ({ name, isToken }) => !isToken && /(^|\.)(decorator|annotation)s?$/i.test(name),
    );
    this.indentKind = programOf(language.lexer).indentation?.indent as Kind | undefined;

    const openers = [...this.closerOf.keys()].filter((kind) => kind !== this.indentKind);
    const boundaries = [...openers, ...this.closers, ...this.separators];
    this.boundaries = new Set(boundaries.map((kind) => infos[kind]!.display));
    const flush = kindsWhere(({ kind }) =>
      this.#table[kind]!.some(([selector, rule]) => rule === "flush" && selector[0]!.kinds),
    );
    const moving = [this.closers, this.innerWords, this.clauseWords, this.caseWords, flush];
    const triggers = [...moving, spelled(/^(\{|<\/)$/)]
      .flatMap((kinds) => [...kinds])
      .filter((kind) => !this.quotes.has(kind));
    this.triggers = [...new Set(triggers.flatMap((kind) => spellings[kind]!))];
  }

  /** The style that the support gives an element. */
  styleOf(element: SyntaxElement): IndentStyle | undefined {
    const row = this.#table[element.kind]!;
    if (row.length === 0) return undefined;
    const path = pathTo(this.support.language, element, this.#height - 1);
    for (const [selector, rule] of row) {
      if (!matches(selector, path)) continue;
      const style = typeof rule === "function" ? rule(element) : rule;
      if (style !== undefined) return checkStyle(style);
    }
    return undefined;
  }
}

function checkStyle(style: IndentStyle): IndentStyle {
  if (STYLES.includes(style)) return style;
  throw new GrammarError(`\`${style}\` is not an indent style; there are ${STYLES.join(", ")}`);
}
