import { element } from "../dom.js";

/** The height of a row in pixels, which the style sheet gets as `--row-height`. */
const ROW_HEIGHT = 22;
/** Browsers cap an element's height. A longer list scrolls faster instead of growing. */
const GREATEST_HEIGHT = 8_000_000;
/** Rows drawn beyond each edge, since the browser scrolls ahead of our drawing. */
const SPARE_ROWS = 8;

/** A scrolling list that holds elements only for the rows in view. Each needs an id. */
export class VirtualScroller {
  readonly #layer = element("div", "layer");
  readonly #extent = element("div", "extent", this.#layer);
  #count = 0;
  #height = 0;

  constructor(
    private readonly box: HTMLElement,
    private readonly render: (first: number, past: number) => HTMLElement[],
  ) {
    box.style.setProperty("--row-height", `${ROW_HEIGHT}px`);
    box.append(this.#extent);
    box.addEventListener("scroll", () => this.draw());
    this.#height = box.clientHeight;
    new ResizeObserver(() => {
      this.#height = box.clientHeight;
      this.draw();
    }).observe(box);
  }

  /** How many rows fit. */
  get pageSize(): number {
    return Math.max(1, Math.floor(this.#height / ROW_HEIGHT));
  }

  setCount(count: number): void {
    this.#count = count;
    this.#extent.style.height = `${Math.min(count * ROW_HEIGHT, GREATEST_HEIGHT)}px`;
  }

  /** Brings a row into view: by the least step if it is near, and else to the middle. */
  scrollTo(index: number): void {
    const top = this.box.scrollTop * this.#speed;
    const margin = Math.min(ROW_HEIGHT, this.#height / 4);
    const [upper, lower] = [index * ROW_HEIGHT - margin, (index + 1) * ROW_HEIGHT + margin];
    const nearest = Math.min(upper, Math.max(top, lower - this.#height));
    const isNear = Math.abs(nearest - top) <= 2 * ROW_HEIGHT;
    const wanted = isNear ? nearest : (upper + lower - this.#height) / 2;
    if (wanted !== top) this.box.scrollTop = wanted / this.#speed;
  }

  draw(): void {
    const { scrollTop } = this.box;
    const top = scrollTop * this.#speed;
    const first = Math.max(0, Math.floor(top / ROW_HEIGHT) - SPARE_ROWS);
    const past = Math.min(this.#count, Math.ceil((top + this.#height) / ROW_HEIGHT) + SPARE_ROWS);
    this.#layer.style.top = `${Math.round(scrollTop - top + first * ROW_HEIGHT)}px`;
    this.#replaceRows(this.render(first, past));
  }

  /** Rows that stay are left in place, so a press that began on one still ends in a click. */
  #replaceRows(rows: readonly HTMLElement[]): void {
    const layer = this.#layer;
    const drawn = new Map([...layer.children].map((row) => [row.id, row]));
    const wanted = rows.map((row) =>
      drawn.get(row.id)?.isEqualNode(row) ? drawn.get(row.id)! : row,
    );
    for (const row of drawn.values()) if (!wanted.includes(row)) row.remove();
    wanted.forEach((row, index) => {
      if (row.parentNode !== layer) layer.insertBefore(row, layer.children[index] ?? null);
    });
  }

  /** Pixels of the list for each pixel scrolled. */
  get #speed(): number {
    const full = this.#count * ROW_HEIGHT;
    return full <= GREATEST_HEIGHT ? 1 : (full - this.#height) / (GREATEST_HEIGHT - this.#height);
  }
}
