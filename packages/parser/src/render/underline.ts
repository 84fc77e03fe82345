import type { TextRange } from "#syntax";
import type { Paint } from "./style.js";

/** Something to point at. Its range is in offsets, or in columns once it has a place on a line. */
export interface Mark extends TextRange {
  readonly label: string;
  readonly symbol: "^" | "-";
  readonly paint: Paint;
}

/**
 * Draws the rows under one line, for marks in columns from left to right. The last label follows
 * its mark, and the others hang below:
 *
 *     -   ^^  -- last
 *     |
 *     first
 */
export function underline(marks: readonly Mark[]): string[] {
  const last = marks.at(-1);
  if (!last) return [];
  const isInline = last.label !== "" && marks.every((mark) => mark.end <= last.end);
  const hanging = marks.filter((mark) => mark.label !== "" && !(isInline && mark === last));

  const rows = [symbols(marks) + (isInline ? ` ${last.paint(last.label)}` : "")];
  if (hanging.length > 0) rows.push(stems(hanging, Infinity));
  for (const mark of hanging.toReversed()) {
    rows.push(stems(hanging, mark.start) + mark.paint(mark.label));
  }
  return rows;
}

function symbols(marks: readonly Mark[]): string {
  const owners: (Mark | undefined)[] = [];
  for (const mark of marks) {
    for (let column = mark.start; column < mark.end; column++) {
      if (owners[column]?.symbol !== "^") owners[column] = mark;
    }
  }
  let row = "";
  for (let start = 0, end = 0; start < owners.length; start = end) {
    const owner = owners[start];
    while (end < owners.length && owners[end] === owner) end++;
    row += owner ? owner.paint(owner.symbol.repeat(end - start)) : " ".repeat(end - start);
  }
  return row;
}

/** A `|` under each mark left of `limit`, padded up to it. */
function stems(marks: readonly Mark[], limit: number): string {
  let row = "";
  let column = 0;
  for (const { start, paint } of marks) {
    if (start < column || start >= limit) continue;
    row += " ".repeat(start - column) + paint("|");
    column = start + 1;
  }
  return limit === Infinity ? row : row + " ".repeat(limit - column);
}
