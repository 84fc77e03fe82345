import { describeKinds, type Parse, renderDiagnostics, type Token } from "whitebeam";
import {
  highlight,
  HIGHLIGHT_CSS,
  type LanguageSupport,
  renderAnsi,
  renderHtml,
} from "whitebeam/ide";
import { decode } from "../files/encoding.js";
import { bytesOf, type Input } from "../files/read.js";
import { tokensAsText, treeAsText } from "../formats/dump.js";
import { explanationsAsText, explanationsOf } from "../formats/explanation.js";
import { headFor, tokensAsJson, treeAsJson } from "../formats/json.js";
import { moreErrorsIn } from "../formats/report.js";
import { treeAsSvg } from "../formats/svg.js";
import type { Project } from "../project/project.js";
import { stdout } from "../terminal/output.js";
import type { FileOptions, FrameOptions } from "./options.js";

/** The flags of `parse`, `tokens` and `highlight`. */
export interface PrintOptions extends FileOptions {
  readonly command: "parse" | "tokens" | "highlight";
  readonly format?: "tree" | "text" | "json" | "svg";
  readonly trivia: boolean;
  readonly explain?: boolean;
  readonly html?: boolean;
  readonly standalone?: boolean;
}

/** Prints one file to standard output, and returns what there is to say about its errors. */
export async function printFile(
  project: Project,
  input: Input,
  options: PrintOptions & { readonly frames: FrameOptions },
): Promise<{ hasErrors: boolean; messages: string }> {
  const { path } = input;
  const { support, entry } = await project.choose(path);
  const parse = support.language.parse(decode(bytesOf(input)).text, { entry });
  if (options.command === "highlight") {
    await stdout.writeAll(highlighted(path, support, parse, options));
    return { hasErrors: false, messages: "" };
  }
  await stdout.writeAll((options.command === "parse" ? tree : tokens)(path, parse, options));

  const hasErrors = parse.diagnostics.length > 0;
  if (!hasErrors || options.format === "json") return { hasErrors, messages: "" };
  const frames = renderDiagnostics(parse, { fileName: path, ...options.frames });
  const more = parse.hasMoreDiagnostics ? `\n${moreErrorsIn(path)}\n` : "";
  return { hasErrors, messages: `\n${frames}\n${more}` };
}

function* tree(path: string, parse: Parse, { format, trivia, color, explain }: PrintOptions) {
  if (format === "svg") return yield* treeAsSvg(path, parse, trivia);
  const explanations = explain ? explanationsOf(parse) : undefined;
  if (format === "json") return yield* treeAsJson(path, parse, trivia, explanations);
  const hasColor = stdout.hasColor(color);
  yield* treeAsText(parse, trivia, hasColor);
  if (explanations) yield* explanationsAsText(path, explanations, hasColor);
}

function tokens(path: string, parse: Parse, { format, trivia, color }: PrintOptions) {
  const all = tokensOf(parse, trivia);
  if (format === "json") return tokensAsJson(headFor("tokens", path, parse), all);
  return tokensAsText(all, stdout.hasColor(color));
}

/** From the tree, since only the grammar can tell a division from a regular expression. */
function* tokensOf({ root, language }: Parse, trivia: boolean): IterableIterator<Token> {
  const kinds = describeKinds(language.kinds);
  for (const cursor = root.cursor(); cursor.next();) {
    const { kind, name: kindName, isToken, isTrivia } = kinds[cursor.kind]!;
    if (!isToken || (isTrivia && !trivia)) continue;
    const { start, end, text } = cursor;
    yield { kind: kind as Token["kind"], kindName, start, end, text, isTrivia };
  }
}

function* highlighted(
  path: string,
  support: LanguageSupport,
  parse: Parse,
  { html, standalone, color }: PrintOptions,
): IterableIterator<string> {
  const highlights = highlight(support, parse);
  if (!html && !standalone) {
    // Colour is all that this command adds, so a pipe gets it too.
    return yield* renderAnsi(parse.text, stdout.hasColor(color, true) ? highlights : []);
  }
  if (standalone) {
    const title = [...renderHtml(path, [])].join("");
    yield `<!doctype html>\n<meta charset="utf-8">\n<title>${title}</title>\n`;
    yield `<style>\n:root { color-scheme: light dark; }\n${HIGHLIGHT_CSS}</style>\n`;
  }
  yield '<pre class="whitebeam"><code>';
  yield* renderHtml(parse.text, highlights);
  yield "</code></pre>\n";
}
