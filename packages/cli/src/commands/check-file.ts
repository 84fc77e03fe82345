import { allRules, withoutRules } from "#ide";
import { type Parse, renderDiagnostics } from "whitebeam";
import { type LanguageSupport, syntaxErrors } from "whitebeam/ide";
import type { FixResult, Linter } from "whitebeam/lint";
import { withLineEndsOf } from "../files/line-ends.js";
import { contentOf, type Input } from "../files/read.js";
import { revisionOf } from "../files/save.js";
import { describeFile } from "../formats/json.js";
import { toProblems } from "../formats/problems.js";
import type { FileReport } from "../formats/report.js";
import { linterFor } from "../project/linters.js";
import type { Project } from "../project/project.js";
import type { FolderOptions, FrameOptions } from "./options.js";

/** The flags of `check`. */
export interface CheckOptions extends FolderOptions {
  readonly format: "text" | "short" | "json" | "sarif";
  readonly lint: boolean;
  readonly quiet?: boolean;
  readonly maxWarnings?: number;
  readonly fix?: boolean;
  readonly syntaxFixes?: boolean;
}

/** Checks one file, or with `fix` its fixed text, which is left for the caller to save. */
export async function checkFile(
  project: Project,
  input: Input,
  options: CheckOptions & { readonly frames: FrameOptions },
): Promise<FileReport> {
  const { path } = input;
  const { support, entry } = await project.choose(path);
  const linter = linterFor(
    options.lint ? support : withoutRules(support),
    project.settingsFor(path),
  );
  const content = contentOf(input);
  const original = support.language.parse(content.text, { entry });

  const result = options.fix
    ? fixKeepingLineEnds(support, linter, original, options.syntaxFixes)
    : undefined;
  const parse = result?.parse ?? original;
  const all = result?.diagnostics ?? linter.check(parse);
  const diagnostics = options.quiet ? all.filter((it) => it.severity === "error") : all;
  const codes = new Set(diagnostics.map(({ code }) => code));
  const framed = { text: parse.text, diagnostics: options.format === "text" ? diagnostics : [] };
  return {
    ...describeFile(path, parse),
    diagnostics: toProblems(parse.text, diagnostics),
    fixed: result?.fixed.length ?? 0,
    refused: result?.refused.length ?? 0,
    frames: renderDiagnostics(framed, { fileName: path, ...options.frames }),
    rules: allRules(support)
      .filter(({ name }) => codes.has(name))
      .map(({ name, description }) => ({ name, description })),
    revision: result && revisionOf(input, content, parse.text),
  };
}

function fixKeepingLineEnds(
  support: LanguageSupport,
  linter: Linter,
  original: Parse,
  syntax = false,
): FixResult {
  const result = linter.fix(original, { syntax });
  if (result.fixed.length === 0) return result;
  const { language, entry, text } = result.parse;
  const uniform = withLineEndsOf(original.text, text);
  if (uniform === text) return result;
  const parse = language.parse(uniform, { entry });
  if (syntaxErrors(support, parse).length > syntaxErrors(support, result.parse).length) {
    return {
      parse: original,
      diagnostics: linter.check(original),
      fixed: [],
      refused: result.fixed,
    };
  }
  return { ...result, parse, diagnostics: linter.check(parse) };
}
