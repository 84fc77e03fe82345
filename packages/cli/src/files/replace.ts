import { randomUUID } from "node:crypto";
import { constants } from "node:fs";
import { access, open, readFile, realpath, rename, rm, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { Failure, reasonOf } from "../status.js";
import { copyMetadata } from "./metadata.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/**
 * Gives a file new content, and keeps its owner, mode, ACL, extended attributes and any symbolic
 * link. A full disk leaves the old content. It fails if that is no longer `before`.
 */
export async function replaceFile(
  path: string,
  before: Uint8Array,
  after: Uint8Array,
): Promise<void> {
  try {
    await withoutInterruption(async () => replace(await realpath(path), before, after));
  } catch (error) {
    throw new Failure("unwritable", `the changes were not saved: ${reasonOf(error)}`);
  }
}

/** A draft takes the file's place in one step, if it can be made the same in all but content. */
async function replace(path: string, before: Uint8Array, after: Uint8Array): Promise<void> {
  const stats = await stat(path);
  // A rename needs no right to write the file itself.
  if ((stats.mode & 0o222) === 0) throw new Error("the file is read-only");
  await access(path, constants.W_OK);
  const draft = join(dirname(path), `.whitebeam-${randomUUID()}.tmp`);
  const file = await open(draft, "wx", 0o600);
  let isOnlyCopy = false;
  try {
    await file.writeFile(after);
    const isAlike = await copyMetadata({ path, stats }, { path: draft, file });
    await file.sync();
    if (!(await readFile(path)).equals(before)) throw new Error("the file changed meanwhile");
    if (isAlike) return await rename(draft, path);
    if (stats.nlink > 1) {
      throw new Error(
        "a new file could not be given its owner and attributes, and writing in place would change its other hard links",
      );
    }
    await overwrite(path, after).catch(async (error: unknown) => {
      isOnlyCopy = !(await restore(path, before));
      throw isOnlyCopy ? new Error(`${reasonOf(error)}; the whole new text is in ${draft}`) : error;
    });
  } finally {
    await file.close();
    if (!isOnlyCopy) await rm(draft, { force: true });
  }
}

/** Cuts the file only at the end, so that the old content still has its room if this fails. */
async function overwrite(path: string, bytes: Uint8Array): Promise<void> {
  const file = await open(path, "r+");
  try {
    await file.writeFile(bytes);
    await file.truncate(bytes.length);
    await file.sync();
  } finally {
    await file.close();
  }
}

async function restore(path: string, bytes: Uint8Array): Promise<boolean> {
  await overwrite(path, bytes).catch(() => {});
  return readFile(path).then(
    (found) => found.equals(bytes),
    () => false,
  );
}

/** Holds back Ctrl-C and its like until some work is done. */
async function withoutInterruption(work: () => Promise<void>): Promise<void> {
  let held: NodeJS.Signals | undefined;
  const hold = (signal: NodeJS.Signals) => (held = signal);
  for (const signal of SIGNALS) process.on(signal, hold);
  try {
    await work();
  } finally {
    // A signal that has just come is heard in the event loop's next turn.
    await setImmediate();
    for (const signal of SIGNALS) process.off(signal, hold);
    if (held) process.kill(process.pid, held);
  }
}
