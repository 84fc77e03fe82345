// Controls, invisible formatting (bidirectional overrides among it), line separators and lone
// surrogates: all that could hide text or drive a terminal. The zero-width joiner builds emoji.
const UNPRINTABLE = /(?!\u200d)[\p{Cc}\p{Cf}\p{Cs}\u2028\u2029]/gu;
const SHORT_ESCAPES: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** Spells out the characters of `text` that would be invisible or would act on a terminal. */
export function escapeUnprintable(text: string): string {
  return text.replace(UNPRINTABLE, spellOut);
}

/** One character as an escape. */
export function spellOut(character: string): string {
  return SHORT_ESCAPES[character] ?? `\\u{${character.codePointAt(0)!.toString(16)}}`;
}

/** The most characters of a text that a message shows. */
const MAX_QUOTED = 40;
/** An escape counts as one character, so that none is cut in two. */
const CHARACTER = /\\u\{[\da-f]{1,6}\}|\\[nrt]|./gsu;
const LONGEST_ESCAPE = "\\u{10ffff}".length;

/** A text as a message shows it, but for the quotation marks. */
export function excerpt(text: string): string {
  const start = text.slice(0, (MAX_QUOTED + 1) * LONGEST_ESCAPE);
  // A space other than the plain one would look just like it.
  const shown = escapeUnprintable(start).replace(/[^\P{Zs} ]/gu, spellOut);
  const characters = shown.match(CHARACTER) ?? [];
  return characters.length > MAX_QUOTED
    ? `${characters.slice(0, MAX_QUOTED - 1).join("")}…`
    : shown;
}

/**
 * Sets a piece of a user's text off within a message: in backticks, or in double quotes if it shows
 * a backtick. It is cut to 40 characters, and invisible characters and line breaks are spelt out.
 */
export function quote(text: string): string {
  const shown = excerpt(text);
  return shown.includes("`") ? `"${shown}"` : `\`${shown}\``;
}
