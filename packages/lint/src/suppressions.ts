import { firstWhere, type Layer } from "#ide";
import { describeKinds, LineIndex, type TextRange } from "whitebeam";

/** One rule's name in a comment, or with no name the comment's word on all rules. */
export interface Directive extends TextRange {
  readonly rule: string | undefined;
  readonly disables: boolean;
  isUsed: boolean;
}

// The marks that open and close a comment are whatever is not a letter or digit around it.
const DIRECTIVE = /^[^\p{L}\p{N}]*whitebeam-(disable(?:-next-line|-line)?|enable)(?![\w]|-\w)/u;
const ALL = "";

/** The `whitebeam-disable` comments of one file or guest. */
export class Suppressions {
  readonly directives: Directive[] = [];
  /** By rule, in text order. */
  readonly #switches = new Map<string, Directive[]>();
  /** By line and rule. */
  readonly #onLines = new Map<string, Directive>();
  readonly #lines: LineIndex | undefined;

  constructor(layer: Layer) {
    const { text, root, language } = layer.parse;
    if (!text.includes("whitebeam-")) return;
    this.#lines = new LineIndex(text);
    const infos = describeKinds(language.kinds);
    // The comments of an embedded guest are in this tree too, but are its own to read.
    const guests = layer
      .childrenNear(layer)
      .flatMap((it) => (it.isEmbedded ? layer.rangeIn(it) : []));
    for (const cursor = root.cursor(); cursor.next();) {
      if (!infos[cursor.kind]!.isTrivia) continue;
      const guest = guests[firstWhere(guests, ({ end }) => end > cursor.start)];
      if (!guest || guest.start > cursor.start) this.#read(cursor.text.trimEnd(), cursor.start);
    }
  }

  /** Whether a problem that starts at `offset` is suppressed. The comment then counts as used. */
  covers(rule: string, offset: number): boolean {
    if (this.directives.length === 0) return false;
    const line = this.#lineOf(offset);
    const [own, general] = [this.#lastSwitch(rule, offset), this.#lastSwitch(ALL, offset)];
    const directive =
      this.#onLines.get(`${line} ${rule}`) ??
      this.#onLines.get(`${line} ${ALL}`) ??
      ((own?.start ?? -1) > (general?.start ?? -1) ? own : general);
    if (!directive?.disables) return false;
    return (directive.isUsed = true);
  }

  #read(comment: string, start: number): void {
    const [head, verb] = DIRECTIVE.exec(comment) ?? [];
    if (head === undefined) return;
    const end = start + comment.length;
    const [list] = comment.slice(head.length).split(/\s--/, 1);
    const names = list!.match(/[\p{L}\p{N}@_](?:[\p{L}\p{N}@_/.:-]*[\p{L}\p{N}_])?/gu);
    for (const name of new Set(names ?? [ALL])) {
      const rule = name === ALL ? undefined : name;
      const directive = { start, end, rule, disables: verb !== "enable", isUsed: false };
      this.directives.push(directive);
      if (verb!.endsWith("line")) {
        const line = verb === "disable-line" ? this.#lineOf(start) : this.#lineOf(end) + 1;
        this.#onLines.set(`${line} ${name}`, directive);
      } else if (this.#switches.has(name)) this.#switches.get(name)!.push(directive);
      else this.#switches.set(name, [directive]);
    }
  }

  #lastSwitch(rule: string, offset: number): Directive | undefined {
    const switches = this.#switches.get(rule) ?? [];
    return switches[firstWhere(switches, ({ start }) => start > offset) - 1];
  }

  #lineOf(offset: number): number {
    return this.#lines!.position(offset).line;
  }
}
