const TAB = 0x09;
const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const LINE_SEPARATOR = 0x2028;
const PARAGRAPH_SEPARATOR = 0x2029;
const TAB_WIDTH = 4;

/** Where the last line that starts within the range does so, or -1 if none does. */
export function lastLineStart(text: string, start: number, end: number): number {
  for (let index = end - 1; index >= start; index--) {
    const unit = text.charCodeAt(index);
    if (unit === LF || unit === CR || unit === LINE_SEPARATOR || unit === PARAGRAPH_SEPARATOR) {
      return index + 1;
    }
  }
  return -1;
}

/** The width of the white space at the start of a line. */
export function indentWidthAt(text: string, lineStart: number): number {
  for (let width = 0, index = lineStart; ; index++) {
    const unit = index < text.length ? text.charCodeAt(index) : LF;
    if (unit === SPACE) width++;
    else if (unit === TAB) width += TAB_WIDTH;
    else return width;
  }
}
