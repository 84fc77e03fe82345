import type { Lexer } from "#lexer";
import { defineLanguage, type Diagnostic, type Language, type Parser } from "#parser";
import { defineKinds, describeKinds, EOF, type NodeKind } from "#syntax";
import { type Part, shapeOf, type ValueOf } from "./combinator.js";
import { compilerFor } from "./compiler.js";
import { type Engine, engineOf } from "./engine.js";
import { type ErrorTree, reachOf } from "./errors/tree.js";
import { Run } from "./run.js";
import { ANY_FOLLOW, type Follow, type Shape } from "./shape.js";
import { End } from "./shapes/tokens.js";
import { VALUE_ROOT } from "./shapes/trees.js";

/** A value, or why there is none. */
export type ValueResult<Value> =
  { readonly ok: true; readonly value: Value } | { readonly ok: false; readonly error: ErrorTree };

/** The value of the start of a text, with where its last token ends and all the text after that. */
export type PrefixResult<Value> =
  | { readonly ok: true; readonly value: Value; readonly end: number; readonly rest: string }
  | { readonly ok: false; readonly error: ErrorTree };

interface Request {
  readonly shape: Shape;
  readonly isPrefix: boolean;
  readonly explains: boolean;
}

interface Answer {
  readonly run: Run;
  readonly isMatch: boolean;
  readonly end: number;
}

const WHOLE_TEXT: Follow = { terminals: [EOF], isOpen: false };
const END = new End();

const hosts = new WeakMap<Lexer | Language, Host>();

/**
 * Parses a whole text for its value, without recovery. A language may stand in for the lexer, for
 * hand-written rules that rely on its brackets.
 */
export function parseValue<const Root extends Part>(
  root: Root,
  lexer: Lexer | Language,
  text: string,
): ValueResult<ValueOf<Root>> {
  const result = parse<ValueOf<Root>>(shapeOf(root, "parseValue"), lexer, text, false);
  return result.ok ? { ok: true, value: result.value } : result;
}

/** Like `parseValue`, but stops where the combinator does and also returns the rest. */
export function parseValuePrefix<const Root extends Part>(
  root: Root,
  lexer: Lexer | Language,
  text: string,
): PrefixResult<ValueOf<Root>> {
  return parse(shapeOf(root, "parseValuePrefix"), lexer, text, true);
}

/** Only text that has failed is parsed a second time, to say why. */
function parse<Value>(
  shape: Shape,
  lexer: Lexer | Language,
  text: string,
  isPrefix: boolean,
): PrefixResult<Value> {
  let host = hosts.get(lexer);
  if (!host) hosts.set(lexer, (host = new Host(lexer)));
  let [answer, diagnostics] = host.run(text, { shape, isPrefix, explains: false });
  if (answer && !answer.isMatch && !diagnostics.some(isLimit)) {
    [answer, diagnostics] = host.run(text, { shape, isPrefix, explains: true });
  }
  if (answer?.isMatch && diagnostics.length === 0) {
    const { run, end } = answer;
    return { ok: true, value: run.take(0) as Value, end, rest: text.slice(end) };
  }
  const error = answer?.isMatch ? undefined : answer?.run.error;
  const cause =
    diagnostics.find(isLimit) ?? diagnostics.find(({ start }) => !error || start <= reachOf(error));
  if (!cause) return { ok: false, error: error! };
  const { start, end, message } = cause;
  return { ok: false, error: { type: "external", start, end, message, cause } };
}

function isLimit({ code }: Diagnostic): boolean {
  return code === "too-deep" || code === "too-large";
}

/** A language whose one entry runs whatever it is asked to. */
class Host {
  private readonly language: Language;
  private entry: ((p: Engine) => void) | undefined;

  constructor(source: Lexer | Language) {
    const { lexer, kinds, brackets } =
      "lexer" in source
        ? source
        : { lexer: source, kinds: defineKinds(source, [VALUE_ROOT]), brackets: [] };
    const root = describeKinds(kinds).findLast(({ isToken }) => !isToken)!.kind as NodeKind;
    const entries = { value: (p: Parser) => this.entry!(engineOf(p)) };
    this.language = defineLanguage({
      name: "value",
      lexer,
      kinds,
      root,
      brackets,
      entries,
      repair: false,
    });
  }

  run(
    text: string,
    { shape, isPrefix, explains }: Request,
  ): [Answer | undefined, readonly Diagnostic[]] {
    const outer = this.entry;
    let answer: Answer | undefined;
    this.entry = (p) => {
      const c = compilerFor(p);
      const run = new Run(false, explains);
      if (explains) p.recordTests();
      const isMatch =
        c.root(shape, isPrefix ? ANY_FOLLOW : WHOLE_TEXT).value(p, run) &&
        (isPrefix || p.atEof() || c.root(END, ANY_FOLLOW).value(p, run));
      if (!isMatch && explains && !p.halted) run.error = run.gather(0);
      answer = { run, isMatch, end: p.previousEnd() };
    };
    try {
      const { diagnostics } = this.language.parsePrefix(text);
      return [answer, diagnostics];
    } finally {
      this.entry = outer;
    }
  }
}
