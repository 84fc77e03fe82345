// JSX's tokens and nodes. Only the parser knows that a `<` starts an element, so it sends the lexer
// into a tag, and fetches it back where the outermost element ends.
import { extendKinds, extendLexer, type Language } from "whitebeam";
import type { K } from "../kinds.js";

/** The state for code in braces. It counts them, to come back at the last. */
const CODE = "moduleSubstitution";

const tagStart = { match: "<", next: "jsxTag" } as const;
const endTagStart = { match: "</", next: "jsxTag" } as const;
const braces = { match: "{", push: CODE } as const;

const states = {
  jsxElement: { JSXTagStart: { match: "<", push: "jsxTag" } },
  jsxStrayTag: { JSXEndTagStart: { match: "</", push: "jsxTag" } },
  jsxTypeArguments: { Lt: { match: "<", push: CODE } },
  jsxTag: {
    JSXIdentifier: {
      match: /[\p{ID_Start}$_][-\p{ID_Continue}$\u200c\u200d]*/u,
      display: "a name",
    },
    // These strings have no escapes, and may run over several lines.
    String: [/"[^"]*"/, /'[^']*'/],
    // Code follows a tag that is still being typed, so its tokens are known here too.
    include: ["common", "jsxMarks", "lastLiterals", "punctuators"],
  },
  jsxMarks: {
    JSXTagEnd: { match: ">", next: "jsxChildren" },
    JSXSlash: "/",
    LBrace: braces,
    Lt: "<",
    Eq: "=",
  },
  jsxChildren: {
    // JSX drops the white space around a line break.
    Whitespace: { match: /[ \t]*[\r\n][ \t\r\n]*/, trivia: true },
    JSXText: { match: /[^<>{}\r\n]+/, display: "text" },
    JSXEndTagStart: endTagStart,
    JSXTagStart: tagStart,
    LBrace: braces,
    RBrace: "}",
    Gt: ">",
  },
} as const;

// prettier-ignore
const NODES = [
  "JSXElement", "JSXOpeningElement", "JSXClosingElement",
  "JSXFragment", "JSXOpeningFragment", "JSXClosingFragment",
  "JSXMemberExpression", "JSXNamespacedName", "JSXAttribute", "JSXSpreadAttribute",
  "JSXExpressionContainer", "JSXSpreadChild",
] as const;

/** The lexer and the kinds of a language, with JSX's added. */
export function addVocabulary<Base extends typeof K>(base: Language<string, Base>) {
  const lexer = extendLexer(base, states);
  return { lexer, kinds: extendKinds(base.kinds, lexer, NODES) };
}

/** The kinds that JSX's rules use. Their numbers differ from one base to another. */
export type JsxKinds = ReturnType<typeof addVocabulary<typeof K>>["kinds"];
