import { firstWhere } from "#syntax";
import type { Parse, TextChange } from "whitebeam";
import type { LanguageOrSupport } from "../support.js";
import { fileLayer, type Layer } from "./layer.js";

/**
 * Whether changes inside an injected guest have ended it early or made a hole in it, as
 * `</script>` or `${` would. The text may well have no syntax error. The changes are in text order.
 */
export function breaksOutOfGuest(
  support: LanguageOrSupport,
  before: Parse,
  changes: readonly TextChange[],
  after: Parse,
): boolean {
  const firstFrom = (offset: number) => firstWhere(changes, ({ start }) => start >= offset);
  const isEdited = ({ isEmbedded, pieces }: Layer) =>
    !isEmbedded &&
    pieces.all.some(({ start, end }) =>
      // An insertion at an edge may be the host's, such as a missing end tag.
      changes.slice(firstFrom(start), firstFrom(end)).some((it) => it.end > start && it.end <= end),
    );
  const guestsIn = (parse: Parse) => fileLayer(support, parse).layersIn(parse.root).slice(1);
  const edited = guestsIn(before).filter(isEdited);
  if (edited.length === 0) return false;

  const shifts = [0];
  for (const { start, end, text } of changes)
    shifts.push(shifts.at(-1)! + text.length - end + start);
  const shapes = new Set(
    guestsIn(after).map((it) => `${it.start} ${it.end} ${it.pieces.all.length}`),
  );
  return edited.some(({ start, end, pieces }) => {
    const [from, to] = [start + shifts[firstFrom(start)]!, end + shifts[firstFrom(end + 1)]!];
    return !shapes.has(`${from} ${to} ${pieces.all.length}`);
  });
}
