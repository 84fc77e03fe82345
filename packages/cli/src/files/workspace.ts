import { readFileSync, type Stats, statSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { ServerFiles } from "whitebeam/lsp";
import { decode } from "./encoding.js";
import { findFiles, type Selection } from "./find.js";

/** How many files are looked at before the editor's messages get a turn. */
const BATCH = 200;
/** In UTF-8, which takes the most. */
const MAX_BYTES_PER_UNIT = 3;

/** The language server's way to the disk. It finds files as `check` does. */
export function workspaceFiles(selectionNow: () => Selection | undefined): ServerFiles {
  return {
    async list(folders) {
      const selection = selectionNow();
      if (!selection) return [];
      const stamps = new Map<string, string>();
      let count = 0;
      const roots = folders.flatMap((it) => pathOf(it) ?? []);
      const { files } = await findFiles(roots, {
        ignored: selection.ignored,
        async claims(path) {
          if (++count % BATCH === 0) await setImmediate();
          const stats = (await selection.claims(path)) && statsOf(path);
          if (stats) stamps.set(path, `${stats.mtimeMs} ${stats.ctimeMs} ${stats.size}`);
          return Boolean(stats);
        },
      });
      return files.flatMap((path) => {
        const stamp = stamps.get(path);
        return stamp ? { uri: pathToFileURL(path).href, stamp } : [];
      });
    },

    async read(uri, maxLength) {
      const path = pathOf(uri);
      const stats = path && statsOf(path);
      // An import may name a folder, or a pipe that would block.
      if (!stats || !stats.isFile()) return undefined;
      if (stats.size > MAX_BYTES_PER_UNIT * maxLength) {
        throw new RangeError(`it has more than ${maxLength} characters`);
      }
      return decode(readFileSync(path)).text;
    },
  };
}

function pathOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined;
  }
}

function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}
