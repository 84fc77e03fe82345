import { parse as parseWithPeer } from "@ast-grep/napi";
import { pattern } from "whitebeam/patterns";
import { CORPORA } from "../../patterns/corpus.js";
import { figure, markdownTable } from "../../support/format.js";
import { medianTime } from "../measure.js";
import { type Session, verdict } from "../session.js";

/** With more of the files, one sample of ast-grep's takes many seconds. */
const EVERY = 3;

/** Which patterns each file is searched for. With `one`, the files take them in turn. */
const MEASURES = [
  { name: "one", choose: <Item>(all: readonly Item[], file: number) => [all[file % all.length]!] },
  { name: "all", choose: <Item>(all: readonly Item[]) => all },
];

/** Parses real code and searches it for patterns, beside ast-grep on one thread. */
export async function run(session: Session): Promise<void> {
  const rows: string[][] = [];
  for (const { name, language, peer, patterns: sources, files } of session.select(CORPORA)) {
    const texts = files().flatMap(({ text }, index) => (index % EVERY === 0 ? [text] : []));
    const size = figure(texts.reduce((sum, { length }) => sum + length, 0) / 1e6);
    for (const { name: measure, choose } of session.select(MEASURES)) {
      const ours = await medianTime(session, () => {
        const patterns = sources.map((source) => pattern(language, source));
        return texts.map((text, index) => {
          const parse = language.parse(text);
          return choose(patterns, index).map((it) => it.findAll(parse).length);
        });
      });
      const theirs = await medianTime(session, () =>
        texts.map((text, index) => {
          const root = parseWithPeer(peer, text).root();
          return choose(sources, index).map((it) => root.findAll(it).length);
        }),
      );
      const ratio = verdict(theirs / ours, { atLeast: 2 });
      rows.push([name, size, measure, figure(ours), figure(theirs), ratio]);
    }
  }
  const header = ["Input", "MB", "Patterns", "Whitebeam, ms", "ast-grep, ms", "At least 2×"];
  console.log(markdownTable(header, rows));
}
