import { escapeUnprintable } from "#syntax";
import { Failure, reasonOf } from "../status.js";

/** The value of `--color`. */
export type ColorChoice = "auto" | "always" | "never";

const CHUNK_LENGTH = 1 << 16;

/** A standard stream. It waits for a slow reader, and goes quiet once the reader has left. */
class Output {
  /** Whether the reader has closed the pipe. */
  isClosed = false;

  constructor(readonly stream: NodeJS.WriteStream) {
    // Each write hears of its own error.
    stream.on("error", () => {});
  }

  /** The columns that a code frame's text may take, if this is a terminal. */
  get frameWidth(): number | undefined {
    return this.stream.columns ? this.stream.columns - 18 : undefined;
  }

  /** Whether to use colour: the flag decides, else the environment, else `byDefault`. */
  hasColor(choice: ColorChoice, byDefault = this.stream.isTTY === true): boolean {
    const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
    if (choice !== "auto") return choice === "always";
    if (NO_COLOR) return false;
    if (FORCE_COLOR !== undefined) return !["0", "false"].includes(FORCE_COLOR);
    return byDefault && !(this.stream.isTTY && TERM === "dumb");
  }

  async write(data: string | Uint8Array): Promise<void> {
    if (this.isClosed || data.length === 0) return;
    const error = await new Promise<NodeJS.ErrnoException | null | undefined>((resolve) => {
      this.stream.write(data, resolve);
    }).catch((thrown: NodeJS.ErrnoException) => thrown);
    if (!error) return;
    this.isClosed = true;
    if (error.code === "EPIPE" || error.code === "ECONNRESET") return;
    throw new Failure("unwritable", `can't write the output: ${reasonOf(error)}`);
  }

  /** Writes pieces as they are made, so that output of any size takes little memory. */
  async writeAll(pieces: Iterable<string>): Promise<void> {
    let chunk = "";
    for (const piece of pieces) {
      chunk += piece;
      if (chunk.length < CHUNK_LENGTH) continue;
      await this.write(chunk);
      if (this.isClosed) return;
      chunk = "";
    }
    await this.write(chunk);
  }
}

/** Where results go. */
export const stdout = new Output(process.stdout);

/** Where everything else goes. */
export const stderr = new Output(process.stderr);

/** Says what could not be done. */
export function complain(failure: {
  readonly path?: string;
  readonly message: string;
  readonly detail?: string | undefined;
}): Promise<void> {
  const { path, message, detail } = failure;
  const head = path === undefined ? message : `${path}: ${message}`;
  const lines = [`whitebeam: ${head}`, ...(detail?.split("\n") ?? [])];
  return stderr.write(`${lines.map(escapeUnprintable).join("\n")}\n`).catch(() => {});
}

/** A number with its noun: "1 file", "2 files". */
export function count(number: number, noun: string, plural = `${noun}s`): string {
  return `${number} ${number === 1 ? noun : plural}`;
}
