import { chmodSync, rmSync, writeFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { build, type Plugin } from "rolldown";
import { listFiles, readText, ROOT } from "../support/project.js";
import { checkChunks, chunkOf } from "./chunks.js";
import { licensesOf } from "./licenses.js";
import { markDefinitionsPure } from "./pure.js";

type Target = string | Record<string, string>;

const manifest = JSON.parse(readText("package.json"));
const NAMES: Record<string, Target> = { ...manifest.exports, ...manifest.imports };
const COMMAND = `./${manifest.bin.whitebeam}`;
/** The command line starts these by their paths. */
const STARTED = ["isolation/child", "isolation/worker", "project/hooks", "project/late-hooks"].map(
  (name) => `./dist/packages/cli/${name}.js`,
);

/** Node takes longer to load these as packages than to load the core. Each has its file here. */
const INLINED: Record<string, string> = {
  "@eslint-community/regexpp": "index.mjs",
  "get-east-asian-width": "index.js",
};

/** Bundles each entry of package.json to the path that it has there. */
export async function buildLibrary(): Promise<void> {
  const targets = Object.values(NAMES).flatMap((it) =>
    typeof it === "string" ? it : Object.values(it),
  );
  const entries = [...targets, COMMAND, ...STARTED].filter((path) => path.endsWith(".js"));
  const { output } = await build({
    cwd: ROOT,
    input: Object.fromEntries(entries.map((it) => [it.slice("./dist/".length, -3), entryOf(it)])),
    platform: "neutral",
    tsconfig: "tsconfig.base.json",
    preserveEntrySignatures: "allow-extension",
    treeshake: { moduleSideEffects: false },
    plugins: [facades, resolveOwnNames, markDefinitionsPure],
    output: {
      dir: "dist",
      chunkFileNames: "chunks/[name].js",
      sourcemap: true,
      comments: { legal: false, jsdoc: false },
      minifyInternalExports: false,
      codeSplitting: {
        includeDependenciesRecursively: false,
        groups: [
          { debugName: "chunks", name: (id) => chunkOf(relative(ROOT, id).replaceAll(sep, "/")) },
        ],
      },
    },
  });
  checkChunks(output.filter((file) => file.type === "chunk"));
  const written = new Set(output.map(({ fileName }) => `dist/${fileName}`));
  for (const path of listFiles("dist", /^dist\/(?!playground).*\.js(\.map)?$/)) {
    if (!written.has(path)) rmSync(join(ROOT, path));
  }
  writeFileSync(join(ROOT, "dist/THIRD-PARTY-LICENSES.txt"), licensesOf(Object.keys(INLINED)));
  chmodSync(join(ROOT, COMMAND), 0o755);
}

/** A name with conditions, or one imported on demand, is left to the loader, as other packages are. */
const resolveOwnNames: Plugin = {
  name: "resolve-own-names",
  resolveId: {
    filter: { id: /^(?![./]|\w:)/ },
    handler(id, _importer, { kind }) {
      if (kind === "dynamic-import") return { id, external: true };
      if (id in INLINED) return join(ROOT, "node_modules", id, INLINED[id]!);
      const target = NAMES[id.replace(/^whitebeam/, ".")];
      return typeof target === "string" ? sourceOf(target) : { id, external: true };
    },
  },
};

const FACADE = "\0facade:";

/** An index that is both an entry and imported would become an empty chunk for its users to load. */
const facades: Plugin = {
  name: "facades",
  resolveId: { filter: { id: /^\0facade:/ }, handler: (id) => id },
  load: {
    filter: { id: /^\0facade:/ },
    handler: (id) => `export * from ${JSON.stringify(sourceOf(id.slice(FACADE.length)))};`,
  },
};

function entryOf(built: string): string {
  return /\/(index|internal)\.js$/.test(built) ? FACADE + built : sourceOf(built);
}

function sourceOf(built: string): string {
  return join(ROOT, built.replace(/^\.\/dist\/(\w+\/[\w-]+)\/(.*)\.js$/, "$1/src/$2.ts"));
}
