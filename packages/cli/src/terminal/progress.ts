import { escapeUnprintable } from "#syntax";

const QUIET_START = 500;
const INTERVAL = 100;
const CLEAR_LINE = "\r\x1b[K";

/** One line on a terminal that says how far a long run has come. Elsewhere it writes nothing. */
export class Progress {
  #due = performance.now() + QUIET_START;
  #isShown = false;

  constructor(
    private readonly stream: Pick<NodeJS.WriteStream, "isTTY" | "columns" | "write">,
    private readonly total: number,
    private readonly verb = "Checking",
  ) {}

  /** Names the file about to be read. One that `isSlow` is shown at once, as nothing else will be. */
  show(done: number, path: string, isSlow: boolean): void {
    const { stream } = this;
    if (!stream.isTTY || process.env.TERM === "dumb") return;
    if (!isSlow && performance.now() < this.#due) return;
    this.#due = performance.now() + INTERVAL;
    const head = `${this.verb} ${done + 1} of ${this.total}: `;
    const name = escapeUnprintable(path);
    // A line that wrapped could not be cleared, and a character may be two columns wide.
    const room = ((stream.columns || 80) - head.length - 1) / (/[^ -~]/.test(name) ? 2 : 1);
    stream.write(CLEAR_LINE + head + (room < 1 ? "" : [...name].slice(-room).join("")));
    this.#isShown = true;
  }

  /** Makes way for other output. */
  clear(): void {
    if (this.#isShown) this.stream.write(CLEAR_LINE);
    this.#isShown = false;
  }
}
