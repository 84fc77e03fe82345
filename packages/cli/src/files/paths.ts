import { readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, relative, resolve, sep } from "node:path";
import { decode } from "./encoding.js";

/** A folder and each one above it, as absolute paths. */
export function* foldersUpFrom(folder: string): IterableIterator<string> {
  for (let at = resolve(folder); ; at = dirname(at)) {
    yield at;
    if (dirname(at) === at) return;
  }
}

/** A path within a folder, with `/` on every system. Undefined unless it lies below the folder. */
export function pathWithin(folder: string, path: string): string | undefined {
  const within = withSlashes(relative(folder, path));
  return /^(\.\.(\/|$)|$)/.test(within) || isAbsolute(within) ? undefined : within;
}

/** The real path of a file, if there is one. */
export function followLinks(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    // Standard input and unsaved documents have a name but no file.
    return path;
  }
}

/** A text that changes when the file does, or undefined if there is no file. */
export function stampOf(path: string): string | undefined {
  try {
    const { mtimeMs, ctimeMs, size } = statSync(path);
    return `${mtimeMs} ${ctimeMs} ${size}`;
  } catch {
    return undefined;
  }
}

/** A path as reports store it. */
export function withSlashes(path: string): string {
  return path.replaceAll(sep, "/");
}

/** The text of a file that only advises, such as `.gitignore`, if it is there and can be read. */
export function readIfPresent(path: string): string | undefined {
  let bytes: Buffer | undefined;
  try {
    bytes = readFileSync(path);
    return decode(bytes).text;
  } catch {
    // One comment in a legacy encoding should not void the other lines.
    return bytes?.toString();
  }
}
