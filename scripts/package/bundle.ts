import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

/** The goal is 50 KB, and the bundle is over it. This limit keeps it from growing further unseen. */
const SIZE_LIMIT = 60_000;
const CORE = /\/dist\/(packages\/(lexer|whitebeam)\/|chunks\/(core|editing|output)\.js)/;

/** Checks that `whitebeam` loads only the core. A Node module would fail to bundle. */
export function checkCoreStandsAlone(project: string): void {
  const { metafile } = bundle(project, 'export * from "whitebeam";');
  const strays = Object.keys(metafile.inputs).filter(
    (path) => path.includes("node_modules/whitebeam/dist/") && !CORE.test(path),
  );
  if (strays.length > 0) throw new Error(`importing whitebeam loads ${strays.join(", ")}`);
}

/**
 * Checks the size of a browser bundle that parses JSON, and so has the lexer, the parser with its
 * recovery and reuse, and the trees. Also describes one that keeps every export of the core.
 */
export function checkBundleSize(project: string): string {
  const parsing = sizeOf(project, 'export { json } from "whitebeam/json";');
  if (parsing.gzipped >= SIZE_LIMIT) {
    throw new Error(`${parsing.description}; the limit is ${kilobytes(SIZE_LIMIT)}`);
  }
  const all = sizeOf(project, 'export * from "whitebeam"; export { json } from "whitebeam/json";');
  return `${parsing.description}; with every export of the core, ${all.description}`;
}

function sizeOf(project: string, source: string) {
  const { contents } = bundle(project, source).outputFiles[0]!;
  const gzipped = gzipSync(contents, { level: 9 }).length;
  const description = `${kilobytes(contents.length)} minified, ${kilobytes(gzipped)} gzipped`;
  return { gzipped, description };
}

function bundle(project: string, contents: string) {
  return buildSync({
    stdin: { contents, resolveDir: project },
    absWorkingDir: project,
    bundle: true,
    minify: true,
    format: "esm",
    platform: "browser",
    metafile: true,
    write: false,
    logLevel: "silent",
  });
}

function kilobytes(bytes: number): string {
  return `${(bytes / 1000).toFixed(1)} KB`;
}
