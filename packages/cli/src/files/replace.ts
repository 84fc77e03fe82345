import { randomUUID } from "node:crypto";
import { constants, type Stats } from "node:fs";
import { access, open, readFile, realpath, rename, rm, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { Failure, reasonOf } from "../status.js";

/**
 * Gives a file new content in one step, so that a crash or a full disk leaves the old. It keeps the
 * mode, the owner where it may, and any symbolic link. It fails if the content is no longer `before`.
 */
export async function replaceFile(path: string, before: Buffer, after: Buffer): Promise<void> {
  let draft: string | undefined;
  try {
    const target = await realpath(path);
    const stats = await stat(target);
    // A rename needs no right to write the file itself.
    if ((stats.mode & 0o222) === 0) throw new Error("the file is read-only");
    await access(target, constants.W_OK);
    draft = join(dirname(target), `.whitebeam-${randomUUID()}.tmp`);
    await writeLike(stats, draft, after);
    if (!before.equals(await readFile(target))) throw new Error("the file changed meanwhile");
    await rename(draft, target);
  } catch (error) {
    if (draft) await rm(draft, { force: true }).catch(() => {});
    throw new Failure("unwritable", `the fixes were not saved: ${reasonOf(error)}`);
  }
}

async function writeLike({ mode, uid, gid }: Stats, path: string, bytes: Buffer): Promise<void> {
  const file = await open(path, "wx", 0o600);
  try {
    await file.writeFile(bytes);
    // Only root may give a file away, but a member may keep its group.
    await file.chown(uid, gid).catch(() => file.chown(-1, gid).catch(() => {}));
    await file.chmod(mode);
    await file.sync();
  } finally {
    await file.close();
  }
}
