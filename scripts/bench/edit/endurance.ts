import type { Language, Parse } from "whitebeam";
import { walkWhitebeam } from "../contenders.js";
import { collectGarbage, medianTime, percentile, usedBytes } from "../measure.js";
import type { Session } from "../session.js";
import { applyChange, editParse, type Change } from "./editors.js";
import type { EditLanguage } from "./inputs.js";
import { pickKeystrokes, timeKeystrokes, undo, type Document } from "./keystrokes.js";

/** Figures after many edits, each divided by the same after a fresh parse of the resulting text. */
export interface Wear {
  keystroke: number;
  walk: number;
  memory: number;
  /** Not a ratio: the bytes that outlive both trees. Compiled code is some; old texts would be more. */
  leftover: number;
}

interface State {
  parse: Parse;
  text: string;
}

/** Makes `edits` edits all over a document, and measures what they have done to its tree. */
export async function measureWear(
  session: Session,
  language: Language,
  editing: EditLanguage,
  document: Document,
  edits: number,
): Promise<Wear> {
  const changes = typingSession(document, editing.typists, edits);
  const make = () => wornAndFresh(language, document.text, changes);
  // A rehearsal keeps what the first run compiles, and then discards, off the scales.
  await compareMemory(language, () =>
    wornAndFresh(language, document.text, changes.slice(0, 1000)),
  );
  // Timing leaves references to the texts about, so weighing gets states of its own.
  const memory = await compareMemory(language, make);
  return { ...memory, ...(await compareTimes(session, editing, make())) };
}

async function compareMemory(language: Language, make: () => State[]) {
  const before = await usedBytes();
  // Only this list holds the two states, so that each can be weighed by letting it go.
  const states = make();
  // Scratch buffers and the regexp engine may still point at the last text they saw.
  language.parse("0");
  /0/.test("0");
  await collectGarbage();
  const withBoth = await usedBytes();
  states.length = 1;
  const withWorn = await usedBytes();
  states.length = 0;
  const after = await usedBytes();
  return { memory: (withWorn - after) / (withBoth - withWorn), leftover: after - before };
}

function wornAndFresh(language: Language, text: string, changes: Change[]): State[] {
  const worn = replay(language, text, changes);
  // Each is weighed with a text of its own.
  const fresh = replay(language, Buffer.from(worn.text).toString(), []);
  const isSame = walkWhitebeam(worn.parse) === walkWhitebeam(fresh.parse);
  if (isSame && worn.parse.diagnostics.length === 0) return [worn, fresh];
  throw new Error("the edited tree differs from a fresh one");
}

async function compareTimes(session: Session, { oracle, typists }: EditLanguage, states: State[]) {
  const [worn, fresh] = states as [State, State];
  const document = { text: worn.text, tokens: oracle.tokens(worn.text) };
  const keystroke = async ({ parse }: State) =>
    percentile(await timeKeystrokes(session, editParse(parse), document, typists.valid), 0.5);
  const walk = ({ parse }: State) => medianTime(session, () => walkWhitebeam(parse));
  // The two take turns, so that neither gains from going first.
  const ratio = async (time: (state: State) => Promise<number>) => {
    const first = { worn: await time(worn), fresh: await time(fresh) };
    const freshTime = Math.min(first.fresh, await time(fresh));
    return Math.min(first.worn, await time(worn)) / freshTime;
  };
  return { keystroke: await ratio(keystroke), walk: await ratio(walk) };
}

function replay(language: Language, text: string, changes: Change[]): State {
  let parse = language.parse(text);
  for (const change of changes) {
    text = applyChange(text, change);
    parse = parse.edit([change], text);
  }
  return { parse, text };
}

/** Of every ten edits, eight are valid and stay, one breaks the file and the last mends it. */
function typingSession(document: Document, typists: EditLanguage["typists"], edits: number) {
  const valid = pickKeystrokes(document, typists.valid, edits);
  const broken = pickKeystrokes(document, typists.broken, edits);
  const typed: Change[] = [];
  const shifted = ({ start, text }: Change): Change => {
    const at = typed.reduce((sum, it) => (it.start < start ? sum + it.text.length : sum), start);
    return { start: at, end: at, text };
  };
  const changes: Change[] = [];
  for (let index = 0; index < edits; index++) {
    if (index % 10 === 8) changes.push(shifted(broken[index]!));
    else if (index % 10 === 9) changes.push(undo(changes.at(-1)!));
    else {
      changes.push(shifted(valid[index]!));
      typed.push(valid[index]!);
    }
  }
  return changes;
}
