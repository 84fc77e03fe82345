import { existsSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import { escapeUnprintable } from "#syntax";
import { Failure, Status } from "../status.js";
import { stdout } from "../terminal/output.js";
import { readProjectName } from "./init/name.js";
import { OWN_TARBALL, packOwnCopy } from "./init/own-copy.js";
import { fillTemplate } from "./init/template.js";
import { refuseToOverwrite, writeNewFiles } from "./init/write.js";

/** `whitebeam init`. It writes a whole project or nothing. */
export async function init(given: string, options: { whitebeam?: string }): Promise<number> {
  const { folder, name, publisher } = readProjectName(given);
  const isVendored = options.whitebeam === undefined;
  const whitebeam = isVendored ? `file:${OWN_TARBALL}` : dependencyOn(options.whitebeam!, folder);
  const files = new Map<string, string | Uint8Array>(fillTemplate({ name, publisher, whitebeam }));
  refuseToOverwrite(folder, [...files.keys(), ...(isVendored ? [OWN_TARBALL] : [])]);
  if (isVendored) files.set(OWN_TARBALL, packOwnCopy());
  writeNewFiles(folder, files);

  const isHere = resolve(folder) === process.cwd();
  const lines = [
    `Made a language for .${name} files. Its grammar is in ${join(folder, "src/grammar.ts")}. Next:`,
    "",
    ...(isHere ? [] : [`  cd ${shellWord(folder)}`]),
    "  npm install",
    "  npm test",
    "  npm run package",
    `  code --install-extension ${name}-0.1.0.vsix`,
  ];
  await stdout.write(`${lines.map(escapeUnprintable).join("\n")}\n`);
  return Status.clean;
}

/** A path is typed from the current folder, but npm reads it from the project's. */
function dependencyOn(spec: string, folder: string): string {
  if (spec.trim() === "") {
    throw new Failure("usage", "--whitebeam needs a tarball, a folder, a git URL or a version");
  }
  const path = spec.replace(/^file:(?!\/\/)/, "");
  const isPath = path !== spec || /^(\.|\/|[a-z]:[\\/])|^[^:]*\.(tgz|tar\.gz)$/i.test(path);
  if (!isPath) return spec;
  if (!existsSync(path)) throw new Failure("usage", `--whitebeam: there is no ${path}`);
  const inside = relative(folder, path);
  return `file:${(inside.startsWith("..") ? resolve(path) : inside).replaceAll(sep, "/")}`;
}

function shellWord(path: string): string {
  const word = path.startsWith("-") ? `./${path}` : path;
  if (process.platform === "win32") return word.includes(" ") ? `"${word}"` : word;
  return /^[\w@./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
