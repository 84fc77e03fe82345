import { readdir, readFile, rm, writeFile } from "node:fs/promises";
import { join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";

/** The files below a folder, by their paths within it, with `/` on every system. */
export interface Folder {
  readonly path: string;
  readonly names: readonly string[];
  read(name: string): Promise<string>;
  /** Returns the name. */
  write(name: string, text: string): Promise<string>;
  /** Returns the name. */
  remove(name: string): Promise<string>;
}

const utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** Lists a folder. This is the one file of the kit that needs Node. */
export async function openFolder(folder: string | { readonly href: string }): Promise<Folder> {
  const path = typeof folder === "string" ? folder : fileURLToPath(folder.href);
  const names = (await filesBelow(path)).map((it) => relative(path, it).replaceAll(sep, "/"));
  return {
    path,
    names: names.sort(),
    async read(name) {
      const bytes = await readFile(join(path, name));
      try {
        return utf8.decode(bytes);
      } catch (cause) {
        throw new Error(`${join(path, name)} is not UTF-8`, { cause });
      }
    },
    write: (name, text) => writeFile(join(path, name), text).then(() => name),
    remove: (name) => rm(join(path, name)).then(() => name),
  };
}

async function filesBelow(path: string): Promise<string[]> {
  const entries = await readdir(path, { withFileTypes: true });
  const nested = entries.map((entry) =>
    entry.isDirectory() ? filesBelow(join(path, entry.name)) : [join(path, entry.name)],
  );
  return (await Promise.all(nested)).flat();
}
