import { type Parse, renderDiagnostics } from "whitebeam";
import type { FixResult, Linter } from "whitebeam/lint";
import { decode, encode } from "../files/encoding.js";
import { bytesOf, type Input } from "../files/read.js";
import { describeFile } from "../formats/json.js";
import { toProblems } from "../formats/problems.js";
import type { FileReport } from "../formats/report.js";
import { linterFor } from "../project/linters.js";
import type { Project } from "../project/project.js";
import { Failure, failureAt, type FileFailure } from "../status.js";
import { stdout } from "../terminal/output.js";
import type { FileOptions, FrameOptions } from "./options.js";

/** The flags of `check`. */
export interface CheckOptions extends FileOptions {
  readonly format: "text" | "short" | "json" | "sarif";
  readonly lint: boolean;
  readonly quiet?: boolean;
  readonly maxWarnings?: number;
  readonly fix?: boolean;
  readonly syntaxFixes?: boolean;
}

/** Checks one file, fixing it first if asked to. */
export async function checkFile(
  project: Project,
  input: Input,
  options: CheckOptions & { readonly frames: FrameOptions },
): Promise<FileReport> {
  const { path } = input;
  const { support, entry } = await project.choose(path);
  const linter = linterFor(
    options.lint ? support : { ...support, rules: [] },
    project.settingsFor(path),
  );
  const bytes = bytesOf(input);
  const { text, encoding } = decode(bytes);
  const original = support.language.parse(text, { entry });

  let result: FixResult | undefined;
  let failure: FileFailure | undefined;
  if (options.fix) {
    result = fixKeepingLineEnds(linter, original, options.syntaxFixes);
    try {
      const isChanged = result.parse.text !== text;
      await save(input, bytes, isChanged ? encode(result.parse.text, encoding) : bytes);
    } catch (error) {
      // The report must describe the file as it still is.
      [result, failure] = [undefined, failureAt(path, error)];
    }
  }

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
    rules: (support.rules ?? [])
      .filter(({ name }) => codes.has(name))
      .map(({ name, description }) => ({ name, description })),
    ...(failure && { failure }),
  };
}

/** Rules write `\n`. In a file whose lines all end one way, the new lines are made to end so too. */
function fixKeepingLineEnds(linter: Linter, original: Parse, syntax = false): FixResult {
  const result = linter.fix(original, { syntax });
  const lineEnd = result.fixed.length > 0 ? soleLineEnd(original.text) : undefined;
  if (!lineEnd || !OTHER_LINE_ENDS[lineEnd].test(result.parse.text)) return result;
  const { language, entry, text, diagnostics } = result.parse;
  const parse = language.parse(text.replace(/\r\n?|\n/g, lineEnd), { entry });
  if (parse.diagnostics.length > diagnostics.length) {
    return {
      parse: original,
      diagnostics: linter.check(original),
      fixed: [],
      refused: result.fixed,
    };
  }
  return { ...result, parse, diagnostics: linter.check(parse) };
}

const OTHER_LINE_ENDS = { "\n": /\r/, "\r\n": /\r(?!\n)|(?<!\r)\n/, "\r": /\n/ };

function soleLineEnd(text: string): keyof typeof OTHER_LINE_ENDS | undefined {
  const first = /\r\n?|\n/.exec(text)?.[0] as keyof typeof OTHER_LINE_ENDS | undefined;
  return first && !OTHER_LINE_ENDS[first].test(text) ? first : undefined;
}

async function save(input: Input, before: Buffer, after: Buffer): Promise<void> {
  if (input.isStdin) return stdout.write(after);
  if (after === before) return;
  if (input.bytes) throw new Failure("unwritable", "the fixes were not saved: this is not a file");
  const { replaceFile } = await import("../files/replace.js");
  await replaceFile(input.path, before, after);
}
