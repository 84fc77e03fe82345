import { type IndentContext, indentService } from "@codemirror/language";
import type { Parse, SyntaxToken } from "whitebeam";
import { matchingBracket } from "whitebeam/ide";
import { withParse } from "./parse-state.js";

/** How many tokens to look back over before settling for the line that has been reached. */
const SEARCHED_TOKENS = 500;

/**
 * Indents a line like the code before it, one unit further after an open bracket, and a closing
 * bracket like the line of its partner. Layout that brackets don't explain is carried on.
 */
export const indentation = indentService.of(
  (context, position) =>
    withParse(context.state, (parse) => indentAt(parse, context, position)) ?? null,
);

function indentAt(parse: Parse, context: IndentContext, position: number): number | null {
  const { left, right } = parse.root.tokenAtOffset(position);
  if (!left) return 0;
  // White space within a string or a comment is content.
  if (left === right && !isSpace(left)) return null;

  const blank = context.textAfterPos(position).search(/\S/);
  const first = blank < 0 ? undefined : parse.root.tokenAtOffset(position + blank).right;
  const opener = first && openerOf(parse, first);
  if (opener) return scanBack(parse, context, opener).indent;

  let last: SyntaxToken | undefined = left;
  while (last && isSpace(last)) last = last.previousToken;
  if (!last) return 0;
  const { indent, isOpen } = scanBack(parse, context, last);
  return isOpen ? indent + context.unit : indent;
}

/** Goes back to the start of a token's line, taking bracketed groups whole, whatever they span. */
function scanBack(parse: Parse, context: IndentContext, last: SyntaxToken) {
  const { doc } = context.state;
  let isOpen = false;
  let token = last;
  for (let seen = 0; seen < SEARCHED_TOKENS; seen++) {
    const opener = openerOf(parse, token);
    if (opener) token = opener;
    else isOpen ||= parse.language.brackets.some(([kind]) => kind === token.kind);

    let before = token.previousToken;
    while (before && isSpace(before)) before = before.previousToken;
    if (!before || before.end <= doc.lineAt(token.start).from) break;
    token = before;
  }
  return { indent: context.lineIndent(token.start, -1), isOpen };
}

function openerOf(parse: Parse, token: SyntaxToken): SyntaxToken | undefined {
  if (!parse.language.brackets.some(({ 1: closer }) => closer === token.kind)) return undefined;
  const partner = matchingBracket(parse, token.start)?.partner;
  if (!partner || partner.start > token.start) return undefined;
  return parse.root.tokenAtOffset(partner.start).right;
}

/** A grammar in which line breaks matter has white space that is not trivia. */
function isSpace(token: SyntaxToken): boolean {
  return !/\S/.test(token.text);
}
