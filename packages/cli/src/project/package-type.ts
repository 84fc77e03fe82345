import { basename, dirname, extname, join } from "node:path";
import type { Language } from "whitebeam";
import { foldersUpFrom, followLinks, readIfPresent } from "../files/paths.js";

const PREFIXES = new Map<unknown, string>([
  ["module", "m"],
  ["commonjs", "c"],
]);

/** The `type` of the package.json in a folder, or undefined if it has no such file. */
export type ManifestCache = Map<string, { type?: unknown } | undefined>;

/**
 * Follows Node's rule for any language that has entries for the endings `.mx` and `.cx`: a `.x` file
 * counts as the first in a package of type "module", and as the second in one of type "commonjs".
 */
export function entryByPackageType(
  { entryByExtension }: Language,
  path: string,
  cache: ManifestCache,
): string | undefined {
  const ending = extname(path).slice(1).toLowerCase();
  const entryAs = (prefix: string | undefined) => entryByExtension[`.${prefix}${ending}`];
  if (entryAs("") || !entryAs("m") || !entryAs("c")) return undefined;
  const prefix = PREFIXES.get(packageTypeOf(path, cache));
  return prefix && entryAs(prefix);
}

function packageTypeOf(path: string, cache: ManifestCache): unknown {
  for (const folder of foldersUpFrom(dirname(followLinks(path)))) {
    if (basename(folder) === "node_modules") break;
    if (!cache.has(folder)) cache.set(folder, readManifest(folder));
    const manifest = cache.get(folder);
    if (manifest) return manifest.type;
  }
  return undefined;
}

function readManifest(folder: string): { type?: unknown } | undefined {
  const text = readIfPresent(join(folder, "package.json"));
  try {
    return text === undefined ? undefined : { type: JSON.parse(text).type };
  } catch {
    // A broken manifest still marks the top of its package.
    return {};
  }
}
