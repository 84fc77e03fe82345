import { extendsTable } from "#syntax";
import { describeKinds, type Parse, type TextRange } from "whitebeam";
import { keptWith } from "../once.js";
import { PathCursor } from "../path.js";
import { type LanguageOrSupport, type LanguageSupport, supportOf } from "../support.js";
import type { Guest } from "./guest.js";
import { Pieces } from "./pieces.js";
import { type Site, siteAt, siteKindsOf } from "./sites.js";
import { takesGuests } from "./supports.js";

/** Guests nest this deep. The innermost has none of its own. */
const MAX_DEPTH = 8;

/** The guests that overlap or touch `range`, at any depth. Each comes before those within it. */
export function guestsOf(
  support: LanguageOrSupport,
  parse: Parse,
  range: TextRange = parse.root,
): Guest[] {
  return fileLayer(support, parse).layersIn(range).slice(1);
}

/** The innermost guest whose text holds or touches `offset`. A hole belongs to the host. */
export function guestAt(
  support: LanguageOrSupport,
  parse: Parse,
  offset: number,
): Guest | undefined {
  return fileLayer(support, parse).layersAt(offset).slice(1).at(-1);
}

/** The outermost layer, which is the file. It throws for a parse of another language. */
export function fileLayer(languageOrSupport: LanguageOrSupport, parse: Parse): Layer {
  const support = supportFor(languageOrSupport, parse);
  return keptWith(parse, support, () => {
    const pieces = new Pieces([{ start: 0, end: parse.text.length, at: 0 }]);
    return new Layer([support], pieces, {
      isEmbedded: false,
      indent: undefined,
      parse: () => parse,
    });
  });
}

/** The support, after checking that it knows every kind of the parse. */
export function supportFor(languageOrSupport: LanguageOrSupport, parse: Parse): LanguageSupport {
  const support = supportOf(languageOrSupport);
  const [own, given] = [support.language, parse.language];
  if (extendsTable(describeKinds(own.kinds), describeKinds(given.kinds))) return support;
  throw new TypeError(`a service for ${own.name} was given a parse of ${given.name}`);
}

/** A file or one of its guests. Every range that it is asked about is in the file's offsets. */
export class Layer implements Guest {
  readonly support: LanguageSupport;
  readonly start: number;
  readonly end: number;
  /** Whether its syntax errors are among those of the layer around it. */
  readonly isEmbedded: boolean;
  readonly indent: Site["indent"];
  /** Its support, and those of the layers around it. */
  readonly #hosts: readonly LanguageSupport[];
  readonly #site: Pick<Site, "parse">;
  #parse: Parse | undefined;
  /** What was found at each element that may be a guest, by its start and depth. */
  #found: Map<string, Layer | undefined> | undefined;
  #all: readonly Layer[] | undefined;

  constructor(
    hosts: readonly LanguageSupport[],
    readonly pieces: Pieces,
    site: Pick<Site, "isEmbedded" | "indent" | "parse">,
  ) {
    this.support = hosts[0]!;
    this.start = pieces.all[0]!.start;
    this.end = pieces.all.at(-1)!.end;
    this.isEmbedded = site.isEmbedded;
    this.indent = pieces.all.length === 1 ? site.indent : undefined;
    this.#hosts = hosts;
    this.#site = site;
  }

  get parse(): Parse {
    return (this.#parse ??= this.#site.parse());
  }

  get ranges(): TextRange[] {
    return this.pieces.all.map(({ start, end }) => ({ start, end }));
  }

  toHost<Item extends TextRange>(item: Item): Item {
    return { ...item, ...this.pieces.toHost(item) };
  }

  toGuest(offset: number): number {
    return this.pieces.toGuest(offset);
  }

  touchesHole(range: TextRange): boolean {
    return this.pieces.touchesHole(range);
  }

  /** The part of its text that a range of the file covers. */
  rangeIn({ start, end }: TextRange): TextRange {
    return { start: this.toGuest(start), end: this.toGuest(end) };
  }

  /** This layer, and all within it that overlap or touch a range, in preorder. */
  layersIn(range: TextRange): Layer[] {
    const touches = (it: Layer) => it.start <= range.end && it.end >= range.start;
    const children = this.childrenNear(range).filter(touches);
    return [this, ...children.flatMap((it) => it.layersIn(range))];
  }

  /** This layer, and those within it down to the innermost at an offset. */
  layersAt(offset: number): Layer[] {
    const near = this.childrenNear({ start: offset, end: offset });
    return [this, ...(near.findLast((it) => it.pieces.has(offset))?.layersAt(offset) ?? [])];
  }

  /** The guests directly within it whose elements overlap or touch a range. None is parsed. */
  childrenNear(range: TextRange): readonly Layer[] {
    if (!takesGuests(this.support) || this.#hosts.length > MAX_DEPTH) return [];
    const isWhole = range.start <= this.start && range.end >= this.end;
    return isWhole
      ? (this.#all ??= this.#search(this.parse.root))
      : this.#search(this.rangeIn(range));
  }

  #search({ start: from, end: to }: TextRange): Layer[] {
    const found = (this.#found ??= new Map<string, Layer | undefined>());
    const kinds = siteKindsOf(this.support);
    const children: Layer[] = [];
    /** The guests whose elements hold the cursor. Another can only lie in their holes. */
    const around: Layer[] = [];
    const path = new PathCursor(this.parse);
    const { cursor } = path;
    let skipsTo: number;
    do {
      skipsTo = from - 1;
      if (!kinds[cursor.kind]) continue;
      const key = `${cursor.start} ${cursor.depth}`;
      if (!found.has(key)) found.set(key, this.#layerAt(path));
      const child = found.get(key);
      if (!child) continue;
      while (around.length > 0 && around.at(-1)!.end <= child.start) around.pop();
      if (around.at(-1)?.overlaps(child)) continue;
      children.push(child);
      around.push(child);
      if (child.isEmbedded) skipsTo = Math.max(skipsTo, cursor.end);
    } while (path.nextAfter(skipsTo) && cursor.start <= to);
    return children;
  }

  /** Whether any of its own text lies in a range. */
  overlaps(range: TextRange): boolean {
    const own = this.rangeIn(range);
    return this.pieces.within(own).some(({ start, end }) => start < end);
  }

  #layerAt(path: PathCursor): Layer | undefined {
    const site = siteAt(this.#hosts, this.parse, path);
    const pieces = site && this.pieces.select(site.ranges, site.gap);
    if (!pieces || pieces.all.length === 0) return undefined;
    return new Layer([site.support, ...this.#hosts], pieces, site);
  }
}
