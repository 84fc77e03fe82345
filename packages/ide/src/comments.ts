import type { Language, Parse } from "whitebeam";
import { guestAt } from "./guests/layer.js";
import { oncePer } from "./once.js";
import { type LanguageOrSupport, supportOf } from "./support.js";

/** How a language writes comments. A form that it lacks is absent. */
export interface CommentSyntax {
  readonly line?: string;
  readonly block?: readonly [open: string, close: string];
}

const LINE_FORMS = ["//", "#", "--", ";", "%"];
const BLOCK_FORMS = [
  ["/*", "*/"],
  ["(*", "*)"],
  ["{-", "-}"],
  ["<!--", "-->"],
  ["#|", "|#"],
] as const;
const SPACES = /\s*/y;

/** What an editor needs to comment code out. With a parse, it is for the language at `offset`. */
export function commentSyntax(
  support: LanguageOrSupport,
  parse?: Parse,
  offset = 0,
): CommentSyntax {
  const guest = parse && guestAt(support, parse, offset);
  const { comments, language } = guest?.support ?? supportOf(support);
  return comments ?? probe(language);
}

/** Whether a range holds only white space. Trivia that does not is a comment. */
export function isBlank(text: string, start: number, end: number): boolean {
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code === 0x20 || (code >= 0x09 && code <= 0x0d)) continue;
    if (code < 0x80) return false;
    SPACES.lastIndex = 0;
    return SPACES.exec(text.slice(at, end))![0].length === end - at;
  }
  return true;
}

const probe = oncePer(({ lexer }: Language): CommentSyntax => {
  const isComment = (comment: string, rest: string) => {
    // On the first line, `#` could be a shebang.
    const token = [...lexer.tokenize(`\n${comment}${rest}`)].find(({ end }) => end > 1)!;
    return token.isTrivia && token.text.trim() === comment;
  };
  const line = LINE_FORMS.find((form) => isComment(`${form} a`, "\nb"));
  const block = BLOCK_FORMS.find(([open, close]) => isComment(`${open} a ${close}`, "b"));
  return { ...(line && { line }), ...(block && { block }) };
});
