import { existsSync, readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Language } from "whitebeam";

/** The root of the checkout. */
export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** A text and the path it came from. */
export interface SourceFile {
  path: string;
  text: string;
}

/** Loads a shipped language from the built package, or an example's grammar, if there is one. */
export async function loadLanguage(name: string): Promise<Language | undefined> {
  const folder = folderOf(name);
  const isShipped = existsSync(resolve(ROOT, "languages", folder, "src/index.ts"));
  if (!isShipped && !existsSync(resolve(ROOT, "examples", name, "grammar.ts"))) return undefined;
  const module = isShipped ? `whitebeam/${folder}` : `../../examples/${name}/grammar.js`;
  const exported: Record<string, Language> = await import(/* @vite-ignore */ module);
  return exported[name];
}

/** The folder in languages/, and so the subpath, that a shipped language is in. */
export function folderOf(language: string): string {
  return { jsonc: "json", jsx: "javascript", tsx: "typescript" }[language] ?? language;
}

/** Reads a file by its path, which is absolute or starts at the checkout. */
export function readText(path: string): string {
  return readFileSync(resolve(ROOT, path), "utf8");
}

/** Reads a file of an installed package, such as `mime-db/db.json`. */
export function readInstalled(path: string): string {
  return readText(`node_modules/${path}`);
}

/**
 * Lists the files below a folder whose paths match, in the same order on every machine. A relative
 * path starts at the checkout. Nested installs are left out.
 */
export function listFiles(folder: string, pattern: RegExp): string[] {
  if (!existsSync(resolve(ROOT, folder))) return [];
  return readdirSync(resolve(ROOT, folder), { withFileTypes: true })
    .flatMap((entry) => {
      const path = `${folder}/${entry.name}`;
      if (entry.isDirectory()) return entry.name === "node_modules" ? [] : listFiles(path, pattern);
      return pattern.test(path) ? [path] : [];
    })
    .sort();
}

/** Reads the files that {@link listFiles} finds. */
export function readFiles(folder: string, pattern: RegExp): SourceFile[] {
  return listFiles(folder, pattern).map((path) => ({ path, text: readText(path) }));
}
