import { parse as parseWithPeer } from "@ast-grep/napi";
import { pattern } from "whitebeam/patterns";
import { CORPORA } from "../../patterns/corpus.js";
import { figure, markdownTable } from "../../support/format.js";
import { medianTime } from "../measure.js";
import { timePatternRules } from "../pattern-rules.js";
import { type Session, verdict } from "../session.js";

/**
 * Which patterns each file is searched for. With `one`, the files take them in turn. With `all`,
 * only every third file is searched, or one sample of ast-grep's would take many seconds.
 */
const MEASURES = [
  {
    name: "one",
    every: 1,
    choose: <Item>(all: readonly Item[], file: number) => [all[file % all.length]!],
  },
  { name: "all", every: 3, choose: <Item>(all: readonly Item[]) => all },
];

/** Parses real code and searches it for patterns, beside ast-grep on one thread. */
export async function run(session: Session): Promise<void> {
  const rows: string[][] = [];
  for (const { name, language, peer, patterns: sources, files } of session.select(CORPORA)) {
    for (const { name: measure, every, choose } of session.select(MEASURES)) {
      const texts = files().flatMap(({ text }, index) => (index % every === 0 ? [text] : []));
      const size = figure(texts.reduce((sum, { length }) => sum + length, 0) / 1e6);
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
  timePatternRules(session);
}
