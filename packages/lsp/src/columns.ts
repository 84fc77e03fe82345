import type { ColumnEncoding } from "whitebeam";

const NOT_ASCII = /[^\0-\x7f]/gu;

/** A character beyond ASCII: where it starts and ends in UTF-16 units, and in columns. */
interface WideCharacter {
  readonly units: readonly [start: number, end: number];
  readonly columns: readonly [start: number, end: number];
}

/** Converts within one line, in any order, in time that is logarithmic in its length. */
export class LineColumns {
  readonly #wide: WideCharacter[] = [];

  constructor(line: string, encoding: ColumnEncoding) {
    let shift = 0;
    for (const { 0: character, index } of line.matchAll(NOT_ASCII)) {
      const width = widthOf(character, encoding);
      const units = [index, index + character.length] as const;
      this.#wide.push({ units, columns: [index + shift, index + shift + width] });
      shift += width - character.length;
    }
  }

  toColumn(units: number): number {
    return this.#convert(units, "units", "columns");
  }

  toUnits(column: number): number {
    return this.#convert(column, "columns", "units");
  }

  /** A place inside a character stands for the character's start. */
  #convert(place: number, from: keyof WideCharacter, to: keyof WideCharacter): number {
    let past = 0;
    for (let high = this.#wide.length; past < high;) {
      const middle = (past + high) >>> 1;
      if (this.#wide[middle]![from][0] < place) past = middle + 1;
      else high = middle;
    }
    const before = this.#wide[past - 1];
    if (!before) return place;
    return place < before[from][1] ? before[to][0] : before[to][1] + place - before[from][1];
  }
}

/** How many columns a text takes up. */
export function widthOf(text: string, encoding: ColumnEncoding): number {
  if (encoding === "utf-16") return text.length;
  return encoding === "utf-8" ? new TextEncoder().encode(text).length : [...text].length;
}
