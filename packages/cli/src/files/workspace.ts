import { readFileSync, type Stats, statSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { ServerFiles } from "whitebeam/lsp";
import { decode } from "./encoding.js";
import { findFiles } from "./find.js";
import { followLinks, stampOf } from "./paths.js";
import type { Patterns } from "./patterns.js";

/** What decides which files the server indexes. */
export interface IndexSelection {
  /** The patterns that outrank those of git in one of the workspace's folders. */
  ignoredIn(folder: string): Promise<readonly Patterns[]>;
  /** A text that changes when a file is to be read in another way, or undefined to leave it out. */
  readingOf(path: string): Promise<string | undefined>;
}

/** How many files are looked at before the editor's messages get a turn. */
const BATCH = 200;
/** In UTF-8, which takes the most. */
const MAX_BYTES_PER_UNIT = 3;

/** The language server's way to the disk. It finds files as `check` does. */
export function workspaceFiles(selection: IndexSelection): ServerFiles {
  return {
    async list(folders) {
      const stamps = new Map<string, string>();
      const listed = new Map<string, { uri: string; stamp: string }>();
      let count = 0;
      for (const root of folders.flatMap((it) => pathOf(it) ?? [])) {
        const { files } = await findFiles([root], {
          ignored: await selection.ignoredIn(root),
          async claims(path) {
            if (++count % BATCH === 0) await setImmediate();
            const reading = await selection.readingOf(path);
            const stamp = reading && stampOf(path);
            if (stamp) stamps.set(path, `${stamp} ${reading}`);
            return Boolean(stamp);
          },
        });
        for (const path of files) {
          // Folders may overlap, also through links.
          const [stamp, identity] = [
            stamps.get(path),
            folders.length > 1 ? followLinks(path) : path,
          ];
          if (!stamp || listed.has(identity)) continue;
          listed.set(identity, { uri: pathToFileURL(path).href, stamp });
        }
      }
      return [...listed.values()];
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
