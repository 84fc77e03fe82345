import { expectInvariants, expectSameParse, pick } from "#testing";
import {
  applyChanges,
  checkViews,
  deserializeParse,
  dumpTree,
  type Parse,
  renderDiagnostics,
  serializeParse,
} from "whitebeam";
import * as ide from "whitebeam/ide";
import { createLinter, type Linter } from "whitebeam/lint";
import { mutator } from "../mutate.js";
import { shorterTexts } from "../shrink.js";
import type { Subject } from "../subjects.js";
import type { Input, Random, Target } from "../target.js";

const ENDLESS_MILLISECONDS = 10_000;

/** Runs a parse, and throws unless it ends in time and keeps the invariants. */
export function checked(run: (limit: { deadline: number }) => Parse): Parse {
  const parse = run({ deadline: Date.now() + ENDLESS_MILLISECONDS });
  if (parse.cancelled) throw new Error("the parse did not end in time");
  expectInvariants(parse);
  return parse;
}

/** An input that is a text, and shrinks by losing parts of it. */
export function textInput(text: string, entry: string, check: (text: string) => void): Input {
  return {
    data: { entry, text },
    check: () => check(text),
    *simpler() {
      for (const shorter of shorterTexts(text)) yield textInput(shorter, entry, check);
    },
  };
}

/** The default entry, or now and then any. */
export function someEntry({ language: { entries } }: Subject, random: Random): string {
  return random() < 0.7 ? entries[0]! : pick(entries, random);
}

/** Mutants of the samples: through the parser and its oracle, and through all that reads a tree. */
export function textTargets(subject: Subject): Target[] {
  const { name, language, weight, support, isValid } = subject;
  const mutate = mutator(subject);
  const linter = support && createLinter(support);
  const target = (suffix: string, share: number, check: (parse: Parse) => void): Target => ({
    name: `${name}/${suffix}`,
    weight: weight * share,
    *round(random) {
      const entry = someEntry(subject, random);
      yield textInput(mutate(random), entry, (text) => {
        check(checked((limit) => language.parse(text, { entry, ...limit })));
      });
    },
  });
  return [
    target("texts", 1, ({ text, diagnostics: [first] }) => {
      if (!isValid || isValid(text) === !first) return;
      throw new Error(first ? `only we say: ${first.message}` : "only we accept it");
    }),
    target("services", 0.5, (parse) => checkServices(subject, linter, parse)),
  ];
}

function checkServices(
  { language, support, views }: Subject,
  linter: Linter | undefined,
  parse: Parse,
) {
  const { text, root, diagnostics } = parse;
  dumpTree(root);
  renderDiagnostics(parse);
  expectSameParse(deserializeParse(language, serializeParse(parse)), parse);
  for (const { fix } of diagnostics) if (fix) applyChanges(text, fix.changes);
  const [mismatch] = views && diagnostics.length === 0 ? checkViews(views, root) : [];
  if (mismatch) throw new Error(`valid text does not fit its views: ${mismatch.message}`);

  const service = support ?? language;
  let previousEnd = 0;
  for (const { start, end } of ide.highlight(service, parse)) {
    if (start < previousEnd || end > text.length) throw new Error("highlights overlap");
    previousEnd = end;
  }
  ide.outline(service, parse);
  ide.foldingRanges(service, parse);
  ide.completions(parse, text.length >> 1);
  const failed = linter?.lint(parse).find(({ code }) => code === "rule-failed");
  if (failed) throw new Error(failed.message);
  if (linter && diagnostics.length === 0 && linter.fix(parse).parse.diagnostics.length > 0) {
    throw new Error("fixing valid text broke it");
  }
}
