import { describeKinds, type Kind, type KindInfo, type Parse, type TextRange } from "whitebeam";

/** Names a node across edits. Nodes of one kind can share a start, but not a depth as well. */
export interface NodeKey {
  readonly start: number;
  readonly kind: Kind;
  readonly depth: number;
}

/** One line of the tree. */
export interface Row extends NodeKey, TextRange {
  readonly info: KindInfo;
  /** The index of the parent's row; the root has -1. */
  readonly parent: number;
  /** Absent where there is nothing to expand. */
  readonly isExpanded: boolean | undefined;
}

/** Which elements get a row. */
export interface RowFilter {
  readonly tokens: boolean;
  readonly trivia: boolean;
  readonly collapsed: readonly NodeKey[];
}

const [KIND, START, END, DEPTH, PARENT, COLLAPSED, STRIDE] = [0, 1, 2, 3, 4, 5, 6];

/** A tree as a list in preorder. A megabyte has half a million rows, so they are kept packed. */
export class Rows {
  count = 0;
  /** The rows of `ERROR` nodes. */
  errors: number[] = [];
  #cells = new Int32Array(1024 * STRIDE);
  #infos: readonly KindInfo[] = [];

  /** Lists a tree in one pass of a cursor, in the storage of the last. */
  fill(parse: Parse | undefined, { tokens, trivia, collapsed }: RowFilter): void {
    this.count = 0;
    this.errors = [];
    if (!parse) return;
    const { kinds } = parse.language;
    const infos = (this.#infos = describeKinds(kinds));
    const isListed = infos.map((info) => !info.isToken || (tokens && (trivia || !info.isTrivia)));
    const collapsedStarts = new Set(collapsed.map(({ start }) => start));
    const lastAtDepth: number[] = [];
    const cursor = parse.root.cursor();
    let cells = this.#cells;
    let count = 0;

    for (let more = true; more;) {
      const { kind, depth } = cursor;
      let isCollapsed = false;
      if (isListed[kind]) {
        const { start } = cursor;
        if (collapsedStarts.size > 0 && collapsedStarts.has(start)) {
          isCollapsed = collapsed.some((key) => isSameNode(key, cursor));
        }
        const at = count * STRIDE;
        if (at === cells.length) cells = this.#grow();
        cells[at + KIND] = kind;
        cells[at + START] = start;
        cells[at + END] = cursor.end;
        cells[at + DEPTH] = depth;
        cells[at + PARENT] = depth === 0 ? -1 : lastAtDepth[depth - 1]!;
        cells[at + COLLAPSED] = isCollapsed ? 1 : 0;
        if (kind === kinds.ERROR) this.errors.push(count);
        lastAtDepth[depth] = count++;
      }
      more = isCollapsed ? cursor.skip() : cursor.next();
    }
    this.count = count;
  }

  at(index: number): Row {
    const kind = this.#cell(index, KIND) as Kind;
    const hasChildren = index + 1 < this.count && this.#cell(index + 1, PARENT) === index;
    return {
      kind,
      info: this.#infos[kind]!,
      start: this.#cell(index, START),
      end: this.#cell(index, END),
      depth: this.#cell(index, DEPTH),
      parent: this.#cell(index, PARENT),
      isExpanded: this.#cell(index, COLLAPSED) ? false : hasChildren || undefined,
    };
  }

  /** The deepest row that covers a range. A cursor takes the token after it, else the one before. */
  find({ start, end }: TextRange): number {
    let [index, past] = [0, this.count];
    while (past - index > 1) {
      const middle = (index + past) >>> 1;
      if (this.#cell(middle, START) <= start) index = middle;
      else past = middle;
    }
    while (index > 0 && this.#cell(index, END) < end) index = this.#cell(index, PARENT);
    return index;
  }

  /** The rows from the root down to a row. */
  pathTo(index: number): Row[] {
    const path: Row[] = [];
    for (; index >= 0; index = this.#cell(index, PARENT)) path.push(this.at(index));
    return path.reverse();
  }

  #cell(index: number, field: number): number {
    return this.#cells[index * STRIDE + field]!;
  }

  #grow(): Int32Array<ArrayBuffer> {
    const larger = new Int32Array(this.#cells.length * 2);
    larger.set(this.#cells);
    return (this.#cells = larger);
  }
}

/** Whether two keys name one node. */
export function isSameNode(left: NodeKey, right: NodeKey): boolean {
  return left.start === right.start && left.kind === right.kind && left.depth === right.depth;
}
