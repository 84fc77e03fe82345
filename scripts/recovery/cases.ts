import {
  applySlip,
  judgeFixes,
  makeSlips,
  makeTypos,
  measure,
  pickStatements,
  seededRandom,
  type Cases,
  typeBack,
} from "#testing";
import type { Language } from "whitebeam";
import { type Reader, whitebeamReader } from "./readers.js";
import type { loadSamples } from "./subjects.js";

/** How many mistakes of each sort to make, and which. */
export interface Counts {
  slips: number;
  typos: number;
  statements: number;
  seed: number;
}

/** Puts our parser and its peers through the same mistakes. Ours comes first in the result. */
export function runCases(
  language: Language,
  peers: Reader[],
  { samples, oracle: { isValid } }: ReturnType<typeof loadSamples>,
  counts: Counts,
): Map<string, Cases> {
  const slips = makeSlips(samples, counts.slips, seededRandom(counts.seed), isValid);
  const typos = makeTypos(samples, counts.typos, seededRandom(counts.seed), isValid);
  const statements = pickStatements(samples, counts.statements, seededRandom(counts.seed), isValid);

  const trialsOf = ({ name, read, open = () => (_, text) => read(text) }: Reader) => {
    const valid = new Map(samples.map((sample) => [sample, read(sample.text)]));
    for (const [sample, { diagnostics }] of valid) {
      if (diagnostics.length > 0) console.log(`${name} rejects ${sample.name} before any slip.\n`);
    }
    return {
      slips: slips.map(({ sample, slip }) => {
        const broken = read(applySlip(sample.text, slip));
        return { sample, slip, broken, ...measure(valid.get(sample)!, slip, broken) };
      }),
      typing: statements.map(({ sample, statement }) =>
        typeBack(sample, statement, valid.get(sample)!, open),
      ),
    };
  };
  const parse = (text: string) => language.parse(text);
  const fixes = typos.map(({ sample, slip }) => {
    return {
      sample,
      slip,
      ...judgeFixes(sample.parse, parse(applySlip(sample.text, slip)), parse),
    };
  });

  const ours = whitebeamReader(language);
  // No peer offers fixes.
  return new Map(
    [ours, ...peers].map((it) => [it.name, { ...trialsOf(it), typos: it === ours ? fixes : [] }]),
  );
}
