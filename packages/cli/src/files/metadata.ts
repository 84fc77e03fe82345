import type { Stats } from "node:fs";
import type { FileHandle } from "node:fs/promises";

/** The kernel computes these from the content, so the old ones would be wrong. */
const SIGNATURES = new Set(["security.ima", "security.evm"]);

/**
 * Gives a new file the owner, group, extended attributes, ACL and mode of an old one, and says
 * whether it could. Only on Linux is the ACL an attribute; elsewhere we can't even see it.
 */
export async function copyMetadata(
  from: { readonly path: string; readonly stats: Stats },
  to: { readonly path: string; readonly file: FileHandle },
): Promise<boolean> {
  if (process.platform !== "linux") return false;
  try {
    const { uid, gid, mode } = from.stats;
    const made = await to.file.stat();
    if (made.uid !== uid || made.gid !== gid) await to.file.chown(uid, gid);
    await copyAttributes(from.path, to.path);
    await to.file.chmod(mode);
    return true;
  } catch {
    return false;
  }
}

async function copyAttributes(from: string, to: string): Promise<void> {
  const xattr = await import("@napi-rs/xattr");
  const namesOf = (path: string) =>
    xattr.listAttributesSync(path).filter((name) => !SIGNATURES.has(name));
  const names = namesOf(from);
  // A new file inherits its folder's default ACL, which the old one may not have.
  for (const name of namesOf(to)) if (!names.includes(name)) xattr.removeAttributeSync(to, name);
  for (const name of names) {
    const value = xattr.getAttributeSync(from, name);
    if (!value) throw new Error(`can't read the attribute ${name}`);
    // Setting a security label takes a right, even if it is the label that the file has.
    if (!xattr.getAttributeSync(to, name)?.equals(value)) xattr.setAttributeSync(to, name, value);
  }
}
