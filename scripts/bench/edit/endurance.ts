import type { Language, Parse } from "whitebeam";
import { walkWhitebeam } from "../contenders.js";
import { medianTime, percentile, usedBytes } from "../measure.js";
import type { Session } from "../session.js";
import { applyChange, editParse, type Change } from "./editors.js";
import type { EditLanguage } from "./inputs.js";
import { pickKeystrokes, timeKeystrokes, undo, type Document } from "./keystrokes.js";

/** Each figure after many edits, divided by the same after a fresh parse of the resulting text. */
export interface Wear {
  keystroke: number;
  walk: number;
  memory: number;
}

interface State {
  parse: Parse;
  text: string;
}

/** Makes `edits` edits all over a document, and measures what they have done to its tree. */
export async function measureWear(
  session: Session,
  language: Language,
  { oracle, typists }: EditLanguage,
  document: Document,
  edits: number,
): Promise<Wear> {
  const changes = typingSession(document, typists, edits);
  // Weighed by growth, so that an old text counts wherever it is held.
  const weigh = async (make: () => State) => {
    const before = await usedBytes();
    const state = make();
    return { ...state, bytes: (await usedBytes()) - before };
  };
  // A rehearsal keeps newly compiled code off the scales.
  replay(language, document.text, changes.slice(0, edits / 10));
  const worn = await weigh(() => replay(language, document.text, changes));
  // Both are weighed with a text of their own.
  const fresh = await weigh(() => replay(language, Buffer.from(worn.text).toString(), []));
  if (
    worn.parse.diagnostics.length > 0 ||
    walkWhitebeam(worn.parse) !== walkWhitebeam(fresh.parse)
  ) {
    throw new Error("the edited tree differs from a fresh one");
  }

  const edited = { text: worn.text, tokens: oracle.tokens(worn.text) };
  const keystroke = async ({ parse }: State) =>
    percentile(await timeKeystrokes(session, editParse(parse), edited, typists.valid), 0.5);
  const walk = ({ parse }: State) => medianTime(session, () => walkWhitebeam(parse));
  // The two take turns, so that neither gains from going first.
  const ratio = async (time: (state: State) => Promise<number>) => {
    const first = { worn: await time(worn), fresh: await time(fresh) };
    const freshTime = Math.min(first.fresh, await time(fresh));
    return Math.min(first.worn, await time(worn)) / freshTime;
  };
  return {
    keystroke: await ratio(keystroke),
    walk: await ratio(walk),
    memory: worn.bytes / fresh.bytes,
  };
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
