import { getSystemErrorMap } from "node:util";
import { builtFile } from "./manifest.js";

/** The exit statuses. A higher one outranks a lower. */
export const Status = { clean: 0, errors: 1, noMatch: 1, failed: 2 } as const;

/** Why something could not be done. Reports store these names, so they never change. */
export type FailureCode =
  | "usage"
  | "unreadable"
  | "unwritable"
  | "bad-encoding"
  | "unknown-language"
  | "too-large"
  | "out-of-memory"
  | "crashed";

/** Something that could not be done, with a message for the user. It means exit status 2. */
export class Failure extends Error {
  constructor(
    readonly code: FailureCode,
    message: string,
    /** Further lines, such as a code frame or the top of a stack. */
    readonly detail?: string,
  ) {
    super(message);
  }
}

/** A failure as plain data, with the file that it is about. */
export interface FileFailure {
  readonly path: string;
  readonly code: FailureCode;
  readonly message: string;
  readonly detail?: string | undefined;
}

const FRAMES_SHOWN = 6;

/** Explains anything thrown. What nobody foresaw is a bug, so it keeps the top of its stack. */
export function asFailure(error: unknown): Failure {
  if (error instanceof Failure) return error;
  if (
    error instanceof RangeError &&
    /allocation failed|Invalid string length/.test(error.message)
  ) {
    return outOfMemory();
  }
  return new Failure("crashed", String(error).split("\n")[0]!, detailOf(error));
}

/** `asFailure` for one file of many. */
export function failureAt(path: string, error: unknown): FileFailure {
  const { code, message, detail } = asFailure(error);
  return { path, code, message, detail };
}

/** The failure for a file that needs more memory than there is. */
export function outOfMemory(): Failure {
  const advice = "allow more with NODE_OPTIONS=--max-old-space-size=MB, or check with --no-lint";
  return new Failure("out-of-memory", `there is not enough memory for this file; ${advice}`);
}

/** The system's words for a failed call, such as "permission denied". */
export function reasonOf(error: unknown): string {
  const { errno = 0, message } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno)?.[1] ?? message;
}

/** The rest of an error's message, and the frames of its stack that lead to a user's code. */
function detailOf(error: unknown): string | undefined {
  if (!(error instanceof Error)) return undefined;
  const frames = (error.stack ?? "")
    .split("\n")
    .filter((line) => /^\s+at /.test(line) && !/node:|data:|node_modules.(esbuild|tsx)/.test(line));
  const own = builtFile("");
  const theirs = frames.filter((line) => !line.includes(own.pathname));
  const shown = (theirs.length > 0 ? theirs : frames).slice(0, FRAMES_SHOWN);
  return [...error.message.split("\n").slice(1), ...shown].join("\n") || undefined;
}
