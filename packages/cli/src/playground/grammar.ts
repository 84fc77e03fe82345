import { existsSync } from "node:fs";
import { basename, relative } from "node:path";
import * as esbuild from "esbuild";
import { builtFile } from "../manifest.js";
import { splitExport } from "../project/modules.js";
import { Failure } from "../status.js";

/** A user's module, ready for the browser, or else what is wrong with it. */
export interface GrammarBundle {
  readonly files: ReadonlyMap<string, Uint8Array>;
  readonly error?: string;
}

/** Bundles a module that exports languages. */
export async function bundleGrammar(given: string): Promise<GrammarBundle> {
  let bundle: GrammarBundle | undefined;
  await esbuild.build(optionsFor(given, (made) => (bundle = made))).catch((error: unknown) => {
    if (!bundle) throw error;
  });
  return bundle!;
}

/** Bundles it now, and again whenever a file that it imports changes. */
export async function watchGrammar(
  given: string,
  onBundle: (bundle: GrammarBundle) => void,
): Promise<void> {
  await new Promise<void>((done, fail) => {
    const options = optionsFor(given, (bundle) => done(onBundle(bundle)));
    esbuild
      .context(options)
      .then((context) => context.watch())
      .catch(fail);
  });
}

function optionsFor(given: string, onEnd: (bundle: GrammarBundle) => void): esbuild.BuildOptions {
  const { file, name } = splitExport(given);
  if (!existsSync(file)) throw new Failure("usage", `${file}: no such file or directory`);
  // A static site publishes this text, so it has no absolute path.
  const contents = `
    import * as exported from ${JSON.stringify(`./${relative(".", file)}`)};
    import { requireLanguages } from "whitebeam/exports";
    export default requireLanguages(exported, ...${JSON.stringify([basename(file), name ?? ""])});`;
  const setup = (build: esbuild.PluginBuild) => {
    build.onResolve({ filter: /^whitebeam(\/|$)/ }, toPagesCopy);
    build.onEnd(async ({ errors, outputFiles = [] }) => {
      const messages = await esbuild.formatMessages(errors, { kind: "error", color: false });
      const files = new Map(outputFiles.map(({ path, contents }) => [basename(path), contents]));
      onEnd({ files, error: messages.join("").trim() || undefined });
    });
  };
  return {
    stdin: { contents, resolveDir: process.cwd() },
    outfile: "grammar.js",
    bundle: true,
    format: "esm",
    sourcemap: true,
    write: false,
    logLevel: "silent",
    plugins: [{ name: "playground", setup }],
  };
}

/** Kinds and trees of one copy of the package mean nothing to another. */
function toPagesCopy({ path, kind }: esbuild.OnResolveArgs): esbuild.OnResolveResult {
  const refuse = (text: string) => ({ errors: [{ text }] });
  if (kind === "require-call") return refuse("the playground needs `import`, not `require`");
  if (!existsSync(builtFile(`playground/${path}.js`))) {
    return refuse(`the playground has no ${path}; keep it out of the grammar's imports`);
  }
  return { path: `./${path}.js`, external: true };
}
