import { type LanguageOrSupport, type LanguageSupport, supportOf } from "./support.js";

/** The language for a file, and the entry to parse it with. */
export interface LanguageChoice {
  readonly support: LanguageSupport;
  readonly entry: string;
}

/**
 * Picks a language by the editor's `languageId`, else by whole file name, else by the longest
 * extension. A whole name also outranks an id that only follows from the extension, or is that of a
 * language with the same kinds. Of two that fit equally, the earlier wins. `path` may be a URI.
 */
export function findLanguage(
  languages: readonly LanguageOrSupport[],
  file: { readonly path?: string | undefined; readonly languageId?: string | undefined },
): LanguageChoice | undefined {
  const supports = languages.map(supportOf);
  const path = (file.path ?? "").replaceAll("\\", "/").toLowerCase();
  const id = file.languageId;
  const extensionLength = ({ language }: LanguageSupport) =>
    longestEnding(path, language.extensions)?.length ?? 0;
  const byId = supports.find((it) => it.language.name === id || it.languageIds?.includes(id!));
  const byName = supports.find((it) => it.language.fileNames.some((name) => hasName(path, name)));
  const isGeneric =
    byId && (extensionLength(byId) > 0 || byId.language.kinds === byName?.language.kinds);
  const support =
    (isGeneric ? (byName ?? byId) : (byId ?? byName)) ??
    supports
      .filter((it) => extensionLength(it) > 0)
      .sort((left, right) => extensionLength(right) - extensionLength(left))[0];
  if (!support) return undefined;
  const { entries, entryByExtension } = support.language;
  const ending = longestEnding(path, Object.keys(entryByExtension));
  return { support, entry: ending === undefined ? entries[0]! : entryByExtension[ending]! };
}

function longestEnding(path: string, endings: readonly string[]): string | undefined {
  return endings
    .filter((ending) => path.endsWith(ending.toLowerCase()))
    .sort((left, right) => right.length - left.length)[0];
}

function hasName(path: string, pattern: string): boolean {
  // This is asked of every file in a folder, and making a regular expression is slow.
  if (!path.endsWith(pattern.slice(pattern.lastIndexOf("*") + 1).toLowerCase())) return false;
  const pieces = pattern.split("*").map((piece) => piece.replace(/[^\w/]/g, "\\$&"));
  return new RegExp(`(^|/)${pieces.join("[^/]*")}$`, "i").test(path);
}
