// An edit beside an error has its run parsed again. The search for its repair need not be repeated.
import type { Engine } from "../engine/engine.js";
import { HEAD_LENGTH, type Item } from "../engine/items.js";
import { indentBefore, indentOfLine, lineStartNear } from "../engine/lines.js";
import { type Basis, firstFrom, keyOf, type MadeRepair } from "../engine/plan.js";
import { detached } from "../context.js";
import type { OldTree } from "./old-tree.js";
import { isAt } from "./provenance.js";
import { shiftRepair } from "./shift.js";

/** All that a search depends on which has just ended, and has read only `scope`, its layout and a `margin`. */
export function basisOf(p: Engine, scope: Item, margin: number): Basis {
  const { previousKind, consumedState, values } = scope;
  return {
    start: Math.max(0, lineStartNear(p.text, scope.consumedEnd) - margin),
    end: p.scanner.reach + margin,
    entry: { previousKind, consumedState, values: detached(values) },
    setting: settingOf(p, scope),
  };
}

/** The old repair for the error that has halted `p`, if a search would find it again. */
export function recallRepair(
  p: Engine,
  old: OldTree,
): { repair: MadeRepair; depth: number } | undefined {
  const repair = old.repairNoticedAt(p.failure!.start);
  if (!repair?.basis || !p.session.plan.affords([repair])) return undefined;
  const { scope, basis } = repair;
  const item = p.items
    .slice(0, p.listDepth)
    .findLast(({ start, loop }) => start === scope.start && loop === scope.loop);
  if (!item || item.isTentative || basis.end > p.session.haltAt) return undefined;
  const isSame = isAt(item, basis.entry) && settingOf(p, item) === basis.setting;
  return isSame ? { repair, depth: item.depth } : undefined;
}

/** The bracket around a list, how it and the list's first item are indented, and how the text ends. */
export function surroundingsOf({ text, session }: Engine, { listStart, brackets }: Item): string {
  const opener = brackets && indentOfLine(text, brackets.start);
  return `${brackets?.kind} ${opener} ${listStart >= 0 && indentBefore(text, listStart)} ${session.isWrapped}`;
}

/** What a search knows beyond the text of its item: the surroundings and the repairs already in it. */
function settingOf(p: Engine, item: Item): string {
  const { plan } = p.session;
  const inside = plan.repairs.slice(firstFrom(plan.repairs, item.start));
  const keys = inside.map((repair) => keyOf(shiftRepair(repair, -item.start)));
  const place = Math.min(item.consumedEnd - item.listOffset, HEAD_LENGTH);
  return `${surroundingsOf(p, item)} ${item.depth} ${place} ${keys.join(";")}`;
}
