/*
 * Pairs matched by name are read once, by their names alone. Only if some tag then has no partner
 * are they judged as a whole, with the help of the layout, and read again by those verdicts.
 *
 * The engine's recovery cannot do this: it pairs tokens by kind, and a tag is many tokens. It still
 * mends what is wrong inside a tag or an item.
 */
import { type Chunk, placeRoot } from "#syntax";
import { defineContext } from "../../context.js";
import { type Engine, engineOf } from "../../engine/engine.js";
import { type Item, packItem } from "../../engine/items.js";
import { indentOfLine } from "../../engine/lines.js";
import { firstFrom } from "../../engine/plan.js";
import { runUndoably } from "../../engine/speculation.js";
import { LIMITS } from "../../limits.js";
import type { Parser, Rule } from "../../parser.js";
import { Lists } from "../../recovery/lists.js";
import { Mender } from "../../recovery/mender.js";
import { OldTree } from "../../reuse/old-tree.js";
import { type Reusable, RunStore } from "../../reuse/store.js";
import { Edge, MARGIN } from "./edge.js";
import { TAG_CODES } from "./messages.js";
import { checkOptions, type NamedPairsOptions, Names } from "./options.js";
import { contentLoop, type Pairs, Reading } from "./reading.js";
import { judge, type Verdicts } from "./verdicts.js";

/** The rules for one kind of named pairs. */
export interface NamedPairs<Element = Rule<boolean>, Content = Rule<void>> {
  /** Parses one element, if one starts here. */
  readonly element: Element;
  /** Parses any number of elements and items, as in a whole document. */
  readonly content: Content;
}

/** How many calls of these rules are under way, through items that call them in turn. */
const CALLS = defineContext(0);
/** Each call may read its text twice, so those inside this many others keep their first reading. */
const MAX_JUDGED_CALLS = 5;
/** With more tags than this in doubt, the first reading is as good as any. */
const MAX_SUSPECTS = 4 * LIMITS.diagnostics;

/**
 * Makes the rules for elements whose start and end tags are matched by name, as in HTML, XML and
 * LaTeX. Like a `list`, make them once, outside any rule.
 */
export function namedPairs(options: NamedPairsOptions): NamedPairs {
  checkOptions(options);
  let current: Reading | undefined;
  const loop = contentLoop(options, () => current!);
  const edge = options.inCode ? new Edge(options, reachesEndTag) : undefined;
  const pairs: Pairs = { options, names: new Names(options), loop, edge };

  function reachesEndTag(p: Parser): boolean {
    const outer = current;
    (current = new Reading(pairs)).content(engineOf(p), true);
    current = outer;
    return p.current() === options.end.open;
  }

  const parse = (p: Engine, isContent: boolean) => {
    const outer = current;
    const calls = p.context(CALLS);
    const margin = p.context(MARGIN);
    const read = (reading: Reading) => {
      current = reading;
      p.setContext(CALLS, calls + 1);
      if (edge) p.setContext(MARGIN, indentOfLine(p.text, p.scanner.start));
      // In an item, an end tag is more likely to be that of an element around it than a stray one.
      if (isContent) reading.content(p, calls > 0);
      else reading.element(p);
      p.setContext(CALLS, calls);
      p.setContext(MARGIN, margin);
    };
    if (!p.seeksRepairs) p.seekRepairs();
    try {
      if (p.observer || calls >= MAX_JUDGED_CALLS) read(new Reading(pairs));
      else readAndJudge(p, pairs, isContent, read);
    } finally {
      current = outer;
    }
  };
  return {
    element: (p) => p.at(options.start.open) && (parse(engineOf(p), false), true),
    content: (p) => parse(engineOf(p), true),
  };
}

function readAndJudge(
  p: Engine,
  pairs: Pairs,
  isContent: boolean,
  read: (reading: Reading) => void,
): void {
  const { consumed, consumedEnd, repairCount } = p;
  const { start } = p.scanner;
  const whole = { ...p.items[0]!, consumed, nodeCount: p.tape.nodeCount };
  let second: { tree: Chunk; verdicts: Verdicts } | undefined;
  runUndoably(p, () => {
    const first = new Reading(pairs);
    read(first);
    const { suspects, broken } = first;
    if (suspects.length === 0 || suspects.length > MAX_SUSPECTS || p.halted) return true;
    // Going back would not apply a repair of the very first token.
    if (p.repairCount > repairCount && p.session.plan.at(repairCount)!.start <= start) return true;
    const tree = packAside(p, whole);
    const root = placeRoot({ text: p.text, kinds: p.grammar.kinds }, tree, consumedEnd);
    const errors = otherErrors(p, consumedEnd, repairCount);
    const spelling = (side: "start" | "end") =>
      p.grammar.kinds[pairs.options[side].open]!.literal ?? "";
    const openers = { start: spelling("start"), end: spelling("end") };
    const verdicts = judge(
      { ...pairs, text: p.text, root, suspects, broken, errors, openers },
      isContent,
    );
    second = verdicts && { tree, verdicts };
    return !second;
  });
  if (!second) return;
  const { tree, verdicts } = second;
  const store = new FirstReading(tree, consumedEnd, verdicts.places);
  // The first reading may have added repairs, which the parser must now watch for.
  p.seekRepairs();
  read(new Reading(pairs, verdicts, new Lists(store, new Mender(store, undefined))));
  p.spoil();
  for (const report of verdicts.reports) p.report(report);
}

/** A copy of all that was built since `from`, under a root that the real tree does not get. */
function packAside(p: Engine, from: Item): Chunk {
  const { nodeCount } = p.tape;
  const tree = packItem(p, from);
  p.tape.nodeCount = nodeCount;
  return tree;
}

/** Where the errors from `offset` on start that are not about the matching of tags, in order. */
function otherErrors(p: Engine, offset: number, repairCount: number): { start: number }[] {
  const repairs = p.session.plan.repairs.slice(repairCount, p.repairCount);
  const errors: { start: number }[] = repairs.map(({ diagnostic }) => diagnostic);
  for (let link = p.problems; link && link.problem.start >= offset; link = link.previous) {
    const { problem } = link;
    if (!("code" in problem && TAG_CODES.has(problem.code))) errors.push(problem);
  }
  for (let token = p.scanner.flagged; token && token.start >= offset; token = token.previous) {
    if (token.end <= p.consumedEnd) errors.push(token);
  }
  return errors.sort((left, right) => left.start - right.start);
}

/** The runs of a first reading. The second takes over all that no verdict falls into. */
class FirstReading extends RunStore {
  constructor(
    tree: Chunk,
    offset: number,
    private readonly places: readonly { start: number }[],
  ) {
    super(OldTree.undone(tree, offset), false);
  }

  override find(p: Engine, list: Item, limit: number): Reusable | undefined {
    const next = this.places[firstFrom(this.places, p.consumedEnd)];
    return super.find(p, list, Math.min(limit, next?.start ?? limit));
  }
}
