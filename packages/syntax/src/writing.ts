// Shows running text to a reader. Some invisible characters are part of how it is written.
import { spellOut } from "./escape.js";

const { raw } = String;

/** Each is allowed only where it belongs, and so hides nothing. */
const IN_WRITING = [
  // Joiners shape words in scripts such as Persian and Hindi, and build emoji.
  raw`(?<=[\p{L}\p{M}])(?<![\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\u0300-\u036f])[\u200c\u200d\u180e]`,
  raw`(?<=[\p{Extended_Pictographic}\p{Emoji_Modifier}])\u200d`,
  // A soft hyphen, inside a word.
  raw`(?<=[\p{L}\p{M}])\xad(?=\p{L})`,
  // The tags that make a black flag that of a region, such as Wales. More could carry any text.
  raw`(?<=\u{1f3f4})[\u{e0061}-\u{e007a}]{2}[\u{e0030}-\u{e0039}\u{e0061}-\u{e007a}]{1,4}\u{e007f}`,
  // Signs that stand before a number or a word, and can be seen.
  raw`[\u0600-\u0605\u06dd\u070f\u0890\u0891\u08e2\u{110bd}\u{110cd}]`,
];

let invisible: RegExp | undefined;

/** Spells out the characters of `text` that could deceive its reader or act on a terminal. */
export function escapeDeceptive(text: string): string {
  if (!/[^ -~]/.test(text)) return text;
  invisible ??= new RegExp(
    raw`(?=[\p{Cc}\p{Cf}\p{Cs}\u2028\u2029])(?:(${IN_WRITING.join("|")})|[^])`,
    "gu",
  );
  return text.replace(invisible, (found, kept?: string) => kept ?? spellOut(found));
}
