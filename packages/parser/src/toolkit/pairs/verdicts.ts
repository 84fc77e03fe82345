// Judges the suspect tags of a first reading: which belong together, and what to say of the others.
import type { TextRange } from "#syntax";
import type { Fix, Report } from "../../diagnostic.js";
import { indentOfLine, lineStartNear, MAX_LINE, spansLines } from "../../engine/lines.js";
import { firstFrom, NEVER } from "../../engine/plan.js";
import { findLostEnd, findLostStart, type LostEnd, type LostStart } from "./layout.js";
import { explain, type Stack } from "./matching.js";
import { isMisspelt, mismatched, rename, restoreOpener, stray, unclosed } from "./messages.js";
import type { Tag } from "./options.js";
import { endOf, type Evidence, flatten, type Parts, type Piece } from "./outline.js";

/** The layout is read for this many faults. Each may look through all the content around it. */
const MAX_LAID_OUT = 32;
/** A lone element that ends before more suspects than this would have them all read again. */
const MAX_LEFT_OVER = 8;

/** Where a second reading must depart from the nearest name. All keys are offsets of tokens. */
export interface Verdicts {
  /** By start tag: where its element ends, with no end tag. */
  readonly cuts: Map<number, number>;
  /** The end tags that close nothing. */
  readonly strays: Set<number>;
  /** By end tag: the name of the element that it closes. */
  readonly renamed: Map<number, { readonly key: string | undefined }>;
  /** The names of elements that start at a token with no start tag, innermost first. */
  readonly lostStarts: Map<number, string[]>;
  /** The tags that found no partner of their name, which may thus be wrong. */
  readonly doubtful: Set<number>;
  /** All those offsets, in order. */
  readonly places: { start: number }[];
  readonly reports: Report[];
}

interface Open extends Stack<Open>, Parts {
  readonly open: Tag;
}

/** Elements that lack their end tags at one place, innermost first. */
interface Gap {
  readonly starts: Tag[];
  readonly found: Tag | undefined;
  readonly remnant: number | undefined;
}

/** Returns nothing if the first reading is to stand. `isContent` is false for a lone element. */
export function judge(evidence: Evidence, isContent: boolean): Verdicts | undefined {
  return new TagJudge(evidence).run(isContent);
}

