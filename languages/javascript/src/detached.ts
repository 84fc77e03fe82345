/** A copy of a token's text that is safe to keep. The slice itself keeps the whole text alive. */
export function detached(slice: string): string {
  return ` ${slice}`.slice(1);
}
