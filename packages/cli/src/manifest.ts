import { createRequire } from "node:module";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";

const require = createRequire(import.meta.url);
const manifestPath = require.resolve("whitebeam/package.json");

/** The version of the running package. */
export const { version } = require(manifestPath) as { version: string };

/** The folder of the running package. */
export const packageRoot = dirname(manifestPath);

/** A file of the build, by its path in dist/. The bundler decides where this module itself lies. */
export function builtFile(path: string): URL {
  return new URL(`dist/${path}`, pathToFileURL(manifestPath));
}
