import type { Parse } from "whitebeam";
import { figure, markdownTable } from "../../support/format.js";
import { INPUTS, type ScalableInput } from "../limits/inputs.js";
import { WALKERS } from "../limits/walkers.js";
import { retainedBytes } from "../measure.js";
import type { Session } from "../session.js";

const GROWTH = 10;
const PARSED_LENGTH = 50_000;
const WALKED_LENGTH = 10_000;
/** Linear work grows 10 times and quadratic work 100 times. Caches and the collector add to the 10. */
const MAX_TIME_GROWTH = 30;
const MAX_SIZE_GROWTH = 15;
/** Below these, a measurement is mostly noise. */
const MIN_MILLISECONDS = 1;
const MIN_BYTES = 100_000;
const MIN_OUTPUT = 1000;

type Measure<Found> = (length: number) => Awaitable<Found & { isLinear: boolean }>;
type Awaitable<Value> = Value | Promise<Value>;

/** Measures how time and memory grow from one size of text to ten times that. */
export async function run(session: Session): Promise<void> {
  const inputs = session.select(INPUTS);
  const measures = session.select([{ name: "parse" }, ...WALKERS]);
  const walkers = WALKERS.filter((walker) => measures.includes(walker));
  const faults: string[] = [];
  // A single step in cost, as from 16-bit to 32-bit offsets, looks like growth only at one size.
  const judge = async <Found>(what: string, length: number, measure: Measure<Found>) => {
    const first = await measure(length);
    if (first.isLinear) return { ...first, note: "" };
    const second = await measure(length * GROWTH);
    if (!second.isLinear) faults.push(what);
    return { ...second, note: second.isLinear ? " *" : " NOT LINEAR" };
  };

  if (measures.length > walkers.length) {
    const rows: string[][] = [];
    for (const input of inputs) {
      const it = await judge(`parsing ${input.name}`, PARSED_LENGTH, (length) =>
        measureParse(input, length),
      );
      const time = [figure(it.milliseconds), times(it.growth)];
      rows.push([
        input.name + it.note,
        ...time,
        it.bytesPerUnit.toFixed(1),
        times(it.memoryGrowth),
      ]);
    }
    console.log(
      `Parsing ${PARSED_LENGTH * GROWTH} characters, and the growth from a tenth of that.\n`,
    );
    const header = ["Input", "CPU ms", "Growth", "Bytes kept a character", "Growth"];
    console.log(`${markdownTable(header, rows)}\n`);
  }

  if (walkers.length > 0) {
    const rows: string[][] = [];
    for (const { name, support, text } of inputs) {
      const parses = new Map<number, Parse>();
      const parseOf = (length: number) => {
        if (!parses.has(length)) parses.set(length, support.language.parse(text(length)));
        return parses.get(length)!;
      };
      const row = [name];
      for (const walker of walkers) {
        const { growth, note } = await judge(`${walker.name} on ${name}`, WALKED_LENGTH, (length) =>
          measureWalk(bothSizes(length, parseOf), (parse) => walker.walk(parse, support)),
        );
        row.push(times(growth) + note);
      }
      rows.push(row);
    }
    console.log(
      `The growth of time from ${WALKED_LENGTH} to ${WALKED_LENGTH * GROWTH} characters.\n`,
    );
    console.log(`${markdownTable(["Input", ...walkers.map(({ name }) => name)], rows)}\n`);
  }

  console.log("* grew too fast at these sizes, and is shown at ten times them, where it does not.");
  console.log(
    `A time under ${MIN_MILLISECONDS} ms, or memory under ${MIN_BYTES} bytes, counts as that much.`,
  );
  console.log(faults.length > 0 ? `NOT LINEAR: ${faults.join("; ")}.` : "All are linear.");
}

async function measureParse({ support: { language }, text }: ScalableInput, length: number) {
  const texts = bothSizes(length, text);
  const held = new Map<string, Parse>();
  const { milliseconds, growth } = timeBoth(texts, (it) => held.set(it, language.parse(it)));
  // Broken text is slow to parse, so the trees that were timed are the ones to weigh.
  const weigh = (it: string) => {
    const trees = [held.get(it)];
    held.delete(it);
    return retainedBytes(() => trees.pop() ?? language.parse(""), 1);
  };
  const [small, large] = [await weigh(texts[0]), await weigh(texts[1])];
  const bytesPerUnit = Math.max(0, large) / texts[1].length;
  const memoryGrowth = Math.max(0, large) / Math.max(MIN_BYTES, small);
  const isLinear = growth <= MAX_TIME_GROWTH && memoryGrowth <= MAX_SIZE_GROWTH;
  return { milliseconds, growth, bytesPerUnit, memoryGrowth, isLinear };
}

function measureWalk(parses: [Parse, Parse], walk: (parse: Parse) => number) {
  const outputs = new Map<Parse, number>();
  const { growth } = timeBoth(parses, (parse) => outputs.set(parse, walk(parse)));
  const outputGrowth = outputs.get(parses[1])! / Math.max(MIN_OUTPUT, outputs.get(parses[0])!);
  return { growth, isLinear: growth <= MAX_TIME_GROWTH && outputGrowth <= MAX_SIZE_GROWTH };
}

function times(growth: number): string {
  return `${growth.toFixed(1)}×`;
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
