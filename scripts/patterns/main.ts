import { parse as parseWithPeer, type SgNode } from "@ast-grep/napi";
import { LineIndex, type TextRange } from "whitebeam";
import { type Pattern, pattern } from "whitebeam/patterns";
import { script, wholeNumber } from "../support/command.js";
import { figure, markdownTable } from "../support/format.js";
import type { SourceFile } from "../support/project.js";
import { CORPORA, type Corpus } from "./corpus.js";
import { reasonFor } from "./differences.js";

const { every, list } = script("patterns", "Compare the ranges of matches with ast-grep's.")
  .option("--every <n>", "search only every nth file", wholeNumber, 1)
  .option("--list", "print the differences that have a known reason too")
  .parse()
  .opts<{ every: number; list?: boolean }>();

const UNEXPLAINED = "unexplained";
const SAME = "the same range";
/** By outcome, how many ranges each corpus has. */
const tally = new Map([SAME, UNEXPLAINED].map((it) => [it, CORPORA.map(() => 0)]));

for (const corpus of CORPORA) {
  const patterns = corpus.patterns.map((source) => pattern(corpus.language, source));
  const files = corpus.files().filter((_, index) => index % every === 0);
  for (const file of files) compare(corpus, patterns, file);
  const size = figure(files.reduce((sum, { text }) => sum + text.length, 0) / 1e6);
  console.log(`${corpus.name}: ${patterns.length} patterns, ${files.length} files, ${size} MB`);
}
const rows = [...tally].map(([outcome, counts]) => [outcome, ...counts.map(String)]);
console.log(`\n${markdownTable(["Outcome", ...CORPORA.map(({ name }) => name)], rows)}`);
const isSound = tally.get(SAME)!.every(Boolean) && !tally.get(UNEXPLAINED)!.some(Boolean);
process.exitCode = isSound ? 0 : 1;

function compare(corpus: Corpus, patterns: readonly Pattern[], { path, text }: SourceFile): void {
  const parse = corpus.language.parse(text);
  const root = parseWithPeer(corpus.peer, text).root();
  const count = (outcome: string) => {
    if (!tally.has(outcome))
      tally.set(
        outcome,
        CORPORA.map(() => 0),
      );
    tally.get(outcome)![CORPORA.indexOf(corpus)]!++;
  };
  for (const compiled of patterns) {
    const { source } = compiled;
    const ours = byRange(compiled.findAll(parse));
    const theirs = byRange(root.findAll(source).map(rangeOf));
    for (const [key, range] of new Map([...ours, ...theirs])) {
      const isOurs = ours.has(key);
      if (isOurs && theirs.has(key)) {
        count(SAME);
        continue;
      }
      const element = parse.root.coveringElement(range)!;
      const covering = nodesCovering(root, range);
      const theirEnding = covering.filter((node) => rangeOf(node).end === range.end);
      const theirNode = covering.at(-1)!;
      const reason = reasonFor({ source, isOurs, element, theirEnding, theirNode });
      count(reason ?? UNEXPLAINED);
      if (reason && !list) continue;
      const { line, column } = new LineIndex(text).position(range.start);
      const finder = isOurs ? "Whitebeam" : "ast-grep";
      console.log(
        `${path}:${line + 1}:${column + 1}: only ${finder} finds \`${source}\`: ${reason ?? UNEXPLAINED}`,
      );
    }
  }
}

/** The outermost comes first. */
function nodesCovering(root: SgNode, range: TextRange): SgNode[] {
  const covers = ({ start, end }: TextRange) => start <= range.start && end >= range.end;
  const found: SgNode[] = [];
  for (let node: SgNode | undefined = root; node;) {
    found.push(node);
    node = node.children().find((child) => covers(rangeOf(child)));
  }
  return found;
}

function rangeOf(node: SgNode): TextRange {
  const { start, end } = node.range();
  return { start: start.index, end: end.index };
}

function byRange(ranges: readonly TextRange[]): Map<string, TextRange> {
  return new Map(ranges.map((range) => [keyOf(range), range]));
}

function keyOf({ start, end }: TextRange): string {
  return `${start} ${end}`;
}
