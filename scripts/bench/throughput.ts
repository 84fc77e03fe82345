import { figure, markdownTable } from "../support/format.js";
import { readInstalled } from "../support/project.js";
import type { Contender } from "./contenders.js";
import { medianTime, percentile, retainedBytes } from "./measure.js";
import { verdict, type Session } from "./session.js";

/** One file, or a batch of files that are parsed one after another. */
export interface Input {
  name: string;
  /** Where the texts come from. */
  source: string;
  texts(): string[];
}

/** Whitebeam's figure divided by a peer's must be within the bound, on every input. */
type Target = {
  measure: "drop" | "parse" | "walk" | "memory";
  /** A peer's name, or `fastest` for the fastest of those that have no target of their own. */
  peer: string;
} & ({ atLeast: number } | { atMost: number });

/** A comparison of parsers of one language. */
export interface Comparison {
  ours: Contender;
  peers: Contender[];
  inputs: Input[];
  targets: Target[];
  /** Prints the measure `startup`, which needs processes of its own. */
  startup?(): void;
}

interface Measure {
  name: Target["measure"] | "drop";
  title: string;
  appliesTo(contender: Contender): boolean;
  take(session: Session, contender: Contender, texts: string[]): Promise<number>;
}

const MEASURES: Measure[] = [
  {
    // This goes first: once a parser's nodes have survived a collection, V8 allocates them as old.
    name: "drop",
    title: "Parse and drop the tree at once, in million characters a second",
    appliesTo: ({ isNative }) => !isNative,
    take: (session, { parse }, texts) => speed(session, (text) => !parse(text), texts),
  },
  {
    name: "parse",
    title: "Parse, in million characters a second",
    appliesTo: () => true,
    take: (session, { parse }, texts) => speed(session, parse, texts),
  },
  {
    name: "walk",
    title: "Parse and walk every element with a cursor, in million characters a second",
    appliesTo: ({ walk }) => walk !== undefined,
    take: (session, { walk }, texts) => speed(session, walk!, texts),
  },
  {
    name: "memory",
    title: "Heap and array buffers that the tree keeps, text aside, in bytes per character",
    appliesTo: ({ isNative }) => !isNative,
    take: async (_, { parse }, texts) =>
      (await retainedBytes(() => texts.map((text) => parse(text)), 2)) / totalLength(texts),
  },
];

/** Makes an input of one file of an installed package. */
export function installedInput(name: string, path: string): Input {
  return { name, source: path, texts: () => [readInstalled(path)] };
}

/** Prints a table for each of parsing, walking and memory, with the ratios that targets ask for. */
export async function compare(session: Session, comparison: Comparison): Promise<void> {
  const { ours } = comparison;
  const chosen = session.select([ours, ...comparison.peers]).filter((peer) => peer !== ours);
  for (const peer of chosen) await peer.load?.();
  const inputs = session.select(comparison.inputs).map((it) => ({ ...it, texts: it.texts() }));
  for (const { name, source, texts } of inputs) {
    const files = texts.length > 1 ? ` in ${texts.length} files` : "";
    console.log(`- ${name}: ${source}, ${figure(totalLength(texts) / 1e6)} M characters${files}`);
  }

  const startup = comparison.startup ? [{ name: "startup" as const }] : [];
  for (const measure of session.select([...MEASURES, ...startup])) {
    if (measure.name === "startup") {
      comparison.startup!();
      continue;
    }
    const peers = chosen.filter(measure.appliesTo);
    const all = comparison.targets.filter((target) => target.measure === measure.name);
    const targets = all.filter((target) => rivals(target, all, peers).length > 0);
    const rows = [];
    for (const { name, texts } of inputs) {
      const figures = await takeTurns(session, measure, [ours, ...peers], texts);
      const verdicts = targets.map((target) => {
        const best = Math.max(...rivals(target, all, peers).map((peer) => figures.get(peer)!));
        return verdict(figures.get(ours)! / best, target);
      });
      rows.push([name, ...[...figures.values()].map(figure), ...verdicts]);
    }
    const header = ["Input", ...[ours, ...peers].map(({ name }) => name), ...targets.map(heading)];
    console.log(`\n### ${measure.title}\n\n${markdownTable(header, rows)}`);
  }
}

/** Measures in rounds and gives each one's median, so that a slow spell doesn't fall on just one. */
async function takeTurns(
  session: Session,
  measure: Measure,
  contenders: Contender[],
  texts: string[],
) {
  const rounds = session.quick && measure.name !== "memory" ? 1 : 3;
  const samples = new Map(contenders.map((contender) => [contender, [] as number[]]));
  for (let round = 0; round < rounds; round++) {
    for (const [contender, own] of samples) own.push(await measure.take(session, contender, texts));
  }
  return new Map([...samples].map(([contender, own]) => [contender, percentile(own, 0.5)]));
}

async function speed(session: Session, work: (text: string) => unknown, texts: string[]) {
  const milliseconds = await medianTime(session, () => texts.map((text) => work(text)));
  return totalLength(texts) / milliseconds / 1e3;
}

function rivals(target: Target, all: Target[], peers: Contender[]): Contender[] {
  if (target.peer !== "fastest") return peers.filter(({ name }) => name === target.peer);
  return peers.filter(({ name, isLimit }) => !isLimit && !all.some(({ peer }) => peer === name));
}

function heading(target: Target): string {
  const bound = "atLeast" in target ? `≥ ${target.atLeast}` : `≤ ${target.atMost}`;
  return `${bound}× ${target.peer === "fastest" ? "fastest other" : target.peer}`;
}

function totalLength(texts: string[]): number {
  return texts.reduce((sum, text) => sum + text.length, 0);
}
