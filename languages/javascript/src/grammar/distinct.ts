// Lists whose names must all differ: parameters, and the keys of import attributes.
import { defineContext, type Parser, type Rule, type TextRange } from "whitebeam";
import { detached } from "../detached.js";

/** A name in such a list, and those before it. */
export interface Listed extends TextRange {
  readonly name: string;
  readonly count: number;
  readonly earlier: Listed | undefined;
}

/** Each list starts from a new object, so reuse never skips a name or brings back an old offset. */
const LISTED = defineContext<Listed | undefined>(undefined);

/** Up to this many names, comparing every pair is quicker than filling a map. */
const FEW = 8;
/** No engine takes more parameters than this, and listing without end would fill the heap. */
const MAX_LISTED = 65_535;

/** Runs `rule`, and returns a name that it listed for the second time, if there is one. */
export function findRepeat(p: Parser, rule: Rule): Listed | undefined {
  const outer = p.context(LISTED);
  const first: Listed = { name: "", count: 0, start: -1, end: -1, earlier: undefined };
  p.setContext(LISTED, first);
  rule(p);
  const last = p.context(LISTED)!;
  p.setContext(LISTED, outer);
  return repeatIn(last);
}

/** Lists the current token under the name that `nameOf` gives it, if `findRepeat` is under way. */
export function listName(p: Parser, nameOf: Rule<string>): void {
  const earlier = p.context(LISTED);
  if (!earlier || earlier.count === MAX_LISTED) return;
  const start = p.currentStart();
  const end = p.currentEnd();
  const name = detached(nameOf(p));
  p.setContext(LISTED, { name, count: earlier.count + 1, start, end, earlier });
}

/** Runs a rule whose names are not part of the list, such as that of a default value. */
export function unlisted(p: Parser, rule: Rule): void {
  // Default values nest, and `withContext` would add a frame to each level.
  const outer = p.context(LISTED);
  p.setContext(LISTED, undefined);
  rule(p);
  p.setContext(LISTED, outer);
}

function repeatIn(last: Listed): Listed | undefined {
  for (let later = last; later.earlier; later = later.earlier) {
    let count = 0;
    for (let other = later.earlier; other.earlier; other = other.earlier) {
      if (other.name === later.name) return later;
      if (++count > FEW) return repeatAmongMany(last);
    }
  }
  return undefined;
}

function repeatAmongMany(last: Listed): Listed | undefined {
  const byName = new Map<string, Listed>();
  for (let it = last; it.earlier; it = it.earlier) {
    const later = byName.get(it.name);
    if (later) return later;
    byName.set(it.name, it);
  }
  return undefined;
}
