import { defaultStyle, oncePer } from "#ide";
import { EditorState, Prec } from "@codemirror/state";
import { describeKinds, type Language } from "whitebeam";
import { commentSyntax, guestAt, indentTrigger, type LanguageSupport } from "whitebeam/ide";
import { withRegion } from "./parse-state.js";

/** What CodeMirror closes in a language that does not say. */
const USUAL_BRACKETS = ["(", "[", "{", "'", '"'];
const RARER_QUOTES = ["`", "'''", '"""'];
const STRING_PREFIXES = ["b", "c", "f", "r", "u", "br", "fr", "rb", "rf", "u8", "l"].flatMap(
  (prefix) => [prefix, prefix.toUpperCase()],
);

/** What CodeMirror's own commands ask of a language. Most of it is found by trying the lexer. */
export const languageData = oncePer((support: LanguageSupport): Record<string, unknown> => {
  const { language } = support;
  const { line, block } = commentSyntax(support);
  const quotes = RARER_QUOTES.filter((quote) => opensString(language, quote));
  const stringPrefixes = STRING_PREFIXES.filter((prefix) => opensString(language, `${prefix}"`));
  const isOneToken = (text: string) => firstToken(language, text).text === text;
  return {
    commentTokens: { line, block: block && { open: block[0], close: block[1] } },
    closeBrackets: { brackets: [...USUAL_BRACKETS, ...quotes], stringPrefixes },
    wordChars: isOneToken("a$b") && !isOneToken("a b") ? "$" : "",
    indentOnInput: indentTrigger(support),
  };
});

/** Inside a guest, puts that language's data before the host's. */
export const guestData = Prec.high(
  EditorState.languageData.of((state, position) => {
    const guest = withRegion(state, position, ({ parse, support, offsetOf }) =>
      guestAt(support, parse, offsetOf(position)),
    );
    return guest ? [languageData(guest.support)] : [];
  }),
);

/** Whether a string can start so: the first token has the style of one, and takes all the quotes. */
function opensString(language: Language, opening: string): boolean {
  const { kind, text } = firstToken(language, `${opening}a${opening.replace(/^\w+/, "")}`);
  const info = describeKinds(language.kinds)[kind]!;
  return text.startsWith(opening) && defaultStyle(language, info) === "string";
}

function firstToken({ lexer }: Language, text: string) {
  return [...lexer.tokenize(text)].find(({ end }) => end > 0)!;
}
