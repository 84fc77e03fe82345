import { cpSync, existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readText, ROOT } from "../support/project.js";
import { run } from "./run.js";

const manifest = JSON.parse(readText("package.json"));
const TSC = join(ROOT, "node_modules/typescript/bin/tsc");
const NEEDS_A_PEER = ["whitebeam/codemirror", "whitebeam/eslint"];
const ENTRIES = Object.keys(manifest.exports)
  .filter((subpath) => subpath !== "./package.json")
  .map((subpath) => subpath.replace(".", "whitebeam"));

/** Makes a user's project in a new folder, and installs the package there from `source`. */
export function install(project: string, source: string): void {
  cpSync(join(ROOT, "scripts/package/consumer"), project, { recursive: true });
  writeFileSync(join(project, "package.json"), JSON.stringify({ private: true, type: "module" }));
  npmInstall(project, [source]);
}

/** Checks that a user's code type-checks and runs. */
export function checkLibrary(project: string): void {
  // Someone who only writes a grammar needs neither Node's types nor the browser's.
  compile(project, "use.ts", "--lib", "es2022");
  // A strict Content Security Policy forbids the same.
  run(project, [process.execPath, "--disallow-code-generation-from-strings", "out/use.js"]);
}

/** Checks that CommonJS compiles under the settings that the manual names, and shares the core. */
export function checkCommonJs(project: string): void {
  for (const module of ["node20", "nodenext"]) compile(project, "required.cts", "--module", module);
  run(project, [process.execPath, "out/required.cjs"]);
}

/** Checks the command on a shipped language and on a grammar written in TypeScript. */
export function checkCommand(project: string): void {
  const whitebeam = join(project, "node_modules/.bin/whitebeam");
  const files = { "whole.json": "[1, 2]\n", "broken.json": "[1 2]\n", "list.names": "a; b;\n" };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(project, name), text);

  run(project, [whitebeam, "check", "whole.json"]);
  run(project, [whitebeam, "check", "broken.json"], 1);

  // The project is of type "module", and this package within it is not.
  const untyped = join(project, "untyped");
  cpSync(join(project, "grammar.ts"), join(untyped, "grammar.ts"));
  writeFileSync(join(untyped, "package.json"), "{}");
  for (const grammar of ["./grammar.ts", "./untyped/grammar.ts"]) {
    const tree = run(project, [whitebeam, "parse", "list.names", "--language", grammar]);
    if (!tree.includes("Item@3..5")) throw new Error(`\`whitebeam parse\` printed\n${tree}`);
  }
  run(project, [whitebeam, "test", "list.names", "--language", "./grammar.ts"]);

  // No peer has been installed yet, so this has only the prebuilt page.
  run(project, [whitebeam, "playground", "--language", "./grammar.ts", "--build", "site"]);
  for (const name of ["index.html", "page.js", "whitebeam.js", "grammar.js"]) {
    if (!existsSync(join(project, "site", name))) throw new Error(`the playground lacks ${name}`);
  }
}

/** Checks that every entry loads and has sound declarations. Only adapters may need a peer. */
export function checkEntries(project: string): void {
  const standalone = ENTRIES.filter((entry) => !NEEDS_A_PEER.includes(entry));
  writeFileSync(join(project, "standalone.js"), importAll(standalone));
  run(project, [process.execPath, "standalone.js"]);

  const peers = Object.entries(manifest.peerDependencies ?? {});
  npmInstall(project, [
    `@types/node@${manifest.devDependencies["@types/node"]}`,
    ...peers.map(([name, range]) => `${name}@${range}`),
  ]);
  writeFileSync(join(project, "all.ts"), importAll(ENTRIES));
  // The declarations of vscode-jsonrpc 8 predate the iterator helpers of later targets.
  compile(project, "all.ts", "--types", "node", "--target", "es2023");
  run(project, [process.execPath, "out/all.js"]);
}

function compile(project: string, file: string, ...flags: string[]): void {
  const common = ["--strict", "--module", "nodenext", "--outDir", "out"];
  run(project, [process.execPath, TSC, ...common, ...flags, file]);
}

function npmInstall(project: string, packages: string[]): void {
  run(project, ["npm", "install", "--no-audit", "--no-fund", "--prefer-offline", ...packages]);
}

function importAll(entries: string[]): string {
  return entries.map((entry, i) => `export * as entry${i} from "${entry}";\n`).join("");
}
