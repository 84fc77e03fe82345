import type { Parse, TextRange } from "whitebeam";
import { element } from "../dom.js";
import { preview } from "../format.js";
import type { Row, Rows } from "./rows.js";

/** What a row's looks depend on. */
export interface Scene {
  readonly parse: Parse;
  readonly rows: Rows;
  readonly selected: number;
  /** Where the last edit changed the tree. */
  readonly changed: readonly TextRange[];
}

/** Deeper than this, the rows in view move left together. */
const DEEPEST_INDENT = 16;

/** The id of a row's element. */
export function rowId(index: number): string {
  return `row-${index}`;
}

/** The elements for the rows from `first` up to `past`. */
export function renderRows(scene: Scene, first: number, past: number): HTMLElement[] {
  const rows = Array.from({ length: past - first }, (_, offset) => scene.rows.at(first + offset));
  const outdent = Math.max(0, Math.min(...rows.map(({ depth }) => depth)) - DEEPEST_INDENT);
  return rows.map((row, offset) => renderRow(scene, row, first + offset, row.depth - outdent));
}

function renderRow(scene: Scene, row: Row, index: number, indent: number): HTMLElement {
  const { parse, rows, selected, changed } = scene;
  const { info, start, end, depth, parent, isExpanded } = row;
  const showsText = info.isToken || !isExpanded;
  const made = element(
    "div",
    `row ${info.isTrivia ? "trivia" : info.isToken ? "token" : "node"}`,
    element("span", "twisty"),
    element("span", "kind", info.name),
    element("span", "text", showsText ? preview(parse.text, start, end) : ""),
    element("span", "range", `${start}..${end}`),
  );
  const { ERROR } = parse.language.kinds;
  made.classList.toggle("error", row.kind === ERROR);
  made.classList.toggle("skipped", parent >= 0 && rows.at(parent).kind === ERROR);
  made.classList.toggle(
    "changed",
    changed.some((range) => range.start < end && start < range.end),
  );
  made.id = rowId(index);
  made.dataset.index = String(index);
  made.style.setProperty("--indent", String(indent));
  made.role = "treeitem";
  made.ariaLevel = String(depth + 1);
  made.ariaSelected = String(index === selected);
  if (isExpanded !== undefined) made.ariaExpanded = String(isExpanded);
  return made;
}
