import type { Language } from "whitebeam";
import { figure, markdownTable } from "../../support/format.js";
import { loadLanguage } from "../../support/project.js";
import { whitebeamEditor } from "../edit/editors.js";
import { measureWear } from "../edit/endurance.js";
import { EDIT_INPUTS, type EditInput } from "../edit/inputs.js";
import { timeKeystrokes, type Document, type Effect, type Typist } from "../edit/keystrokes.js";
import { percentile } from "../measure.js";
import { verdict, type Session } from "../session.js";

const MEASURES = [
  { name: "valid", title: "A keystroke that keeps the file valid" },
  { name: "string", title: "A keystroke in the middle of a long string" },
  { name: "open", title: "A keystroke that leaves a bracket open" },
  { name: "wear", title: "After many edits" },
] as const;

const AGAINST_LEZER = { atLeast: 2 };
const GROWTH = { atMost: 2 };
const WEAR = { atMost: 1.5 };

const LONG_STRING = 1024;

/** Types before a space, which is never part of an escape. */
const typeInLongString: Typist = (token) => {
  const isLong = token.length > LONG_STRING && token.startsWith('"');
  const offset = isLong ? token.indexOf(" ", token.length >> 1) : -1;
  return offset > 0 ? { offset, text: "x" } : undefined;
};

interface OpenInput extends EditInput {
  ours: Language;
  document: Document;
}

/** Times single keystrokes in large files beside Lezer and tree-sitter. */
export async function run(session: Session): Promise<void> {
  const inputs: OpenInput[] = [];
  for (const input of session.select(EDIT_INPUTS)) {
    const ours = await loadLanguage(input.language.name);
    if (!ours) continue;
    const text = input.text();
    inputs.push({ ...input, ours, document: { text, tokens: input.language.oracle.tokens(text) } });
    console.log(`- ${input.name}: ${input.source}, ${figure(text.length / 1e6)} M characters`);
  }
  for (const { name, title } of session.select(MEASURES)) {
    console.log(`\n### ${title}\n`);
    if (name === "wear") await printWear(session, inputs);
    else
      await printKeystrokes(
        session,
        name === "string" ? inputs.filter(hasLongStrings) : inputs,
        name,
      );
  }
}

function hasLongStrings({ document: { text, tokens } }: OpenInput): boolean {
  const long = tokens.filter(({ start, end }) => typeInLongString(text.slice(start, end), ""));
  // Places are drawn at random from all tokens, so these must not be too rare.
  return long.length >= tokens.length / 100;
}

async function printKeystrokes(session: Session, inputs: OpenInput[], effect: Effect | "string") {
  const medians = new Map<string | undefined, number>();
  const rows: Record<string, string>[] = [];
  for (const { name, language, grownFrom, ours, document } of inputs) {
    const typist = effect === "string" ? typeInLongString : language.typists[effect];
    const whitebeam = whitebeamEditor(ours);
    const editors = new Set([whitebeam, ...session.select([whitebeam, ...language.peers])]);
    const row: Record<string, string> = { Input: name };
    const verdicts: Record<string, string> = {};
    for (const editor of editors) {
      const prepare = editor.open(document.text);
      const samples = await timeKeystrokes(session, prepare, document, typist);
      const median = percentile(samples, 0.5);
      const tail = percentile(samples, 0.99);
      row[editor.name] = `${figure(median)} / ${figure(tail)} (${samples.length})`;
      if (editor === whitebeam) medians.set(name, median);
      if (editor.name !== "Lezer") continue;
      const ratio = median / medians.get(name)!;
      verdicts[`≥ ${AGAINST_LEZER.atLeast}× Lezer`] = verdict(ratio, AGAINST_LEZER);
    }
    if (medians.has(grownFrom)) {
      const ratio = medians.get(name)! / medians.get(grownFrom)!;
      verdicts[`≤ ${GROWTH.atMost}× the smaller file`] = verdict(ratio, GROWTH);
    }
    rows.push({ ...row, ...verdicts });
  }
  const header = [...new Set(rows.flatMap(Object.keys))];
  const cells = rows.map((row) => header.map((column) => row[column] ?? ""));
  console.log("Milliseconds: median / 99th percentile (keystrokes timed).\n");
  console.log(markdownTable(header, cells));
}

async function printWear(session: Session, inputs: OpenInput[]) {
  const edits = session.quick ? 1000 : 10_000;
  // The same edits lie closer together in a small file, and so wear it more.
  const smallest = inputs.filter(({ grownFrom }) => !inputs.some(({ name }) => name === grownFrom));
  const rows = [];
  for (const { name, ours, language, document } of smallest) {
    const wear = await measureWear(session, ours, language, document, edits);
    const verdicts = [wear.keystroke, wear.walk, wear.memory].map((ratio) => verdict(ratio, WEAR));
    rows.push([name, ...verdicts, (wear.leftover / 1e6).toFixed(1)]);
  }
  console.log(`After ${edits} edits, against a fresh parse; the target is ≤ ${WEAR.atMost}×.\n`);
  console.log(
    markdownTable(
      ["Input", "Keystroke", "Full walk", "Memory, with the text", "MB left behind"],
      rows,
    ),
  );
}
