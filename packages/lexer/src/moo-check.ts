import moo from "moo";

/** What moo has against a pattern, if anything. */
export function mooProblem({ source, unicode }: RegExp): string | undefined {
  try {
    moo.compile({ token: { match: new RegExp(source, unicode ? "u" : ""), lineBreaks: true } });
  } catch (error) {
    // moo rereads a pattern without its `u` flag, and so trips over some valid ones.
    if (!(error instanceof SyntaxError)) return (error as Error).message;
  }
  return undefined;
}
