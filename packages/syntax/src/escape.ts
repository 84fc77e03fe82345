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

/** Sets text off within a message. */
export function quote(text: string): string {
  return text.includes("`") ? `"${text}"` : `\`${text}\``;
}
