import { applyChanges, describeKinds, type Fix, type Parse, type SyntaxToken } from "whitebeam";
import { pick } from "../random.js";
import { keepInvalid, type Slip } from "./slips.js";
import { lineAround, visibleTokens } from "./tokens.js";

/** The slips that a fix can undo exactly, since no name or value is lost in them. */
export const TYPO_KINDS = ["lose", "double", "swap"] as const;

/** What a parser offered for one typo. */
export interface TypoCase {
  sample: { name: string; text: string };
  slip: Slip;
  diagnostics: Parse["diagnostics"];
  /** Every fix of every diagnostic, and whether it alone brings the sample's tokens back. */
  fixes: { fix: Fix; isRight: boolean }[];
}

const WORD = /^[\p{L}_][\p{L}\p{N}_]*$/u;
// One rule often matches many operators. Quotes, `_` and `$` would be short strings and names.
const OPERATOR = /^(?:(?!["'`_$])[\p{P}\p{S}]){1,3}$/u;

/**
 * Makes typos of each kind in turn, until `count` have left their text invalid: a punctuation mark
 * or keyword is lost or doubled, or two neighbouring letters of a keyword are swapped.
 */
export function makeTypos<S extends { text: string; parse: Parse }>(
  samples: readonly S[],
  count: number,
  random: () => number,
  isValid: (text: string, sample: S) => boolean,
): { sample: S; slip: Slip }[] {
  if (count === 0) return [];
  const usable = samples
    .map((sample) => ({ sample, ...fixedTokens(sample.parse) }))
    .filter(({ all }) => all.length > 0);
  if (usable.length === 0) return [];

  return keepInvalid(count, isValid, (attempt) => {
    const { sample, all, keywords } = pick(usable, random);
    const kind = TYPO_KINDS[attempt % TYPO_KINDS.length]!;
    const tokens = kind === "swap" ? keywords : all;
    if (tokens.length === 0) return undefined;
    const { start, end, text } = pick(tokens, random);
    const line = lineAround(sample.text, start);
    return { sample, slip: { kind, start, end, text: mistype(text, kind, random), line } };
  });
}

/** Tries each fix that the parse of a typo offers. `parse` reads a text as the sample was read. */
export function judgeFixes(
  valid: Parse,
  { text, diagnostics }: Parse,
  parse: (text: string) => Parse,
): Pick<TypoCase, "diagnostics" | "fixes"> {
  const fixes = diagnostics.flatMap(({ fix }) => {
    if (!fix) return [];
    const fixed = applyChanges(text, fix.changes);
    return [{ fix, isRight: fixed === valid.text || hasSameTokens(parse(fixed), valid) }];
  });
  return { diagnostics, fixes };
}

function fixedTokens({ root, language }: Parse): { all: SyntaxToken[]; keywords: SyntaxToken[] } {
  const kinds = describeKinds(language.kinds);
  const all = visibleTokens(root).filter(({ kind, text }) => {
    const { isKeyword, literal } = kinds[kind]!;
    return !/\s/.test(text) && (isKeyword || literal !== undefined || OPERATOR.test(text));
  });
  return { all, keywords: all.filter(({ text }) => text.length > 1 && WORD.test(text)) };
}

function mistype(token: string, kind: (typeof TYPO_KINDS)[number], random: () => number): string {
  if (kind === "lose") return "";
  // A key that bounces leaves no space, but a word that is typed twice has one.
  if (kind === "double")
    return token.length > 1 || WORD.test(token) ? `${token} ${token}` : token + token;
  const at = Math.floor(random() * (token.length - 1));
  return token.slice(0, at) + token[at + 1]! + token[at]! + token.slice(at + 2);
}

/** Line breaks and indents count where they are tokens, but the blanks in them do not. */
function hasSameTokens(fixed: Parse, valid: Parse): boolean {
  const spell = ({ root }: Parse) =>
    [...root.descendantsWithTokens()]
      .flatMap((it) => (it.isToken && !it.isTrivia ? [it.kind, it.text.trim()] : []))
      .join("\0");
  return fixed.diagnostics.length === 0 && spell(fixed) === spell(valid);
}
