// Takes the place of stdio.ts in a browser's bundle, which can't have Node's streams.

/** Throws. */
export function serveStdio(): never {
  throw new Error("`serveStdio` needs Node; in a browser, give `createServer` a connection");
}
