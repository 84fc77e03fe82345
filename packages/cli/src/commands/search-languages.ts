import { supportsIn } from "#ide";
import type { LanguageSupport } from "whitebeam/ide";
import { type Pattern, pattern, PatternError, rewrite } from "whitebeam/patterns";
import { nameOf } from "../files/read.js";
import type { SearchedLanguage } from "../formats/search-report.js";
import type { Project } from "../project/project.js";
import { Failure } from "../status.js";
import type { SearchOptions } from "./search-file.js";

const patterns = new WeakMap<Project, Map<LanguageSupport, Pattern | PatternError>>();

/** The run's pattern in a language, which each thread reads once, or why it is unusable there. */
export function patternIn(
  project: Project,
  support: LanguageSupport,
  options: SearchOptions,
): Pattern | PatternError {
  const known = patterns.get(project) ?? patterns.set(project, new Map()).get(project)!;
  if (!known.has(support)) known.set(support, readPattern(support, options));
  return known.get(support)!;
}

/**
 * Keeps the files in whose language the pattern parses, and lists all the languages, the one with
 * the most files first. Fails if the pattern parses in none.
 */
export async function selectByLanguage(
  project: Project,
  files: readonly string[],
  options: SearchOptions,
): Promise<{ files: string[]; languages: SearchedLanguage[] }> {
  const found = new Map<LanguageSupport, SearchedLanguage>();
  const kept: string[] = [];
  for (const path of files) {
    // A file that has no language fails in its turn.
    const choice = await project.choose(nameOf(path, options.stdinFilename)).catch(() => undefined);
    const support = choice?.support;
    if (support && !found.has(support)) {
      const error = errorIn(project, support, options);
      found.set(support, { name: support.language.name, files: 0, error });
    }
    const language = support && found.get(support)!;
    if (language) language.files++;
    if (!language?.error) kept.push(path);
  }
  const languages = [...found.values()].sort((left, right) => right.files - left.files);
  if (languages.length > 0 && languages.every((it) => it.error)) {
    const names = languages.map((it) => it.name).join(", ");
    const errors = languages.map((it) => it.error!);
    const { frame } = likeliest(errors, options);
    const flag = frame.endsWith("$PATTERN in its place") ? " (--context)" : "";
    throw new Failure("usage", `can't search ${names} this way`, frame + flag);
  }
  return { files: kept, languages };
}

/** What is wrong with the pattern, if neither a language nor any of its guests can read it. */
function errorIn(project: Project, support: LanguageSupport, options: SearchOptions) {
  const readings = supportsIn(support).map((it) => patternIn(project, it, options));
  if (!readings.every((it) => it instanceof PatternError)) return undefined;
  return likeliest(readings, options);
}

/** The language that got furthest, past the pattern or within it, is the one that was meant. */
function likeliest(errors: readonly PatternError[], options: SearchOptions): PatternError {
  const furthest = errors.reduce((best, it) => (it.start > best.start ? it : best));
  return errors.find((it) => it.source === options.rewrite) ?? furthest;
}

function readPattern(support: LanguageSupport, options: SearchOptions): Pattern | PatternError {
  try {
    const where = options.selector === undefined ? undefined : { kind: options.selector };
    const read = pattern(support, options.pattern, { context: options.context, where });
    // A mistake in the template should show before any file is touched.
    if (options.rewrite !== undefined) rewrite(support.language.parse(""), read, options.rewrite);
    return read;
  } catch (error) {
    if (error instanceof PatternError) return error;
    throw error;
  }
}
