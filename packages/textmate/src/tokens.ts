// Turns one rule of a lexer into TextMate rules.
//
// TextMate matches within a line. A token that can span lines therefore gets a second rule, with a
// `begin` and an `end`. For `"[^"]*"`, it begins at a `"` from which the pattern reaches the line's
// end, repeats `[^"]`, and ends at the next `"`, or at a line break that the loop can't take.
import type { LexerRule } from "#lexer";
import { AFTER_LINE, ANY, anyOf, literal, translate } from "./oniguruma.js";
import { Shape, type Span } from "./shape.js";
import type { TextMateRule } from "./types.js";

/** The rules for a lexer's rule, in the order to try them. `peers` are all the rules of its state. */
export function translateRule(
  rule: LexerRule,
  peers: readonly LexerRule[],
  scopes: readonly (string | undefined)[],
): TextMateRule[] {
  const { trivia, ignoreCase } = rule.options;
  return rule.patterns.flatMap((pattern) => {
    if (typeof pattern === "string") {
      const kind = rule.keywords.get(ignoreCase ? pattern.toLowerCase() : pattern) ?? rule.kind;
      const name = trivia && pattern.trim() === "" ? undefined : scopes[kind];
      return [named(name, { match: literal(pattern) })];
    }
    const shape = new Shape(pattern);
    const match = anyOf(shape.alternatives.map((it) => translate(it, shape.flags)));
    if (trivia && shape.isBlank) return [{ match }];

    const regions = (isGreedy: boolean) =>
      shape.spans
        .filter(({ loop }) => loop.greedy === isGreedy)
        .map((span) => regionFor(new Loop(shape, span), rule, peers));
    const own = [...regions(true), { match }, ...regions(false)];
    return [
      ...keywordRules(rule, pattern, shape, scopes),
      ...own.map((it) => named(scopes[rule.kind], it)),
    ];
  });
}

/** A rule with a scope, if there is one. */
export function named(name: string | undefined, rule: TextMateRule): TextMateRule {
  return name ? { name, ...rule } : rule;
}

function keywordRules(
  { keywords, kind, options }: LexerRule,
  pattern: RegExp,
  shape: Shape,
  scopes: readonly (string | undefined)[],
): TextMateRule[] {
  const whole = new RegExp(`^(?:${pattern.source})$`, pattern.flags);
  const wordsByScope = new Map<string | undefined, string[]>();
  for (const [word, keyword] of keywords) {
    const isMatched = whole.test(word) || (options.ignoreCase && whole.test(word.toUpperCase()));
    if (!isMatched || scopes[keyword] === scopes[kind]) continue;
    wordsByScope.set(scopes[keyword], [...(wordsByScope.get(scopes[keyword]) ?? []), word]);
  }
  const longer = new Set(shape.continuations.map((it) => translate([it], shape.flags)));
  const wordEnd = longer.size > 0 ? `(?!${[...longer].join("|")})` : "";
  return Array.from(wordsByScope, ([name, words]) => {
    const choice = words.sort((a, b) => b.length - a.length).map(literal);
    const match = `(?${options.ignoreCase ? "i" : ""}:${choice.join("|")})${wordEnd}`;
    return named(name, { match });
  });
}

/** A span, in Oniguruma's syntax. */
class Loop {
  readonly opener: string;
  readonly closer: string;
  /** Holds after the opener if the token goes on past this line. */
  readonly goesOn: string;
  /** What can stand between the opener and the closer. */
  readonly pieces: readonly string[];

  constructor(shape: Shape, { opener, loop, rest }: Span) {
    const { flags } = shape;
    this.opener = translate(opener, flags);
    this.closer = translate(rest, flags);
    this.goesOn = `(?=${translate([loop, ...rest], flags, true)}${AFTER_LINE})`;
    // A later loop counts too, as the escapes of `"[^"\\]*(?:\\.[^"\\]*)*"` do.
    this.pieces = [loop, ...rest.filter((it) => shape.isLineLoop(it))].map((it) => {
      const yields = it !== loop || !loop.greedy;
      return `(?:${yields ? `(?!${this.closer})` : ""}${translate([it.element], flags)})+`;
    });
  }
}

/** A kind may have one pattern for plain text and one for escapes. Which fits may show lines later. */
function regionFor({ opener, closer, goesOn }: Loop, rule: LexerRule, peers: readonly LexerRule[]) {
  const pieces = peers
    .flatMap(({ kind, patterns }) => (kind === rule.kind ? patterns : []))
    .flatMap((pattern) => (typeof pattern === "string" ? [] : new Shape(pattern)))
    .flatMap((shape) => shape.spans.map((span) => new Loop(shape, span)))
    .flatMap((it) => (it.opener === opener && it.closer === closer ? it.pieces : []));
  return {
    begin: opener + goesOn,
    end: `(?=${ANY})${closer}|(?=\\n)`,
    applyEndPatternLast: true,
    patterns: Array.from(new Set(pieces), (match) => ({ match })),
  };
}
