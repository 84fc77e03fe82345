import { join } from "node:path";
import { javascript } from "whitebeam/javascript";
import { largeJavaScript } from "../../../playground/src/large-samples.js";
import { launchChromium, type ModulePage, openModule } from "../../support/browser.js";
import { figure, markdownTable } from "../../support/format.js";
import { readInstalled, ROOT } from "../../support/project.js";
import { percentile } from "../measure.js";
import { type Session, verdict } from "../session.js";

const TARGET = { atMost: 1 };
const LIBRARIES = ["jquery/dist/jquery.js", "lodash/lodash.js", "acorn/dist/acorn.js"];

const INPUTS = [
  { name: "libraries", text: () => LIBRARIES.map(readInstalled).join("\n") },
  { name: "flat", text: largeJavaScript },
];

const PLACES = [
  { name: "top", share: 0.002 },
  { name: "middle", share: 0.5 },
  { name: "end", share: 0.998 },
];

const STATEMENT = 'if (list.some((it) => it.name === "a")) { log(`${it}`, [1]); }';

/** Each is typed on a new line before a statement. No bracket or quote is closed ahead. */
const SERIES = [
  { name: "valid", keys: "aNameThatGrowsByOneLetterAtATime", isIndented: true },
  { name: "half-typed", keys: STATEMENT, isIndented: true },
  // Recovery goes by layout, and this line looks like the end of all the blocks around it.
  { name: "unindented", keys: STATEMENT, isIndented: false },
];

/** Times a keystroke in Chromium, beside CodeMirror's own JavaScript. */
export async function run(session: Session): Promise<void> {
  const browser = await launchChromium();
  try {
    const editor = await openModule(browser, join(ROOT, "scripts/bench/codemirror/page.js"));
    console.log(
      `Milliseconds in Chromium ${browser.version()}, from dispatch to a highlighted view that is ` +
        "laid out: mean / 95th percentile.",
    );
    for (const input of session.select(INPUTS)) {
      const text = input.text();
      const rows = [];
      for (const place of session.select(PLACES)) {
        const start = startOfStatement(text, Math.floor(text.length * place.share));
        for (const series of session.select(SERIES)) {
          const cells = await measure(editor, text, start, series, session.quick ? 1 : 2);
          rows.push([place.name, series.name, ...cells]);
        }
      }
      const copy = figure(await editor.call<number>("timeCopy"));
      console.log(`\n### ${input.name}: ${text.length} characters, copied in ${copy} ms\n`);
      const heads = ["Place", "Text", "Whitebeam", "lang-javascript", "Mean ≤ 1×"];
      console.log(markdownTable(heads, rows));
    }
  } finally {
    await browser.close();
  }
}

async function measure(
  editor: ModulePage,
  text: string,
  start: number,
  { keys, isIndented }: (typeof SERIES)[number],
  rounds: number,
) {
  const lineStart = text.lastIndexOf("\n", start) + 1;
  const position = isIndented ? start : lineStart;
  await editor.call("load", `${text.slice(0, position)}\n${text.slice(lineStart)}`, position);
  const times = { whitebeam: [] as number[], lezer: [] as number[] };
  // The two take turns to go first, and the first round only warms them up.
  for (let round = 0; round <= rounds; round++) {
    const turns = Object.entries(times);
    for (const [language, all] of round % 2 === 0 ? turns : turns.reverse()) {
      const samples = await editor.call<number[]>("type", language, keys);
      if (round > 0) all.push(...samples);
    }
  }
  const mean = (all: number[]) => all.reduce((sum, time) => sum + time) / all.length;
  return [
    ...Object.values(times).map((all) => `${figure(mean(all))} / ${figure(percentile(all, 0.95))}`),
    verdict(mean(times.whitebeam) / mean(times.lezer), TARGET),
  ];
}

/** The first statement of a block, from `offset` on, that starts its line. */
function startOfStatement(text: string, offset: number): number {
  const { root } = javascript.parse(text);
  for (const { index, 0: head } of text.slice(offset).matchAll(/\n[ \t]*(?=[a-z])/g)) {
    const start = offset + index + head.length;
    const ancestors = [...root.tokenAtOffset(start).right!.ancestors()];
    const outermost = ancestors.findLast((node) => node.start === start);
    if (outermost?.parent?.kindName === "BlockStatement") return start;
  }
  throw new Error(`no statement starts a line after ${offset}`);
}
