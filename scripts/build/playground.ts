import { copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { build, type Plugin } from "rolldown";
import { listFiles, readText, ROOT } from "../support/project.js";
import { licensesOf } from "./licenses.js";

const SITE = join(ROOT, "dist/playground");
/** The entries that no grammar needs, or that need Node or a host. */
const NOT_FOR_GRAMMARS = /^\.\/(cli|codemirror|eslint|lsp|testing|package\.json)$/;

const textFiles: Plugin = {
  name: "text-files",
  resolveId: {
    filter: { id: /\?raw$/ },
    handler: (id, importer) => resolve(dirname(importer!), id),
  },
  load: {
    filter: { id: /\?raw$/ },
    handler: (id) => ({ code: readFileSync(id.replace(/\?raw$/, ""), "utf8"), moduleType: "text" }),
  },
};

/**
 * Builds the page from the built library. Each of the package's names is a module beside the page,
 * which a user's grammar imports to share the page's copy of the core.
 */
export async function buildPlayground(): Promise<void> {
  const subpaths = Object.entries<string>(JSON.parse(readText("package.json")).exports);
  const shared = subpaths
    .filter(([subpath]) => !NOT_FOR_GRAMMARS.test(subpath))
    .map(([subpath, built]) => [subpath.replace(".", "whitebeam"), built]);
  rmSync(SITE, { recursive: true, force: true });
  const { output } = await build({
    cwd: ROOT,
    input: {
      ...Object.fromEntries(shared),
      "whitebeam/exports": "./packages/cli/src/project/exports.ts",
      page: "./playground/src/main.ts",
    },
    tsconfig: "tsconfig.base.json",
    // A grammar's mistakes must be found here, so the lexer keeps its checks.
    resolve: { conditionNames: ["development", "browser", "import", "default"] },
    preserveEntrySignatures: "strict",
    plugins: [textFiles],
    output: { dir: SITE, chunkFileNames: "chunks/[hash].js", minify: true, keepNames: true },
  });

  for (const name of ["index.html", "icon.svg"]) {
    copyFileSync(join(ROOT, "playground", name), join(SITE, name));
  }
  const styles = listFiles("playground/src/styles", /\.css$/).map(readText);
  writeFileSync(join(SITE, "page.css"), styles.join("\n"));
  const packages = output
    .flatMap((file) => (file.type === "chunk" ? file.moduleIds : []))
    .flatMap(
      (id) => /.*node_modules\/((@[^/]+\/)?[^/]+)/.exec(id.replaceAll("\\", "/"))?.[1] ?? [],
    );
  const notices = [licensesOf([...new Set(packages)]), readText("dist/THIRD-PARTY-LICENSES.txt")];
  writeFileSync(join(SITE, "THIRD-PARTY-LICENSES.txt"), notices.join("\n"));
}
