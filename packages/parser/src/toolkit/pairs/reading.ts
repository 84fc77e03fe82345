// One reading of some content, from left to right. It never looks at the layout.
import { EOF, type TokenKind } from "#syntax";
import { defineContext } from "../../context.js";
import type { Engine } from "../../engine/engine.js";
import type { ListRunner, Loop } from "../../engine/items.js";
import { indentOfLine, lineStartNear } from "../../engine/lines.js";
import { NEVER } from "../../engine/plan.js";
import { isAwaited, skipOne } from "../../engine/skip.js";
import { type Edge, MARGIN } from "./edge.js";
import { stray, unclosed } from "./messages.js";
import {
  type NamedPairsOptions,
  type Names,
  nodeFor,
  type Tag,
  type TagOptions,
} from "./options.js";
import { isEndTagUnfinished, peekName, type TakenTag, takeTag } from "./tags.js";
import type { Verdicts } from "./verdicts.js";

/** How many open elements an end tag is compared with. */
export const MAX_SEARCHED = 256;

/**
 * The name of the innermost element, if a start tag can end it. Valid content depends on nothing
 * else around it, so it is reused under any other elements.
 */
const ENDABLE = defineContext("");

/** An element whose content is being read, and those around it. */
interface Open {
  readonly key: string | undefined;
  readonly enders: ReadonlySet<string | undefined> | undefined;
  /** Where a verdict ends it, or an element around it. */
  readonly until: number;
  readonly outer: Open | undefined;
}

/** All that the readings of one grammar share. */
export interface Pairs {
  readonly options: NamedPairsOptions;
  readonly names: Names;
  readonly loop: Loop;
  /** Set where elements stand in code. */
  readonly edge: Edge | undefined;
}

/** Reads elements. Where tags do not match it follows its verdicts, or else the nearest name. */
export class Reading {
  /** The tags of every element that has a fault or holds one. Reuse never passes over those. */
  readonly suspects: Tag[] = [];
  /** Where the tags start that have an error in them. Of sound elements, only some are known. */
  readonly broken = new Set<number>();
  #open: Open | undefined = undefined;

  constructor(
    private readonly pairs: Pairs,
    private readonly verdicts?: Verdicts,
    private readonly lists?: ListRunner,
  ) {}

  /** Reads content outside any element. With `keepsEndTags`, it leaves those to the caller. */
  content(p: Engine, keepsEndTags: boolean): void {
    for (;;) {
      this.#runnerOf(p).repeat(p, this.pairs.loop);
      if (keepsEndTags || p.kind !== this.pairs.options.end.open) return;
      this.#takeStray(p);
    }
  }

  /** Reads the element that starts here. `lostName` is that of a start tag that is not there. */
  element(p: Engine, lostName?: string): void {
    const { options, names } = this.pairs;
    const marker = p.start();
    const at = p.currentStart();
    const { name, isEmpty } =
      lostName === undefined ? this.#takeTag(p, options.start) : { name: lostName, isEmpty: false };
    const key = names.keyOf(name);
    if (lostName !== undefined || !(isEmpty || options.isEmpty?.(key ?? "", p.previousKind))) {
      const end = lostName === undefined ? p.consumedEnd : at;
      this.#inside(p, { role: "start", name, start: at, end }, key);
    }
    marker.complete(nodeFor(options, name));
  }

