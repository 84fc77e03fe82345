import { GrammarError, type KindInfo, type Language } from "whitebeam";
import { spellingsOf } from "./spellings.js";

/**
 * The types that a highlighting style can have. All but the last three are the LSP's semantic token
 * types.
 */
export const HIGHLIGHT_TYPES = [
  ...(["namespace", "type", "class", "enum", "interface", "struct", "typeParameter"] as const),
  ...(["parameter", "variable", "property", "enumMember", "function", "method", "macro"] as const),
  ...(["keyword", "modifier", "comment", "string", "number", "regexp", "operator"] as const),
  ...(["decorator", "label", "literal", "punctuation", "invalid"] as const),
] as const;

/** The modifiers that a highlighting style can have. All are the LSP's semantic token modifiers. */
export const HIGHLIGHT_MODIFIERS = [
  "definition",
  "readonly",
  "defaultLibrary",
  "documentation",
] as const;

/** One of `HIGHLIGHT_TYPES`. `literal` is for words that are values, such as `true` and `null`. */
export type HighlightType = (typeof HIGHLIGHT_TYPES)[number];

/** One of `HIGHLIGHT_MODIFIERS`. */
export type HighlightModifier = (typeof HIGHLIGHT_MODIFIERS)[number];

/** A type and up to two modifiers, as in `"function.definition"`, or `"none"` for plain text. */
export type HighlightStyle =
  | HighlightType
  | `${HighlightType}.${HighlightModifier}`
  | `${HighlightType}.${HighlightModifier}.${HighlightModifier}`
  | "none";

/** A style taken apart. */
export interface Style {
  readonly type: HighlightType;
  readonly modifiers: readonly HighlightModifier[];
}

const parsed = new Map<string, Style>();

/** Takes a style apart, or throws if it is not one. Plain text has no style. */
export function parseStyle(name: HighlightStyle): Style | undefined {
  if (name === "none") return undefined;
  const known = parsed.get(name);
  if (known) return known;
  const [type, ...modifiers] = String(name).split(".") as [HighlightType, ...HighlightModifier[]];
  checkMember(type, HIGHLIGHT_TYPES, "type");
  for (const modifier of modifiers) checkMember(modifier, HIGHLIGHT_MODIFIERS, "modifier");
  const style = { type, modifiers: Object.freeze(modifiers) };
  parsed.set(name, style);
  return style;
}

const VALUE_WORDS = /^(true|false|null|nil|none)$/i;
const STYLE_BY_NAME: readonly [RegExp, HighlightStyle][] = [
  [/\bcomment\b/, "comment"],
  [/\bregexp?\b|\breg exp\b/, "regexp"],
  [/\b(key|property|attribute)( name)?$/, "property"],
  [/\b(string|str|char|character|quoted|template|heredoc)\b/, "string"],
  [/\b(number|num|numeric|int|integer|bigint|float|real)\b/, "number"],
  [/\b(decimal|hex|octal|digits|date|time|datetime|timestamp|duration)\b/, "number"],
  [/\b(bool|boolean|null|nil)\b/, "literal"],
  [/\b(op|operator)\b/, "operator"],
  [/\b(kw|keyword)\b/, "keyword"],
  [/\btype( name)?$/, "type"],
  [/\b(decorator|annotation)\b/, "decorator"],
  [/\b(variable|var)$/, "variable"],
  [/^unknown$/, "invalid"],
];

/** What a token's only spelling suggests, or else its kind's name, or else all of its spellings. */
export function defaultStyle(language: Language, info: KindInfo): HighlightStyle {
  if (info.isTrivia) return "comment";
  const byName = info.literal === undefined ? styleByName(info.name) : undefined;
  return byName ?? styleBySpellings(language, info);
}

function styleByName(name: string): HighlightStyle | undefined {
  const words = name
    .replace(/^.*\./, "")
    .replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|[\d_-]+/g, " ")
    .trim()
    .toLowerCase();
  return STYLE_BY_NAME.find(([pattern]) => pattern.test(words))?.[1];
}

function styleBySpellings(language: Language, { kind, isKeyword }: KindInfo): HighlightStyle {
  const spellings = spellingsOf(language)[kind]!;
  const areAll = (pattern: RegExp) => spellings.every((it) => pattern.test(it));
  if (spellings.length === 0) return isKeyword ? "keyword" : "none";
  if (areAll(VALUE_WORDS)) return "literal";
  if (isKeyword || areAll(/\p{L}/u)) return "keyword";
  if (areAll(/^["'`]+$/)) return "string";
  const isBracket = language.brackets.some((pair) => pair[0] === kind || pair[1] === kind);
  return isBracket || areAll(/^([,;:.()[\]{}]|::)$/) ? "punctuation" : "operator";
}

function checkMember(name: string, known: readonly string[], what: string): void {
  if (known.includes(name)) return;
  throw new GrammarError(`\`${name}\` is not a highlight ${what}; there are ${known.join(", ")}`);
}
