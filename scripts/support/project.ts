import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Language } from "whitebeam";

/** The root of the checkout. */
export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** A text and the path it came from. */
export interface SourceFile {
  path: string;
  text: string;
}

/** Loads a shipped language from the built package, if the package has it. */
export async function loadLanguage(name: string): Promise<Language | undefined> {
  const folder = name === "jsonc" ? "json" : name;
  if (!existsSync(join(ROOT, "languages", folder, "src/index.ts"))) return undefined;
  const exported: Record<string, Language> = await import(/* @vite-ignore */ `whitebeam/${folder}`);
  return exported[name];
}

/** Reads a file by its path in the checkout. */
export function readText(path: string): string {
  return readFileSync(join(ROOT, path), "utf8");
}

/** Reads a file of an installed package, such as `mime-db/db.json`. */
export function readInstalled(path: string): string {
  return readText(`node_modules/${path}`);
}

/**
 * Lists the files below a folder of the checkout whose paths match, relative to the checkout and in
 * the same order on every machine. Nested installs are left out.
 */
export function listFiles(folder: string, pattern: RegExp): string[] {
  if (!existsSync(join(ROOT, folder))) return [];
  return readdirSync(join(ROOT, folder), { withFileTypes: true })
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