  /** Reads one piece of content. Returns whether more follows. */
  step(p: Engine): boolean {
    const { start, first, item } = this.pairs.options;
    const { consumed, pending } = p;
    const { repairCount } = p.items[p.listDepth - 1]!;
    if (!p.observer) this.#forgetFrom(p.consumedEnd);
    if (this.#isOver(p)) return false;
    const enders = this.#open?.enders;
    const lostName = this.#lostNameAt(p);
    if (lostName !== undefined) this.element(p, lostName);
    else if (p.at(start.open)) {
      if (enders?.has(this.pairs.names.keyOf(peekName(p, this.pairs.options)))) return false;
      this.element(p);
    } else if (p.atAny(first)) {
      this.pairs.edge?.trim(p);
      item(p);
    }
    if (p.consumed === consumed && p.pending === pending) {
      if (!this.#open) return false;
      p.errorExpected();
      skipOne(p);
    }
    // The trials that chose a repair may have compared tags with the elements around this list.
    if (p.repairCount !== repairCount) p.spoil();
    p.forgetTests();
    // So may the last item have, to see that its end tag was left out. Ending now keeps it out of runs.
    return !this.#isOver(p);
  }

  /** Reads an element's content and its end tag. */
  #inside(p: Engine, start: Tag, key: string | undefined): void {
    const { options, names, loop } = this.pairs;
    const { suspects } = this;
    const outer = this.#open;
    const cut = start.end > start.start ? this.verdicts?.cuts.get(start.start) : undefined;
    const until = Math.min(cut ?? NEVER, outer?.until ?? NEVER);
    const open = (this.#open = { key, enders: names.endersOf(key), until, outer });
    const endable = p.context(ENDABLE);
    const margin = p.context(MARGIN);
    const known = suspects.length;
    p.setContext(ENDABLE, open.enders ? key! : "");
    let found: Tag | undefined;
    let owner: Open | undefined;
    for (;;) {
      this.#runnerOf(p).repeat(p, loop);
      if (p.kind !== options.end.open || p.scanner.start >= until) break;
      found = this.#peekEndTag(p);
      if ((owner = this.#ownerOf(p, found))) break;
      this.#takeStray(p);
      // It is most likely the outermost element's own, misnamed, and then code follows it.
      const isLast = this.pairs.edge && !outer && !this.verdicts && p.kind !== options.end.open;
      const { start: at } = found;
      found = undefined;
      if (isLast && indentOfLine(p.text, at) <= margin) break;
    }
    p.setContext(MARGIN, margin);
    p.setContext(ENDABLE, endable);
    this.#open = outer;

    if (owner === open) {
      this.#takeTag(p, options.end);
      if (suspects.length > known) this.#suspect(p, start, { ...found!, end: p.consumedEnd });
    } else if (p.isAtFence) {
      // The engine has ended an unfinished item here, and has said so.
      const inner = suspects.splice(known).filter(({ role }) => role === "abandoned");
      this.#suspect(p, ...inner, markAt(p, start, "abandoned"));
    } else if (open.enders) {
      if (suspects.length > known || isCutShort(open, owner)) this.#suspect(p, start);
      if (suspects.length > known && p.kind === options.start.open) {
        this.#suspect(p, markAt(p, start, "omitted"));
      }
    } else {
      this.#suspect(p, start);
      const place = { start: p.consumedEnd, end: p.consumedEnd };
      if (cut === undefined && !this.#isExcused(p))
        p.report(unclosed(options, [start], place, found));
    }
  }

  /**
   * Whether a trial has mended the last line of an element in code. That line is being typed, which
   * explains the lost end tags; to complain of them would send the search on for a better repair.
   */
  #isExcused(p: Engine): boolean {
    if (!p.observer || !this.pairs.edge || p.repairCount === 0) return false;
    return p.session.plan.at(p.repairCount - 1)!.start >= lineStartNear(p.text, p.consumedEnd);
  }

  /** The open element that an end tag closes. */
  #ownerOf(p: Engine, { name, start }: Tag): Open | undefined {
    const { verdicts } = this;
    let open = this.#open;
    if (verdicts?.strays.has(start)) return undefined;
    const renamed = verdicts?.renamed.get(start);
    if (renamed) {
      p.spoil();
      while (open && open.key !== renamed.key) open = open.outer;
      return open;
    }
    const key = this.pairs.names.keyOf(name);
    for (let count = 0; open && key !== undefined && count < MAX_SEARCHED; count++) {
      if (open.key === key) return open;
      open = open.outer;
    }
    // An end tag that is being typed has an error of its own, and its name will match in the end.
    const { options } = this.pairs;
    const isBegun = !options.close && this.#open?.key?.startsWith(key ?? "");
    if (!isBegun || !isEndTagUnfinished(p, options)) return undefined;
    p.spoil();
    return this.#open;
  }

  #isOver(p: Engine): boolean {
    const { start, end, first } = this.pairs.options;
    const { kind } = p;
    if (kind === end.open || kind === EOF) return true;
    if (p.scanner.start >= (this.#open?.until ?? NEVER)) return true;
    const { edge } = this.pairs;
    if (edge) return kind !== start.open && (!first.has(kind) || edge.isHere(p));
    return kind !== start.open && !first.has(kind) && (!this.#open || isAwaited(p));
  }

  /** The name of the next element that a verdict starts here without a tag. */
  #lostNameAt(p: Engine): string | undefined {
    const lost = this.verdicts?.lostStarts.get(p.scanner.start);
    if (!lost || p.observer) return undefined;
    p.spoil();
    return lost.pop();
  }

  #takeStray(p: Engine): void {
    const { options } = this.pairs;
    const marker = p.start();
    const start = p.currentStart();
    const { name } = this.#takeTag(p, options.end);
    marker.complete(p.grammar.error);
    const tag: Tag = { role: "end", name, start, end: p.consumedEnd };
    this.#suspect(p, tag);
    const isKnown = name === undefined || p.isAtFence || this.verdicts?.strays.has(start);
    if (!isKnown) p.report(stray(options, tag));
  }

  #takeTag(p: Engine, tag: TagOptions): TakenTag {
    const isInDoubt = this.verdicts?.doubtful.has(p.scanner.start) === true;
    const { problems, repairCount } = p;
    const { start } = p.scanner;
    const taken = takeTag(p, this.pairs.options, tag, isInDoubt);
    if (p.observer) return taken;
    if (p.problems !== problems || p.repairCount !== repairCount) this.broken.add(start);
    else if (this.broken.size > 0) this.broken.delete(start);
    return taken;
  }

  #peekEndTag(p: Engine): Tag {
    return {
      role: "end",
      name: peekName(p, this.pairs.options),
      start: p.currentStart(),
      end: p.currentEnd(),
    };
  }

  #suspect(p: Engine, ...tags: Tag[]): void {
    p.spoil();
    if (!p.observer) this.suspects.push(...tags);
  }

  /** An item that is run again, with a repair in it, may have other faults. */
  #forgetFrom(offset: number): void {
    const { suspects } = this;
    while (suspects.length > 0 && suspects.at(-1)!.end > offset) suspects.pop();
  }

  #runnerOf(p: Engine): ListRunner {
    return this.lists && !p.observer ? this.lists : p.lists;
  }
}

function markAt({ consumedEnd }: Engine, { name }: Tag, role: Tag["role"]): Tag {
  return { role, name, start: consumedEnd, end: consumedEnd };
}

/** Whether the end tag of `owner` also ends an element that needs its own. */
function isCutShort(from: Open, owner: Open | undefined): boolean {
  for (let open = from; owner && open !== owner; open = open.outer!) if (!open.enders) return true;
  return false;
}

/** The content of elements as a list. `current` gives the reading that is under way. */
export function contentLoop(
  { start, end, first }: NamedPairsOptions,
  current: () => Reading,
): Loop {
  return {
    step: (p) => current().step(p),
    resume: (p) => (p.forgetTests(), true),
    isSpent: () => false,
    mayStart: (kind: TokenKind) => kind === start.open || first.has(kind),
    endsAt: (kind: TokenKind) => kind === end.open,
  };
}
