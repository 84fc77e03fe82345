import { jobFor } from "#parser";
import { expectSameParse, randomEdit, undo } from "#testing";
import {
  applyChanges,
  defineLanguage,
  type Language,
  type Parse,
  type TextChange,
} from "whitebeam";
import { mutator } from "../mutate.js";
import { cuts } from "../shrink.js";
import { largeText, type Subject } from "../subjects.js";
import { below, type Input, type Random, type Target } from "../target.js";
import { checked, someEntry } from "./texts.js";

const CHAIN_LENGTH = 10;
/** More errors than this at once only spend the repair budget. */
const MAX_OUTSTANDING = 4;

/** A text, and the edits that are made to it one after another. */
interface Chain {
  readonly entry: string | undefined;
  readonly text: string;
  readonly edits: readonly (readonly TextChange[])[];
}

/** Chains of edits, in short texts and in ones that are large enough for reuse. */
export function editTargets(subject: Subject): Target[] {
  const large = (random: Random) =>
    largeText(subject, 1000 + below(random() < 0.6 ? 5000 : 20_000, random), random);
  const target = (name: string, share: number, language: Language, text: typeof large): Target => ({
    name: `${subject.name}/${name}`,
    weight: subject.weight * share,
    round: (random) => editChain(language, someEntry(subject, random), text(random), random),
  });
  return [
    target("edits", 0.5, subject.language, mutator(subject)),
    target("reuse", 2, subject.language, large),
    target("skipping", 1, withoutRepairs(subject.language), large),
  ];
}

/** The language as it is once its budget for repairs is spent. It is also far quicker to try. */
function withoutRepairs(language: Language): Language {
  const byEntry = <Value>(of: (job: ReturnType<typeof jobFor>) => Value) =>
    Object.fromEntries(language.entries.map((entry) => [entry, of(jobFor(language, "", entry))]));
  return defineLanguage({
    ...language,
    root: language.parse("").root.kind,
    entries: byEntry(({ rule }) => rule),
    lexerStateByEntry: byEntry(({ lexerState }) => lexerState),
    repair: false,
  });
}

/** Edits a text again and again. After each edit, the parse must equal a fresh one. */
export function* editChain(
  language: Language,
  entry: string | undefined,
  text: string,
  random: Random,
): Iterable<Input> {
  let chain: Chain = { entry, text, edits: [] };
  let parse!: Parse;
  yield { ...chainInput(language, chain), check: () => void (parse = replay(language, chain)) };

  const history: TextChange[][] = [];
  while (chain.edits.length < CHAIN_LENGTH) {
    const isUndoing = history.length >= MAX_OUTSTANDING || (history.length > 0 && random() < 0.3);
    const changes = isUndoing ? history.pop()! : randomEdit(parse, random);
    if (!isUndoing) history.push(undo(parse.text, changes));
    chain = { ...chain, edits: [...chain.edits, changes] };
    yield { ...chainInput(language, chain), check: () => void (parse = checkEdit(parse, changes)) };
  }
}

function checkEdit(before: Parse, changes: readonly TextChange[]): Parse {
  const { language, entry } = before;
  const edited = checked((limit) => before.edit(changes, undefined, limit));
  expectSameParse(edited, language.parse(edited.text, { entry }));
  return edited;
}

function replay(language: Language, { entry, text, edits }: Chain): Parse {
  const first = checked((limit) => language.parse(text, { entry, ...limit }));
  return edits.reduce(checkEdit, first);
}

function chainInput(language: Language, chain: Chain): Input {
  return {
    data: chain,
    check: () => void replay(language, chain),
    *simpler() {
      for (const simpler of simplerChains(chain)) yield chainInput(language, simpler);
    },
  };
}

function* simplerChains({ entry, text, edits }: Chain): Iterable<Chain> {
  for (let count = edits.length; count > 0; count--) {
    const later = edits.slice(0, count).reduce((it, changes) => applyChanges(it, changes), text);
    yield { entry, text: later, edits: edits.slice(count) };
  }
  for (const cut of cuts(text.length)) {
    const moved = editsWithout(edits, cut.start, cut.end - cut.start);
    if (moved) yield { entry, text: text.slice(0, cut.start) + text.slice(cut.end), edits: moved };
  }
}

/** The same edits for a text that lacks a stretch, unless one of them touches it. */
function editsWithout(edits: Chain["edits"], at: number, length: number) {
  const moved: TextChange[][] = [];
  for (const changes of edits) {
    if (changes.some(({ start, end }) => start < at + length && end > at)) return undefined;
    const shifted = (it: TextChange) => ({ ...it, start: it.start - length, end: it.end - length });
    moved.push(changes.map((it) => (it.end <= at ? it : shifted(it))));
    for (const { start, end, text } of changes.filter((it) => it.end <= at)) {
      at += text.length - (end - start);
    }
  }
  return moved;
}
