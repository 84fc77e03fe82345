import type { Parse } from "whitebeam";
import { figure, markdownTable } from "../../support/format.js";
import { INPUTS, type ScalableInput } from "../limits/inputs.js";
import { WALKERS } from "../limits/walkers.js";
import { retainedBytes } from "../measure.js";
import type { Session } from "../session.js";

const GROWTH = 10;
/** Past 65,535, where the offsets in a deep tree go from 16 to 32 bits. */
const PARSED_LENGTH = 70_000;
const WALKED_LENGTH = 10_000;
/** Linear work grows 10 times and quadratic work 100 times. Caches and the collector add to the 10. */
const MAX_TIME_GROWTH = 30;
const MAX_SIZE_GROWTH = 15;
/** Below these, a measurement is mostly noise. */
const MIN_MILLISECONDS = 1;
const MIN_BYTES = 100_000;
const MIN_OUTPUT = 1000;

/** Measures how time and memory grow from one size of text to ten times that. */
export async function run(session: Session): Promise<void> {
  const inputs = session.select(INPUTS);
  const measures = session.select([{ name: "parse" }, ...WALKERS]);
  const walkers = WALKERS.filter((walker) => measures.includes(walker));
  const faults: string[] = [];
  const judge = (what: string, growth: number, bound: number) => {
    if (growth > bound) faults.push(what);
    return `${growth.toFixed(1)}×${growth > bound ? " NOT LINEAR" : ""}`;
  };

  if (measures.length > walkers.length) {
    const rows: string[][] = [];
    for (const input of inputs) {
      const { milliseconds, timeGrowth, bytesPerUnit, memoryGrowth } = await measureParse(input);
      rows.push([
        ...[input.name, figure(milliseconds)],
        judge(`the time to parse ${input.name}`, timeGrowth, MAX_TIME_GROWTH),
        bytesPerUnit.toFixed(1),
        judge(`the memory of ${input.name}`, memoryGrowth, MAX_SIZE_GROWTH),
      ]);
    }
    console.log(
      `Parsing ${PARSED_LENGTH * GROWTH} characters, and the growth from a tenth of that.\n`,
    );
    const header = ["Input", "CPU ms", "Growth", "Bytes kept a character", "Growth"];
    console.log(`${markdownTable(header, rows)}\n`);
  }

  if (walkers.length > 0) {
    const rows = inputs.map(({ name, support, text }) => {
      const parses = bothSizes(WALKED_LENGTH, (length) => support.language.parse(text(length)));
      const cells = walkers.map((walker) => {
        const outputs = new Map<Parse, number>();
        const { growth } = timeBoth(parses, (it) => outputs.set(it, walker.walk(it, support)));
        const outputGrowth =
          outputs.get(parses[1])! / Math.max(MIN_OUTPUT, outputs.get(parses[0])!);
        judge(`the output of ${walker.name} on ${name}`, outputGrowth, MAX_SIZE_GROWTH);
        return judge(`the time of ${walker.name} on ${name}`, growth, MAX_TIME_GROWTH);
      });
      return [name, ...cells];
    });
    console.log(
      `The growth of time from ${WALKED_LENGTH} to ${WALKED_LENGTH * GROWTH} characters.\n`,
    );
    console.log(`${markdownTable(["Input", ...walkers.map(({ name }) => name)], rows)}\n`);
  }

  console.log(
    `A time under ${MIN_MILLISECONDS} ms, or memory under ${MIN_BYTES} bytes, counts as that much.`,
  );
  console.log(faults.length > 0 ? `NOT LINEAR: ${faults.join("; ")}.` : "All are linear.");
}

async function measureParse({ support: { language }, text }: ScalableInput) {
  const texts = bothSizes(PARSED_LENGTH, text);
  const held = new Map<string, Parse>();
  const { milliseconds, growth } = timeBoth(texts, (it) => held.set(it, language.parse(it)));
  // Broken text is slow to parse, so the trees that were timed are the ones to weigh.
  const weigh = (it: string) => {
    const trees = [held.get(it)];
    held.delete(it);
    return retainedBytes(() => trees.pop() ?? language.parse(""), 1);
  };
  const [small, large] = [await weigh(texts[0]), await weigh(texts[1])];
  return {
    ...{ milliseconds, timeGrowth: growth },
    bytesPerUnit: Math.max(0, large) / texts[1].length,
    memoryGrowth: Math.max(0, large) / Math.max(MIN_BYTES, small),
  };
}

function bothSizes<Item>(length: number, make: (length: number) => Item): [Item, Item] {
  return [make(length), make(length * GROWTH)];
}

/**
 * Times the work on a small and a large subject. Noise only ever adds, so each keeps its best time,
 * and a suspect is measured again. The large one goes first and warms the code up for the small one.
 */
function timeBoth<Item>([small, large]: [Item, Item], work: (item: Item) => unknown) {
  let [shortest, milliseconds, growth] = [Infinity, Infinity, Infinity];
  for (let tries = 0; tries < 4 && growth > 1.5 * GROWTH; tries++) {
    milliseconds = Math.min(
      milliseconds,
      cpuTime(() => work(large)),
    );
    shortest = Math.min(
      shortest,
      cpuTime(() => work(small)),
    );
    growth = milliseconds / Math.max(MIN_MILLISECONDS, shortest);
  }
  return { milliseconds, growth };
}

function cpuTime(work: () => unknown): number {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}
