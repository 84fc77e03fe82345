import { firstWhere, oncePer } from "#ide";
import { indentationAt } from "#syntax";
import type { Parse, TextChange, TextRange } from "whitebeam";

const WORD = /[\p{L}\p{N}_$]/u;

const lineStartsOf = oncePer(({ text }: Parse) => [
  0,
  ...Array.from(text.matchAll(/[\r\n]/g), ({ index }) => index + 1),
]);

/** The indentation of the line with an offset. A minified file's is found without reading it all. */
export function indentationIn(parse: Parse, offset: number): string {
  const starts = lineStartsOf(parse);
  const start = starts[firstWhere(starts, (it) => it > offset) - 1]!;
  return /^[ \t]*/.exec(parse.text.slice(start, offset))![0];
}

/** A replacement as it is written. It never lets two words run together. */
export class Output {
  text = "";
  hasLeadingSpace = false;
  readonly #changes: TextChange[] = [];
  /** The ends of the last copy that stays in place: in the old text, and in this one. */
  #kept: { old: number; own: number };
  #base: string | undefined;

  constructor(
    private readonly parse: Parse,
    private readonly site: TextRange,
  ) {
    this.#kept = { old: site.start, own: 0 };
  }

  /** The indentation of the line on which the match starts. */
  get base(): string {
    return (this.#base ??= indentationIn(this.parse, this.site.start));
  }

  /** The indentation of the line that is being written. */
  get indentation(): string {
    return /[\r\n]/.test(this.text) ? indentationAt(this.text, this.text.length) : this.base;
  }

  write(text: string): void {
    this.#part(text);
    this.text += text;
  }

  /** Writes a stretch of the old text, and says where it starts. */
  copy(start: number, end: number): number {
    const text = this.parse.text.slice(start, end);
    this.#part(text);
    const at = this.text.length;
    if (start >= this.#kept.old && start < end) {
      this.#changeUpTo(start);
      this.#kept = { old: end, own: at + text.length };
    }
    this.text += text;
    return at;
  }

  finish(): { text: string; changes: TextChange[] } {
    this.#part(this.parse.text.charAt(this.site.end));
    this.#changeUpTo(this.site.end);
    return { text: this.text, changes: this.#changes };
  }

  #part(next: string): void {
    if (!WORD.test(next.charAt(0))) return;
    if (!WORD.test(this.text.at(-1) ?? this.parse.text.charAt(this.site.start - 1))) return;
    this.hasLeadingSpace ||= this.text === "";
    this.text += " ";
  }

  #changeUpTo(end: number): void {
    this.#changes.push({ start: this.#kept.old, end, text: this.text.slice(this.#kept.own) });
  }
}
