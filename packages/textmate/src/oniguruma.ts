// Writes JavaScript's regular expressions for Oniguruma, TextMate's engine. The two look alike, but
// there `\w`, `\d` and `\b` take in all of Unicode, `[^]` is an error, and classes can nest.
import type { AST } from "@eslint-community/regexpp";

/** Any character, a line break too. */
export const ANY = "[\\s\\S]";

/** TextMate shows a pattern one line with its `\n`, so this holds only where all of it is used up. */
export const AFTER_LINE = "(?<=\\n)";

const LINE_BREAKS = "\\n\\r\\x{2028}\\x{2029}";
const SETS = {
  digit: "0-9",
  word: "0-9A-Za-z_",
  space: "\\t-\\r\\p{Zs}\\x{2028}\\x{2029}\\x{feff}",
};
const WORD = `[${SETS.word}]`;
const BOUNDARY = `(?:(?<=${WORD})(?!${WORD})|(?<!${WORD})(?=${WORD}))`;
const INSIDE = `(?:(?<=${WORD})(?=${WORD})|(?<!${WORD})(?!${WORD}))`;
/** In an `end`, TextMate would take a doubled backslash before a digit for a back-reference. */
const ESCAPES: Record<string, string> = { "\t": "\\t", "\n": "\\n", "\r": "\\r", "\\": "\\x5c" };
const SURROGATES = { first: 0xd800, firstLow: 0xdc00, last: 0xdfff };

/** A pattern that matches exactly this text. */
export function literal(text: string): string {
  return Array.from(text, (it) => character(it.codePointAt(0)!, /[$(-+.?[-^{|}]/)).join("");
}

/** A pattern that matches one of several, the earlier first, and can stand in a sequence. */
export function anyOf(patterns: readonly string[]): string {
  return patterns.length === 1 ? patterns[0]! : `(?:${patterns.join("|")})`;
}

/**
 * Translates a sequence. With `mayStop`, the result also matches any beginning of the sequence that
 * runs to the end of the line.
 */
export function translate(elements: readonly AST.Element[], flags: string, mayStop = false) {
  function sequence(parts: readonly AST.Element[]): string {
    let source = "";
    for (let index = 0; index < parts.length; index++) {
      const pair = surrogatePair(parts[index]!, parts[index + 1]);
      source += pair ? leaf(literal(pair)) : element(parts[index]!);
      if (pair) index++;
    }
    return source;
  }

  function choice({ alternatives }: { alternatives: readonly AST.Alternative[] }): string {
    return alternatives.map((it) => sequence(it.elements)).join("|");
  }

  function leaf(source: string): string {
    return mayStop ? `(?>${source}|${AFTER_LINE})` : source;
  }

  function element(part: AST.Element): string {
    switch (part.type) {
      case "Group":
        return `(?:${choice(part)})`;
      case "Quantifier":
        return element(part.element) + quantifier(part);
      case "Assertion":
        // Oniguruma refuses to repeat a choice that has an assertion, unless that is in an atomic group.
        return leaf(isRepeated(part) ? `(?>${assertion(part, flags)})` : assertion(part, flags));
      case "Character":
        return leaf(literal(String.fromCodePoint(part.value)));
      case "CharacterSet":
        if (part.kind === "any") return leaf(flags.includes("s") ? ANY : `[^${LINE_BREAKS}]`);
        return leaf(characterSet(part));
      case "CharacterClass":
        return leaf(characterClass(part, flags));
      default:
        throw new TypeError(`a lexer's pattern can't have \`${part.raw}\``);
    }
  }

  const source = sequence(elements);
  return flags.includes("i") && source ? `(?i:${source})` : source;
}

function isRepeated({ parent }: AST.Node): boolean {
  return parent !== null && (parent.type === "Quantifier" || isRepeated(parent));
}

function assertion(part: AST.Assertion, flags: string): string {
  if (part.kind === "start" || part.kind === "end") return part.raw;
  if (part.kind === "word") return part.negate ? INSIDE : BOUNDARY;
  const { kind, negate, alternatives } = part as AST.LookaroundAssertion;
  const inner = alternatives.map((it) => translate(it.elements, flags.replace("i", "")));
  return `(?${kind === "lookbehind" ? "<" : ""}${negate ? "!" : "="}${inner.join("|")})`;
}

function quantifier({ min, max, greedy }: AST.Quantifier): string {
  // To Oniguruma, `{2}?` means twice or not at all.
  if (min === max) return `{${min}}`;
  const counts = `{${min},${max === Infinity ? "" : max}}`;
  const short: Record<string, string> = { "{0,}": "*", "{1,}": "+", "{0,1}": "?" };
  return (short[counts] ?? counts) + (greedy ? "" : "?");
}

function characterSet(set: AST.EscapeCharacterSet | AST.UnicodePropertyCharacterSet): string {
  if (set.kind === "property") return `\\${set.negate ? "P" : "p"}{${set.value ?? set.key}}`;
  return `[${set.negate ? "^" : ""}${SETS[set.kind]}]`;
}

function characterClass({ elements, negate }: AST.CharacterClass, flags: string): string {
  const member = (code: number) => character(code, /[&[-^-]/);
  const members = elements.map((it) => {
    if (it.type === "Character") return member(it.value);
    if (it.type === "CharacterSet") {
      return it.kind === "property" || it.negate ? characterSet(it) : SETS[it.kind];
    }
    const { min, max } = it as AST.CharacterClassRange;
    // Without the `u` flag, a range that has the surrogates takes the characters that they make up.
    const takesPairs =
      !flags.includes("u") && min.value <= SURROGATES.first && max.value >= SURROGATES.last;
    return `${member(min.value)}-${member(max.value)}${takesPairs ? "\\x{10000}-\\x{10ffff}" : ""}`;
  });
  if (members.length === 0) return negate ? ANY : "[^\\s\\S]";
  return `[${negate ? "^" : ""}${members.join("")}]`;
}

function character(code: number, special: RegExp): string {
  const text = String.fromCodePoint(code);
  if (ESCAPES[text]) return ESCAPES[text];
  if (code < 0x20 || code > 0x7e) return `\\x{${code.toString(16)}}`;
  return special.test(text) ? `\\${text}` : text;
}

function surrogatePair(high: AST.Element, low: AST.Element | undefined): string | undefined {
  if (high.type !== "Character" || low?.type !== "Character") return undefined;
  const { first, firstLow, last } = SURROGATES;
  const isPair =
    high.value >= first && high.value < firstLow && low.value >= firstLow && low.value <= last;
  return isPair ? String.fromCharCode(high.value, low.value) : undefined;
}
