import type { ClientCapabilities, Hover } from "vscode-languageserver";
import {
  describeKinds,
  type Parse,
  type SyntaxElement,
  type SyntaxToken,
  type TextRange,
} from "whitebeam";
import { commentSyntax, type Definition, type LanguageSupport } from "whitebeam/ide";
import type { Document } from "../document.js";
import type { Links } from "./links.js";
import { wordAt } from "./navigation.js";
import { layerAt, namesIn } from "./workspace.js";

const MAX_HEAD = 400;
const MAX_COMMENT = 4000;
const LINE_END = /\r\n?|\n/g;

/** The head of the definition of the name at an offset, and the comment above it. */
export async function hoverAt(
  client: ClientCapabilities,
  links: Links,
  from: Document,
  offset: number,
): Promise<Hover | null> {
  const word = wordAt(namesIn(from), offset);
  const origin = word && (await links.originAt(from, offset));
  const document = origin?.definition ? origin.document : from;
  const definition = origin?.definition ?? namesIn(from).definitionAt(offset);
  if (!word || !definition) return null;

  const layer = layerAt(document, definition.start);
  const { support, parse } = layer;
  const declaration = layer.rangeIn(definition.declaration);
  const own = { ...definition, ...layer.rangeIn(definition), declaration };
  const shown = { ...own, declaration: declarationOf(parse, own) };
  const first = firstTokenOf(parse, shown);
  const head = shortened(headOf(parse, shown, first), MAX_HEAD);
  const comment = shortened(commentBefore(support, parse, first), MAX_COMMENT);
  const range = from.rangeOf(word);
  if (!client.textDocument?.hover?.contentFormat?.includes("markdown")) {
    return { range, contents: { kind: "plaintext", value: `${head}\n\n${comment}`.trimEnd() } };
  }
  const code = fenced(head, support.language.name.replace(/[^\w-]/g, ""));
  const value = comment ? `${code}\n\n${fenced(comment, "text")}` : code;
  return { range, contents: { kind: "markdown", value } };
}

/** Of a list of parameters, or a declaration so long that the name would be cut off, one item. */
function declarationOf(parse: Parse, { declaration, start }: Definition): TextRange {
  const { kind } = parse.root.tokenAtOffset(declaration.start).right!;
  const isList = parse.language.brackets.some(([opener]) => opener === kind);
  if (!isList && start - declaration.start < MAX_HEAD / 2) return declaration;
  let item: SyntaxElement = parse.root.tokenAtOffset(start).right!;
  while (item.parent && item.parent.start > declaration.start) item = item.parent;
  return item;
}

/** The start of the declaration, with the keywords that lead up to it, such as `export const`. */
function firstTokenOf(parse: Parse, { declaration }: Definition): SyntaxToken {
  const infos = describeKinds(parse.language.kinds);
  let first = parse.root.tokenAtOffset(declaration.start).right!;
  for (let token = first.previousToken; token; token = token.previousToken) {
    if (/^[ \t]*$/.test(token.text)) continue;
    if (!infos[token.kind]!.isKeyword || token.parent.end < declaration.end) break;
    first = token;
  }
  return first;
}

/** Past the name, a head ends at the first brace or line end that is not within brackets. */
function headOf(parse: Parse, definition: Definition, first: SyntaxToken): string {
  const { text } = parse;
  const { brackets } = parse.language;
  const { declaration } = definition;
  let [end, depth] = [first.end, 0];
  for (let token: SyntaxToken | undefined = first; token; token = token.nextToken) {
    const { kind, start } = token;
    if (start >= declaration.end || start - first.start > MAX_HEAD) break;
    const mayEnd = depth <= 0 && start >= definition.end;
    if (mayEnd && /^\s*[\r\n]/.test(token.text)) break;
    const isBody = token.text === "{" && token.parent.end - start > "{}".length;
    if (mayEnd && isBody) return `${text.slice(first.start, end)} { … }`;
    if (brackets.some(([opener]) => opener === kind)) depth++;
    else if (brackets.some(([, closer]) => closer === kind)) depth--;
    if (!token.isTrivia) end = token.end;
  }
  return text.slice(first.start, end);
}

/** The comments that stand directly before a token, up to a blank line, without their marks. */
function commentBefore(support: LanguageSupport, parse: Parse, first: SyntaxToken): string {
  const comments: string[] = [];
  let below = first.start;
  for (let token = first.previousToken; token; token = token.previousToken) {
    const { start, text } = token;
    if (text.trim() === "") continue;
    if (!token.isTrivia || first.start - token.end > MAX_COMMENT) break;
    const gap = parse.text.slice(start + text.trimEnd().length, below);
    if ((gap.match(LINE_END)?.length ?? 0) > 1) break;
    // A comment that follows code on its line is about that code.
    let margin = start;
    while (/[^\S\r\n]/.test(parse.text[margin - 1] ?? "")) margin--;
    if (/\S/.test(parse.text[margin - 1] ?? "") || text.startsWith("#!")) break;
    comments.unshift(withoutMarks(support, text.trim()));
    below = start;
  }
  return comments.join("\n").trim();
}

function withoutMarks(support: LanguageSupport, comment: string): string {
  const { line, block } = commentSyntax(support);
  if (block && comment.startsWith(block[0]) && comment.endsWith(block[1])) {
    const lines = comment.slice(block[0].length, -block[1].length).split(LINE_END);
    return lines.map((it) => it.replace(/^\s*(\*+ ?)?/, "").trimEnd()).join("\n");
  }
  if (!line || !comment.startsWith(line)) return comment;
  // Doc comments repeat the mark's last character, as in `///` and `---`.
  let start = line.length;
  while (comment[start] === line.at(-1)) start++;
  return comment.slice(start).replace(/^ /, "");
}

function shortened(text: string, limit: number): string {
  const kept = text.length > limit ? `${text.slice(0, limit).replace(/\p{Cs}$/u, "")}…` : text;
  return kept.replace(LINE_END, "\n");
}

/** The fence is longer than any in the text, so the text cannot end it and turn into markup. */
function fenced(text: string, language: string): string {
  const longest = Math.max(2, ...(text.match(/`+/g) ?? []).map(({ length }) => length));
  const fence = "`".repeat(longest + 1);
  return `${fence}${language}\n${text}\n${fence}`;
}
