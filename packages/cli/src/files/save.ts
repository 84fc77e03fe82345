import { Failure, failureAt, type FileFailure } from "../status.js";
import { stdout } from "../terminal/output.js";
import { encode } from "./encoding.js";
import type { Content, Input } from "./read.js";

/** New content for a file. Tasks only work it out, and the main thread saves it. */
export type Revision = { readonly before: Uint8Array; readonly after: Uint8Array } | FileFailure;

/** What to save for a file that now has `text`, or nothing if there is no need. */
export function revisionOf(input: Input, before: Content, text: string): Revision | undefined {
  const { bytes, encoding } = before;
  // Standard input is passed through, changed or not.
  if (text === before.text) return input.isStdin ? { before: bytes, after: bytes } : undefined;
  try {
    return { before: bytes, after: encode(text, encoding) };
  } catch (error) {
    return failureAt(input.path, error);
  }
}

/** Saves a revision, or prints it if the input was standard input. Returns why it could not. */
export async function save(input: Input, revision: Revision): Promise<FileFailure | undefined> {
  if ("code" in revision) return revision;
  try {
    if (input.isStdin) return void (await stdout.write(revision.after));
    if (input.bytes)
      throw new Failure("unwritable", "the changes were not saved: this is not a file");
    const { replaceFile } = await import("./replace.js");
    return void (await replaceFile(input.path, revision.before, revision.after));
  } catch (error) {
    return failureAt(input.path, error);
  }
}
