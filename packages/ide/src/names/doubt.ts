// Which conclusions about names a syntax error makes unsafe.
import { LineIndex, type Parse, type TextRange } from "whitebeam";
import { byStart, type Model, touching } from "./model.js";
import type { Definition, Reference } from "./types.js";

const WORDS = /[\p{ID_Continue}$]+/gu;

/** Makes the test behind `Names.isInDoubt`, in time linear in the text. */
export function doubtsOf(model: Model, parse: Parse): (name: Definition | Reference) => boolean {
  if (parse.hasMoreDiagnostics || parse.cancelled) return () => true;
  const damage = damagedLines(model, parse);
  if (damage.length === 0) return () => false;
  const wordsIn = (text: string) => text.match(WORDS) ?? [];
  const words = new Set(damage.flatMap(({ start, end }) => wordsIn(model.nameAt(start, end))));
  // A lost bracket can put a use outside the scope of its definition, or two scopes into one.
  const defined = new Set(model.definitions.map(({ name }) => name));
  const strays = new Set(model.references.filter((it) => !it.definition).map(({ name }) => name));
  const clashing = new Set(model.duplicates.map(({ definition }) => definition.start));
  return ({ name, role, start }) => {
    if (wordsIn(name).every((word) => words.has(word))) return true;
    if (defined.has(name) && strays.has(name)) return true;
    if (role !== "definition" || !clashing.has(start)) return false;
    const { scope } = model.bindingOf(touching(model.definitions, start)!);
    return damage.some((it) => it.start <= scope.end && it.end >= scope.start);
  };
}

/** The lines that have a diagnostic or skipped text, joined where they overlap. */
function damagedLines({ errors }: Model, { diagnostics, text }: Parse): TextRange[] {
  const ranges = [...diagnostics, ...errors].sort(byStart);
  if (ranges.length === 0) return [];
  const index = new LineIndex(text);
  const lineAt = (offset: number) => index.lineRange(index.position(offset).line);
  const lines: { start: number; end: number }[] = [];
  for (const range of ranges) {
    const { start } = lineAt(range.start);
    const { end } = lineAt(range.end);
    const last = lines.at(-1);
    if (last && start <= last.end) last.end = Math.max(last.end, end);
    else lines.push({ start, end });
  }
  return lines;
}
