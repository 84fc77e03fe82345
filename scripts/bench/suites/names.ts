import type { Parse } from "whitebeam";
import { type Names, namesOf } from "whitebeam/ide";
import { javascript, javascriptSupport } from "whitebeam/javascript";
import { analyse } from "../../names/oracle.js";
import { figure, markdownTable } from "../../support/format.js";
import { readInstalled } from "../../support/project.js";
import { medianTime, percentile } from "../measure.js";
import { type Session, verdict } from "../session.js";

const FILES = [
  { name: "jquery", path: "jquery/dist/jquery.js", entry: "script" },
  { name: "lodash", path: "lodash/lodash.js", entry: "script" },
  { name: "minified", path: "jquery/dist/jquery.min.js", entry: "script" },
  { name: "meriyah", path: "meriyah/dist/meriyah.mjs", entry: "module" },
] as const;
const ROUNDS = 15;
const PLACES = 20;

const resolve = (parse: Parse) => namesOf(javascriptSupport, parse).references;

/** Resolves names: afresh beside acorn with eslint-scope, and after a keystroke. */
export async function run(session: Session): Promise<void> {
  const fresh: string[][] = [];
  const typed: string[][] = [];
  for (const { name, path, entry } of session.select(FILES)) {
    const text = readInstalled(path);
    const [ours, theirs] = inTurns(session.quick ? 5 : ROUNDS, [
      () => resolve(javascript.parse(text, { entry })),
      () => analyse(text, entry),
    ]) as [number, number];
    fresh.push([name, figure(ours), figure(theirs), verdict(theirs / ours, { atLeast: 2 })]);
    if (name === "minified") continue;

    const parse = javascript.parse(text, { entry });
    const references = resolve(parse);
    const offsets = Array.from(
      { length: PLACES },
      (_, index) => references[Math.floor(((index + 0.5) * references.length) / PLACES)]!.end,
    );
    const keystroke = async (ask: (names: Names, offset: number) => unknown) => {
      const type = (end: number) =>
        ask(namesOf(javascriptSupport, parse.edit([{ start: end, end, text: "x" }])), end + 1);
      const time = (await medianTime(session, () => offsets.map(type))) / PLACES;
      return [figure(time), verdict(time / ours, { atMost: 0.2 })];
    };
    typed.push([
      name,
      String(text.split("\n").length),
      ...(await keystroke((names, offset) => names.visibleAt(offset))),
      ...(await keystroke((names, offset) => names.definitionAt(offset))),
    ]);
  }
  console.log("Parsing and resolving a file, in milliseconds.\n");
  console.log(markdownTable(["Input", "Whitebeam", "acorn, eslint-scope", "Speed-up"], fresh));
  console.log(`\nA keystroke and a question, as the mean of ${PLACES} places, in milliseconds.\n`);
  const header = ["Input", "Lines", "Completion", "Of afresh", "Definition", "Of afresh"];
  console.log(markdownTable(header, typed));
}

/**
 * The median times of tasks that take turns, so that a slow spell of the machine falls on all. As
 * many rounds go first as a warm-up.
 */
function inTurns(rounds: number, tasks: readonly (() => unknown)[]): number[] {
  const times = tasks.map((): number[] => []);
  for (let round = -rounds; round < rounds; round++) {
    for (const [index, task] of tasks.entries()) {
      const start = performance.now();
      task();
      if (round >= 0) times[index]!.push(performance.now() - start);
    }
  }
  return times.map((samples) => percentile(samples, 0.5));
}
