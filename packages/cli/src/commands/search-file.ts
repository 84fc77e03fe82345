import { applyChanges, type RenderableDiagnostic, renderDiagnostics } from "whitebeam";
import { type LanguageSupport, syntaxErrors } from "whitebeam/ide";
import { PatternError } from "whitebeam/patterns";
import { contentOf, type Input } from "../files/read.js";
import { revisionOf } from "../files/save.js";
import { diffOf, type DiffStyle } from "../formats/diff.js";
import { describeFile } from "../formats/json.js";
import { type Skipped, toFindings } from "../formats/matches.js";
import type { SearchReport } from "../formats/search-report.js";
import type { Project } from "../project/project.js";
import type { FolderOptions, FrameOptions } from "./options.js";
import { searchWithGuests } from "./search-guests.js";
import { patternIn } from "./search-languages.js";

/** The pattern and the flags of `search`. */
export interface SearchOptions extends FolderOptions {
  readonly pattern: string;
  readonly format: "text" | "json";
  readonly context?: string;
  readonly selector?: string;
  readonly rewrite?: string;
  readonly dropComments?: boolean;
  readonly write?: boolean;
}

/** Searches one file. With `write`, the rewritten text is left for the caller to save. */
export async function searchFile(
  project: Project,
  input: Input,
  options: SearchOptions & { readonly frames: FrameOptions; readonly diff: DiffStyle },
): Promise<SearchReport> {
  const { support, entry } = await project.choose(input.path);
  const content = contentOf(input);
  const { text } = content;
  const parse = support.language.parse(text, { entry });
  const patternFor = (it: LanguageSupport) => {
    const read = patternIn(project, it, options);
    return read instanceof PatternError ? undefined : read;
  };
  const { matches, changes, skipped } = searchWithGuests(support, parse, patternFor, options);
  const isRewriting = options.rewrite !== undefined && matches.length > 0;
  const rewritten = isRewriting ? matches.length - skipped.length : 0;

  const framed = (diagnostics: RenderableDiagnostic[]) => {
    const frames = renderDiagnostics(
      { text, diagnostics },
      { fileName: input.path, ...options.frames },
    );
    return frames && `${frames}\n\n`;
  };
  const show = () => {
    if (isRewriting) return options.write ? "" : diffOf(input.path, content, changes, options.diff);
    return framed(
      matches.map(({ start, end }) => ({ start, end, severity: "info", message: "match" })),
    );
  };
  const warn = ({ match: { start, end }, code, reason }: Skipped): RenderableDiagnostic => {
    const fix =
      code === "loses-comment" ? { title: "--drop-comments rewrites it anyway" } : undefined;
    return { start, end, severity: "warning", code, message: `not rewritten: ${reason}`, fix };
  };
  const { path, language } = describeFile(input.path, parse);
  const isJson = options.format === "json";
  return {
    file: { path, language, entry, hasSyntaxErrors: syntaxErrors(support, parse).length > 0 },
    counts: { matches: matches.length, rewritten, skipped: skipped.length },
    findings: isJson ? toFindings(text, matches, changes, skipped) : undefined,
    shown: isJson ? "" : show(),
    warnings: isJson ? "" : framed(skipped.map(warn)),
    revision: options.write ? revisionOf(input, content, applyChanges(text, changes)) : undefined,
  };
}