class TagJudge {
  readonly #verdicts: Verdicts = {
    cuts: new Map(),
    strays: new Set(),
    renamed: new Map(),
    lostStarts: new Map(),
    doubtful: new Set(),
    places: [],
    reports: [],
  };
  readonly #gaps = new Map<number, Gap>();
  readonly #outermost: Piece[] = [];
  /** The names of elements that the engine gave up. Their end tags are no news. */
  readonly #abandoned = new Set<string | undefined>();
  #top: Open | undefined = undefined;
  #laidOut = 0;

  constructor(private readonly evidence: Evidence) {}

  run(isContent: boolean): Verdicts | undefined {
    const { names, suspects } = this.evidence;
    const flat = flatten(this.evidence);
    const tags = flat.filter((it) => "role" in it);
    let index = -1;
    for (const entry of flat) {
      if (!("role" in entry)) {
        this.#siblings.push(entry);
        continue;
      }
      index++;
      const key = names.keyOf(entry.name);
      if (entry.role === "start") {
        const isOptional = names.endersOf(key) !== undefined;
        this.#top = {
          key,
          isOptional,
          outer: this.#top,
          open: entry,
          close: undefined,
          children: [],
        };
      } else if (entry.role === "omitted") {
        if (this.#top?.isOptional && this.#top.key === key) this.#pop();
      } else if (entry.role === "abandoned") this.#abandoned.add(key);
      else if (!this.#verdicts.strays.has(entry.start)) this.#judgeEndTag(tags, index);
    }
    this.#closeInside(undefined, undefined);
    const { end } = this.#outermost[0] ?? { end: NEVER };
    if (!isContent && suspects.filter((it) => it.start >= end).length > MAX_LEFT_OVER) return;
    return this.#finish();
  }

  get #siblings(): Piece[] {
    return this.#top?.children ?? this.#outermost;
  }

  #judgeEndTag(tags: readonly Tag[], index: number): void {
    const { names, options } = this.evidence;
    const tag = tags[index]!;
    const isBroken = this.#isBroken(tag);
    const choice = explain(names, tags, index, this.#top, isBroken);
    if (choice.is === "stray") return this.#judgeStray(tag);
    const { owner } = choice;
    if (choice.is === "overlaps") this.#verdicts.strays.add(tags[index + 1]!.start);
    if (choice.is === "misnamed") {
      this.#verdicts.renamed.set(tag.start, owner);
      this.#verdicts.doubtful.add(tag.start).add(owner.open.start);
      if (!isBroken && !this.#isBroken(owner.open)) {
        this.#verdicts.reports.push(
          mismatched(options, owner.open, tag, this.#respell(owner, tag)),
        );
      }
    }
    this.#closeInside(owner, tag);
    owner.close = tag;
    this.#pop();
  }

  /** Either name may be the misspelt one. A name that other tags have is taken to be right. */
  #respell({ open: start, key }: Open, end: Tag): Fix | undefined {
    const { text, names, options } = this.evidence;
    if (!isMisspelt(key, names.keyOf(end.name)) || ++this.#laidOut > MAX_LAID_OUT) return undefined;
    const isUsed = ({ name }: Tag) => {
      const spelt = options.end.spell(name!);
      const first = text.indexOf(spelt);
      return first >= 0 && (first !== end.start || text.includes(spelt, end.end));
    };
    if (!isUsed(end)) return rename(text, options.end, end, start.name!);
    return isUsed(start) ? undefined : rename(text, options.start, start, end.name!);
  }

  #judgeStray(tag: Tag): void {
    const { evidence } = this;
    const { text, options, openers } = evidence;
    const { strays, lostStarts, doubtful, reports } = this.#verdicts;
    const { name } = tag;
    const siblings = this.#siblings;
    doubtful.add(tag.start);
    const isKnown = this.#abandoned.delete(evidence.names.keyOf(name)) || this.#isBroken(tag);
    if (name === undefined || isKnown) return void strays.add(tag.start);
    let lost: LostStart = { close: tag, start: undefined };
    let broken: Piece | undefined;
    if (++this.#laidOut <= MAX_LAID_OUT) {
      const outerIndent = this.#top ? indentOfLine(text, this.#top.open.start) : -1;
      const found = findLostStart(evidence, name, tag, siblings, outerIndent);
      if (found.close === tag || !doubtful.has(found.close.start)) lost = found;
      doubtful.add(lost.close.start);
      // A line that was cut short in one tag may have lost others after it.
      broken = siblings.findLast(({ parts }) => parts && this.#isCutShort(parts.open));
      if (this.#top && this.#isBroken(this.#top.open)) broken ??= siblings[0] ?? tag;
    }
    const { close, remnant } = lost;
    const isExplained = broken !== undefined && remnant === undefined && close === tag;
    const start = isExplained ? broken!.start : lost.start;
    const others = start === undefined ? undefined : lostStarts.get(start);
    if (start === undefined || start === close.start) strays.add(close.start);
    else lostStarts.set(start, [...(others ?? []), name]);
    if (isExplained || others) return;
    const fix = remnant !== undefined && { fix: restoreOpener(openers.start, remnant) };
    reports.push({ ...stray(options, { ...tag, ...rangeOf(close) }), ...fix });
  }

  /** Ends the elements that are still open inside `owner`. */
  #closeInside(owner: Open | undefined, found: Tag | undefined): void {
    const { text } = this.evidence;
    let inner: LostEnd | undefined;
    for (let open; (open = this.#top) && open !== owner;) {
      const { open: tag, children } = open;
      let lost: LostEnd | undefined;
      if (!open.isOptional) this.#noteGap(tag, (lost = this.#findEnd(open)), found);
      else if (inner && !spansLines(text, tag.start, inner.end)) {
        // What ends a line early takes the end tags of all that began on it.
        const after = children.splice(firstFrom(children, inner.end));
        lost = { open: tag, end: inner.end, after };
      }
      this.#pop();
      if (!(inner = lost)) continue;
      this.#verdicts.cuts.set(inner.open.start, inner.end);
      for (const piece of inner.after) this.#siblings.push(piece);
    }
  }

  #findEnd(element: Open): LostEnd {
    const { open: tag, children } = element;
    let { outer } = element;
    const { text } = this.evidence;
    if (tag.name === undefined) return { open: tag, end: tag.end, after: children.splice(0) };
    if (++this.#laidOut > MAX_LAID_OUT) {
      return { open: tag, end: endOf(element), after: [] };
    }
    const line = lineStartNear(text, tag.start);
    while (outer && outer.open.start >= line) outer = outer.outer;
    // A broken tag may not be what it seems, so it gets only content that is indented under it.
    const outerIndent = this.#isBroken(tag)
      ? -1
      : outer
        ? indentOfLine(text, outer.open.start)
        : NEVER;
    const lost = findLostEnd(this.evidence, tag.name, element, outerIndent);
    if (!this.evidence.edge || element.outer || lost.open !== tag) return lost;
    // In code, no element is around the outermost to take what it gives up.
    for (const piece of lost.after) children.push(piece);
    return { ...lost, end: endOf(element), after: [] };
  }

  #noteGap(tag: Tag, { open, end, remnant, after }: LostEnd, found: Tag | undefined): void {
    const isAtTag = open === tag && after.length === 0 && remnant === undefined;
    const gap = this.#gaps.get(end) ?? { starts: [], found: isAtTag ? found : undefined, remnant };
    gap.starts.push({ ...tag, ...rangeOf(open) });
    this.#gaps.set(end, gap);
    this.#verdicts.doubtful.add(open.start);
  }

  #pop(): void {
    const parts = this.#top!;
    this.#top = parts.outer;
    this.#siblings.push({ start: parts.open.start, end: endOf(parts), parts });
  }

  #finish(): Verdicts {
    const { text, options, openers } = this.evidence;
    const { cuts, strays, renamed, lostStarts, places, reports } = this.#verdicts;
    for (const [end, { starts, found, remnant }] of this.#gaps) {
      // A line that was cut short has an error of its own, which explains the tags that it lost.
      const near = Math.max(starts.at(-1)!.start, end - MAX_LINE, lineStartNear(text, end));
      if (this.#hasError(near, end) || starts.some((it) => this.#isBroken(it))) continue;
      const fix = remnant !== undefined && { fix: restoreOpener(openers.end, remnant) };
      reports.push({ ...unclosed(options, starts, { start: end, end }, found), ...fix });
    }
    const offsets = [...cuts].flat().concat([...strays, ...renamed.keys(), ...lostStarts.keys()]);
    for (const start of offsets.sort((left, right) => left - right)) places.push({ start });
    return this.#verdicts;
  }

  #isCutShort(tag: TextRange): boolean {
    return this.#verdicts.doubtful.has(tag.start) && this.#isBroken(tag);
  }

  #isBroken({ start, end }: TextRange): boolean {
    return this.#hasError(start + 1, end - 1) || this.evidence.broken.has(start);
  }

  /** Whether an error of another sort starts in a range, its end included. */
  #hasError(start: number, end: number): boolean {
    const { errors } = this.evidence;
    return (errors[firstFrom(errors, start)]?.start ?? NEVER) <= end;
  }
}

function rangeOf({ start, end }: TextRange): TextRange {
  return { start, end };
}
