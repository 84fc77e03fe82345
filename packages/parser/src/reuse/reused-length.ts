import type { Chunk } from "#syntax";
import { guests } from "./guests.js";
import { provenanceOf } from "./provenance.js";

/** How much of a tree's text lies in chunks that were read before the parse with this number. */
export function lengthOlderThan(tree: Chunk, parse: number): number {
  let length = 0;
  const pending = [tree];
  for (let chunk; (chunk = pending.pop());) {
    const guest = guests.get(chunk);
    if (((guest ?? provenanceOf(chunk))?.parse ?? parse) < parse) length += chunk.length;
    else for (const hole of (guest?.outcome.chunk ?? chunk).holes) pending.push(hole);
  }
  return length;
}
