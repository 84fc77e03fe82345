import { lastLineStart } from "./lines.js";
import type { ScanInput } from "./rules.js";

const LF = 0x0a;
const CR = 0x0d;
const BYTE_ORDER_MARK = 0xfeff;

/** The `ScanInput` of one text. Every try of a scan function uses it again. */
export class TrackedInput implements ScanInput {
  end = 0;
  /** Just past the furthest unit that the function looked at. */
  reach = 0;
  memory: ScanInput["memory"] = [];
  private start = 0;
  /** Where the trivia before the token starts. */
  private triviaStart = 0;

  constructor(private readonly text: string) {}

  /** Gets ready for a try at `start`. */
  reset(start: number, triviaStart: number, memory: ScanInput["memory"]): void {
    this.start = this.end = this.reach = start;
    this.triviaStart = triviaStart;
    this.memory = memory;
  }

  get atTextStart(): boolean {
    return this.start === 0;
  }

  get atLineStart(): boolean {
    const { start } = this;
    if (start === 0) return true;
    const previous = this.text.charCodeAt(start - 1);
    if (previous === CR) return this.#look(start) !== "\n";
    return previous === LF || (previous === BYTE_ORDER_MARK && start === 1);
  }

  get firstOnLine(): boolean {
    return this.triviaStart === 0 || lastLineStart(this.text, this.triviaStart, this.start) >= 0;
  }

  peek(ahead = 0): string {
    return this.#look(this.end + Math.max(ahead, 0));
  }

  advance(count = 1): void {
    this.end = Math.min(this.end + Math.max(count, 0), this.text.length);
    this.#note(this.end);
  }

  eat(literal: string): boolean {
    const { text, end } = this;
    this.#note(end + literal.length);
    if (end + literal.length > text.length) return false;
    // Most tries fail at the first unit, which this loop finds sooner than `startsWith`.
    for (let index = 0; index < literal.length; index++) {
      if (text.charCodeAt(end + index) !== literal.charCodeAt(index)) return false;
    }
    this.end += literal.length;
    return true;
  }

  #look(index: number): string {
    this.#note(index);
    // One read past the end would make V8 compile every later read the slow way.
    return index < this.text.length ? this.text.charAt(index) : "";
  }

  #note(index: number): void {
    if (index >= this.reach) this.reach = index + 1;
  }
}
