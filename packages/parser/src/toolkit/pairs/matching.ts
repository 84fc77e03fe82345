// Decides what an end tag that does not match is, by how well the tags after it then do.
import { isMisspelt } from "./messages.js";
import type { Names, Tag } from "./options.js";
import { MAX_SEARCHED } from "./reading.js";

/** How many later tags a choice is tried on. */
const HORIZON = 32;

/** An open element, and those around it. */
export interface Stack<Self> {
  readonly key: string | undefined;
  readonly isOptional: boolean;
  readonly outer: Self | undefined;
}

interface AnyStack extends Stack<AnyStack> {
  readonly outer: AnyStack | undefined;
}

/**
 * - `closes`: it closes `owner`, and so all that is open inside that.
 * - `overlaps`: the same, and the next tag is the late end of an inner element.
 * - `misnamed`: it closes `owner`, though their names differ.
 * - `stray`: it closes nothing.
 */
export type Choice<Open> =
  | { readonly is: "closes" | "overlaps" | "misnamed"; readonly owner: Open }
  | { readonly is: "stray" };

/** Explains the end tag at `index`. `isBroken` says that it has an error of another sort in it. */
export function explain<Open extends Stack<Open>>(
  names: Names,
  tags: readonly Tag[],
  index: number,
  top: Open | undefined,
  isBroken: boolean,
): Choice<Open> {
  const key = names.keyOf(tags[index]!.name);
  const required = search(top, (open) => !open.isOptional);
  const named = key === undefined ? undefined : search(top, (open) => open.key === key);
  if (named && named === closedBy(top, key)) return { is: "closes", owner: named };

  // Of choices that do equally well, the first wins.
  const choices: Choice<Open>[] = [];
  // A tag that has lost its closer may have run into the text after it.
  const isAlike = (it: Open) =>
    isBroken || isMisspelt(it.key, key) || (!named && !!it.key && !!key?.startsWith(it.key));
  const alike = search(top, (it) => it === required || isAlike(it));
  if (alike && isAlike(alike)) choices.push({ is: "misnamed", owner: alike });
  if (named) choices.push({ is: "closes", owner: named });
  const next = tags[index + 1];
  if (named && next?.role === "end" && names.keyOf(next.name) === required?.key) {
    choices.push({ is: "overlaps", owner: named });
  }
  choices.push({ is: "stray" });
  if (required) choices.push({ is: "misnamed", owner: required });

  const scores = choices.map((choice) => {
    const from = index + (choice.is === "overlaps" ? 2 : 1);
    return countMatching(names, tags, from, choice.is === "stray" ? top : choice.owner.outer);
  });
  return choices[scores.indexOf(Math.max(...scores))]!;
}

/** How many tags from `from` on are in order. Reaching the end with all closed is best. */
function countMatching(names: Names, tags: readonly Tag[], from: number, top?: AnyStack): number {
  for (let count = 0; count < HORIZON; count++) {
    const tag = tags[from + count];
    if (!tag) return search(top, (open) => !open.isOptional) ? count : HORIZON;
    const key = names.keyOf(tag.name);
    if (tag.role === "start") top = { key, isOptional: !!names.endersOf(key), outer: top };
    else if (tag.role !== "abandoned") {
      const owner = closedBy(top, key);
      if (!owner && tag.role === "end") return count;
      if (owner) top = owner.outer;
    }
  }
  return HORIZON;
}

/** The element that an end tag closes with no fault. */
function closedBy<Open extends Stack<Open>>(top: Open | undefined, key: string | undefined) {
  const open = search(top, (it) => it.key === key || !it.isOptional);
  return key !== undefined && open?.key === key ? open : undefined;
}

function search<Open extends Stack<Open>>(top: Open | undefined, test: (open: Open) => boolean) {
  for (let count = 0; top && count < MAX_SEARCHED; count++, top = top.outer) {
    if (test(top)) return top;
  }
  return undefined;
}
