import type { Language } from "whitebeam";
import { createLinter, type Linter, withPatternRules } from "whitebeam/lint";
import { CORPORA } from "../patterns/corpus.js";
import { figure, markdownTable } from "../support/format.js";
import { percentile } from "./measure.js";
import { type Session, verdict } from "./session.js";

const EVERY = 3;
const RULES = 50;

/** What projects forbid. Most of these name a function, and so match seldom. */
const TYPICAL = [
  ...["log", "debug", "info", "trace", "dir"].map((it) => `console.${it}($$$)`),
  ...["eval", "alert", "escape", "unescape", "isNaN", "isFinite"].map((it) => `${it}($$$)`),
  ...["Array", "Object", "String", "Function", "Buffer", "Symbol"].map((it) => `new ${it}($$$)`),
  ...["substr", "hasOwnProperty", "trimLeft", "only", "forEach"].map((it) => `$A.${it}($$$)`),
  ...["__proto__", "caller", "callee", "keyCode"].map((it) => `$A.${it}`),
  ...["null", "undefined", "true", "false"].map((it) => `$A == ${it}`),
  ...["=== -1", "!== -1", ">= 0"].map((it) => `$A.indexOf($B) ${it}`),
  ...["$A === $A", "$A = $A", "!!$A", "void 0", "delete $A[$B]", "$A[$A.length - 1]"],
  ...["Math.pow($A, $B)", "parseInt($A)", "Object.assign({}, $$$)", "$F.apply(null, $A)"],
  ...["JSON.parse(JSON.stringify($A))", "$A.filter($F)[0]", "new Date().getTime()"],
  ...["$A ? true : false", "process.exit($$$)", "$A.innerHTML = $B", "throw Error($$$)"],
];

/** Lints real code with fifty pattern rules, and with one of them, which the files take in turn. */
export function timePatternRules(session: Session): void {
  const rows: string[][] = [];
  for (const { name, language, patterns, files } of session.select(CORPORA)) {
    const texts = files().flatMap(({ text }, index) => (index % EVERY === 0 ? [text] : []));
    // The search's patterns are the hard case: they have few words, and match all over.
    const broad = [...patterns, ...TYPICAL].slice(0, RULES);
    for (const [set, sources] of Object.entries({ typical: TYPICAL, broad })) {
      const singles = sources.map((source) => linterOf(language, [source]));
      const all = linterOf(language, sources);
      const samples: [number[], number[], number[]] = [[], [], []];
      // The first round is a warm-up. A parse caches what rules find, so each gets a new one.
      for (let round = 0; round <= (session.quick ? 1 : 5); round++) {
        const sums = [0, 0, 0];
        const timed = <Result>(column: number, work: () => Result) => {
          const start = performance.now();
          const result = work();
          sums[column]! += performance.now() - start;
          return result;
        };
        for (const [index, text] of texts.entries()) {
          const [first, second] = [timed(0, () => language.parse(text)), language.parse(text)];
          timed(1, () => singles[(index + round) % RULES]!.lint(first));
          timed(2, () => all.lint(second));
        }
        if (round > 0) for (const [column, sum] of sums.entries()) samples[column]!.push(sum);
      }
      const [parse, one, fifty] = samples.map((it) => percentile(it, 0.5)) as [
        number,
        number,
        number,
      ];
      const ratios = [(parse + fifty) / (parse + one), fifty / one];
      const verdicts = ratios.map((it) => verdict(it, { atMost: 3 }));
      rows.push([name, set, ...[parse, one, fifty].map((it) => figure(it)), ...verdicts]);
    }
  }
  console.log("\nPattern rules, in milliseconds.\n");
  const times = ["Parse", "One rule", "Fifty"];
  console.log(markdownTable(["Input", "Rules", ...times, "With the parse", "Rules alone"], rows));
}

function linterOf(language: Language, sources: readonly string[]): Linter {
  const rules = sources.map((pattern, index) => {
    return { name: `rule-${index}`, language: language.name, pattern, message: "found" };
  });
  return createLinter(withPatternRules(language, rules));
}
