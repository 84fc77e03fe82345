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
const ROUNDS = 3;
const PLACES = 20;

const resolve = (parse: Parse) => namesOf(javascriptSupport, parse).references;

/** Resolves names: afresh beside acorn with eslint-scope, and after a keystroke. */
export async function run(session: Session): Promise<void> {
  const fresh: string[][] = [];
  const typed: string[][] = [];
  for (const { name, path, entry } of session.select(FILES)) {
    const text = readInstalled(path);
    // The two take turns, so that a slow spell of the machine falls on both.
    const times: [number[], number[]] = [[], []];
    for (let round = 0; round < (session.quick ? 1 : ROUNDS); round++) {
      times[0].push(await medianTime(session, () => resolve(javascript.parse(text, { entry }))));
      times[1].push(await medianTime(session, () => analyse(text, entry)));
    }
    const [ours, theirs] = [percentile(times[0], 0.5), percentile(times[1], 0.5)];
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
