import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

const SIZE_LIMIT = 35_000;
const CORE = /\/dist\/packages\/(syntax|lexer|parser|whitebeam)\//;

/** Checks that `whitebeam` loads only the core. A Node module would fail to bundle. */
export function checkCoreStandsAlone(project: string): void {
  const { metafile } = bundle(project, 'export * from "whitebeam";');
  const strays = Object.keys(metafile.inputs).filter(
    (path) => path.includes("node_modules/whitebeam/dist/") && !CORE.test(path),
  );
  if (strays.length > 0) throw new Error(`importing whitebeam loads ${strays.join(", ")}`);
}

/** Checks the size of a browser bundle of every core export plus JSON, and describes it. */
export function checkBundleSize(project: string): string {
  const source = 'export * from "whitebeam"; export { json, jsonc } from "whitebeam/json";';
  const { contents } = bundle(project, source).outputFiles[0]!;
  const gzipped = gzipSync(contents, { level: 9 }).length;
  const sizes = `${kilobytes(contents.length)} minified, ${kilobytes(gzipped)} gzipped`;
  if (gzipped >= SIZE_LIMIT) throw new Error(`${sizes}; the limit is ${kilobytes(SIZE_LIMIT)}`);
  return sizes;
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
