import { createReadStream, fstatSync, readFileSync, statSync } from "node:fs";
import type { Readable } from "node:stream";
import { LIMITS } from "whitebeam";
import { Failure, reasonOf } from "../status.js";
import { decode, type Encoding } from "./encoding.js";

/** The path that stands for standard input. */
export const STDIN = "-";

/** Something to parse. It is plain data, so that another process can be given it. */
export interface Input {
  /** The file's path, or the name given to standard input. */
  readonly path: string;
  readonly size: number;
  /** The content, if it came from a stream and can't be read again. */
  readonly bytes?: Buffer;
  readonly isStdin?: boolean;
}

/** No encoding has more units than bytes, so a file within this is within the parser's limit. */
const MAX_BYTES = LIMITS.textLength;

/** What to call a path in messages, and to choose its language by. */
export function nameOf(path: string, stdinName = "<stdin>"): string {
  return path === STDIN ? stdinName : path;
}

/** Measures a file, or drains a stream. One that is too large fails without being read in full. */
export async function openInput(path: string, stdinName?: string): Promise<Input> {
  try {
    const isStdin = path === STDIN;
    const stats = isStdin ? fstatSync(0) : statSync(path);
    if (stats.isDirectory()) throw new Failure("unreadable", "this is a folder, not a file");
    checkSize(stats.size);
    if (stats.isFile() && !isStdin) return { path, size: stats.size };
    const bytes = await drain(isStdin ? process.stdin : createReadStream(path));
    return { path: nameOf(path, stdinName), size: bytes.length, bytes, isStdin };
  } catch (error) {
    throw unreadable(error);
  }
}

/** The input for a path, if it is a file that any thread can read. */
export function plainFileAt(path: string): Input | undefined {
  try {
    const stats = path === STDIN ? undefined : statSync(path);
    return stats?.isFile() ? { path, size: stats.size } : undefined;
  } catch {
    // The reason comes up again when the file has its turn.
    return undefined;
  }
}

/** The content of an input. */
export function bytesOf(input: Input): Buffer {
  try {
    return input.bytes ?? readFileSync(input.path);
  } catch (error) {
    throw unreadable(error);
  }
}

/** What an input holds. */
export interface Content {
  readonly bytes: Buffer;
  readonly text: string;
  readonly encoding: Encoding;
}

/** Reads and decodes an input. */
export function contentOf(input: Input): Content {
  const bytes = bytesOf(input);
  return { bytes, ...decode(bytes) };
}

/** The failure for a system call that failed. Other errors stay as they are. */
export function unreadable(error: unknown): unknown {
  const isSystem = error instanceof Error && "errno" in error;
  if (!isSystem) return error;
  // Node has replaced the bytes that it could not decode, so the name leads nowhere.
  const { code, path } = error as NodeJS.ErrnoException;
  const isGarbled = code === "ENOENT" && path?.includes("\ufffd");
  const advice = isGarbled ? "; its name may not be UTF-8, so rename it" : "";
  return new Failure("unreadable", reasonOf(error) + advice);
}

async function drain(stream: Readable): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream as AsyncIterable<Buffer>) {
    checkSize((size += chunk.length));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks, size);
}

function checkSize(size: number): void {
  if (size <= MAX_BYTES) return;
  throw new Failure("too-large", `the file is larger than the limit of ${MAX_BYTES / 2 ** 20} MiB`);
}
