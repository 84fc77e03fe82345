import type { ChangeDesc } from "@codemirror/state";
import { changedRanges, type Parse, type TextRange } from "whitebeam";
import { byId, element } from "../dom.js";
import { renderRows, rowId } from "./row-element.js";
import { isSameNode, type NodeKey, Rows } from "./rows.js";
import { VirtualScroller } from "./scroller.js";

/** How the tree talks to the editor. */
export interface TreeEvents {
  onSelect(range: TextRange): void;
  onHover(range: TextRange | undefined): void;
  /** Enter was pressed on the selected row. */
  onActivate(): void;
}

/** Listing rows takes a pass over the tree. With more than these, it waits for a pause in typing. */
const MANY_ROWS = 50_000;
const PAUSE_MILLISECONDS = 150;
const LONGEST_PATH = 12;

/** The live tree. */
export class TreePane {
  readonly #box = byId("tree");
  readonly #tokens = byId<HTMLInputElement>("tokens");
  readonly #trivia = byId<HTMLInputElement>("trivia");
  readonly #nextError = byId<HTMLButtonElement>("next-error");
  readonly #rows = new Rows();
  readonly #scroller = new VirtualScroller(this.#box, (first, past) => this.#render(first, past));
  #parse: Parse | undefined;
  /** The parse that the rows were listed from. During a burst of typing it is an older one. */
  #listed: Parse | undefined;
  #isEdited = false;
  #collapsed: NodeKey[] = [];
  #selection: TextRange = { start: 0, end: 0 };
  #selected = 0;
  #hovered: number | undefined;
  #timer: number | undefined;

  constructor(private readonly events: TreeEvents) {
    const box = this.#box;
    box.addEventListener("click", (event) => this.#click(event));
    box.addEventListener("keydown", (event) => this.#press(event));
    box.addEventListener("pointermove", (event) => this.#hover(indexAt(event)));
    box.addEventListener("pointerleave", () => this.#hover(undefined));
    this.#nextError.addEventListener("click", () => this.#selectNextError());
    for (const input of [this.#tokens, this.#trivia]) {
      input.addEventListener("change", () => this.#refresh());
    }
  }

  /** Shows another document. */
  open(parse: Parse | undefined): void {
    this.#parse = parse;
    this.#isEdited = false;
    this.#collapsed = [];
    this.#list();
  }

  /** Takes the parse after an edit. Collapsed nodes stay collapsed. */
  edit(parse: Parse | undefined, changes: ChangeDesc): void {
    this.#parse = parse;
    this.#isEdited = true;
    this.#collapsed = this.#collapsed.map((key) => ({
      ...key,
      start: changes.mapPos(key.start, 1),
    }));
    if (this.#rows.count < MANY_ROWS) return this.#list();
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => this.#refresh(), PAUSE_MILLISECONDS);
  }

  /** Selects the row for the editor's selection. */
  reveal(selection: TextRange): void {
    this.#selection = selection;
    if (!this.#isStale) this.#show(this.#rows.find(selection));
  }

  get #isStale(): boolean {
    return this.#listed !== this.#parse;
  }

  #list(): void {
    clearTimeout(this.#timer);
    const [tokens, trivia] = [this.#tokens.checked, this.#trivia.checked];
    this.#listed = this.#parse;
    this.#rows.fill(this.#parse, { tokens, trivia, collapsed: this.#collapsed });
    this.#scroller.setCount(this.#rows.count);
    this.#trivia.disabled = !tokens;
    this.#nextError.disabled = this.#rows.errors.length === 0;
  }

  #refresh(): void {
    this.#list();
    this.reveal(this.#selection);
  }

  #render(first: number, past: number): HTMLElement[] {
    const parse = this.#listed;
    if (!parse) return [];
    const changed = this.#isEdited ? changedRanges(parse) : [];
    return renderRows({ parse, rows: this.#rows, selected: this.#selected, changed }, first, past);
  }

  #show(index: number): void {
    this.#selected = index;
    this.#scroller.scrollTo(index);
    this.#scroller.draw();
    this.#box.setAttribute("aria-activedescendant", rowId(index));
    const path = this.#listed ? this.#rows.pathTo(index).map(({ info }) => info.name) : [];
    const names = path.length > LONGEST_PATH ? ["…", ...path.slice(-LONGEST_PATH)] : path;
    byId("path").replaceChildren(...names.map((name) => element("span", "", name)));
  }

  #select(index: number): void {
    index = Math.max(0, Math.min(index, this.#rows.count - 1));
    const { start, end } = this.#rows.at(index);
    this.#selection = { start, end };
    this.#show(index);
    this.events.onSelect(this.#selection);
  }

  #toggle(index: number): void {
    const row = this.#rows.at(index);
    if (row.isExpanded === undefined) return;
    if (row.isExpanded) this.#collapsed.push(row);
    else this.#collapsed = this.#collapsed.filter((key) => !isSameNode(key, row));
    this.#list();
    this.#select(index);
  }

  #selectNextError(): void {
    if (this.#isStale) this.#refresh();
    const { errors } = this.#rows;
    const next = errors.find((index) => index > this.#selected) ?? errors[0];
    if (next !== undefined) this.#select(next);
  }

  #hover(index: number | undefined): void {
    if (this.#isStale) index = undefined;
    if (index === this.#hovered) return;
    this.#hovered = index;
    this.events.onHover(index === undefined ? undefined : this.#rows.at(index));
  }

  #click(event: MouseEvent): void {
    // The offsets of stale rows may not even be in the document.
    if (this.#isStale) return this.#refresh();
    const index = indexAt(event);
    if (index === undefined) return;
    const isOnTwisty = (event.target as Element).matches("[aria-expanded] > .twisty");
    if (isOnTwisty || event.detail === 2) this.#toggle(index);
    else this.#select(index);
  }

  #press(event: KeyboardEvent): void {
    if (this.#isStale) this.#refresh();
    if (!this.#listed || event.altKey || event.ctrlKey || event.metaKey) return;
    const index = this.#selected;
    const { isExpanded, parent } = this.#rows.at(index);
    const actions: Record<string, () => void> = {
      ArrowUp: () => this.#select(index - 1),
      ArrowDown: () => this.#select(index + 1),
      PageUp: () => this.#select(index - this.#scroller.pageSize),
      PageDown: () => this.#select(index + this.#scroller.pageSize),
      Home: () => this.#select(0),
      End: () => this.#select(Infinity),
      ArrowLeft: () => (isExpanded ? this.#toggle(index) : this.#select(parent)),
      ArrowRight: () => (isExpanded ? this.#select(index + 1) : this.#toggle(index)),
      " ": () => this.#toggle(index),
      Enter: () => this.events.onActivate(),
    };
    const action = actions[event.key];
    if (!action) return;
    event.preventDefault();
    action();
  }
}

function indexAt({ target }: Event): number | undefined {
  const row = (target as Element).closest<HTMLElement>(".row");
  return row ? Number(row.dataset.index) : undefined;
}
