import { lastLineStart } from "./lines.js";
import type { ScanInput } from "./rules.js";

/** The `ScanInput` for one try of a scan function. */
export class TrackedInput implements ScanInput {
  end: number;
  /** Just past the furthest unit that the function looked at. */
  reach: number;

  constructor(
    private readonly text: string,
    private readonly start: number,
    /** Where the trivia before the token starts. */
    private readonly triviaStart: number,
    public memory: ScanInput["memory"],
  ) {
    this.end = this.reach = start;
  }

  get atTextStart(): boolean {
    return this.start === 0;
  }

  get atLineStart(): boolean {
    const previous = this.text.charAt(this.start - 1);
    if (previous === "\r") return this.#look(this.start) !== "\n";
    return previous === "" || previous === "\n" || (previous === "\ufeff" && this.start === 1);
  }

  get firstOnLine(): boolean {
    return this.triviaStart === 0 || lastLineStart(this.text, this.triviaStart, this.start) >= 0;
  }

  peek(ahead = 0): string {
    return this.#look(this.end + Math.max(ahead, 0));
  }

  advance(count = 1): void {
    this.end = Math.min(this.end + Math.max(count, 0), this.text.length);
    this.#look(this.end);
  }

  eat(literal: string): boolean {
    this.#look(this.end + literal.length);
    if (!this.text.startsWith(literal, this.end)) return false;
    this.end += literal.length;
    return true;
  }

  #look(index: number): string {
    if (index >= this.reach) this.reach = index + 1;
    return this.text.charAt(index);
  }
}
