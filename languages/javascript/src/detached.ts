/** V8 copies a slice that is shorter than this. */
const SHORTEST_SLICE = 13;

/** A copy of a token's text that is safe to keep. The slice itself keeps the whole text alive. */
export function detached(slice: string): string {
  return slice.length < SHORTEST_SLICE ? slice : ` ${slice}`.slice(1);
}
