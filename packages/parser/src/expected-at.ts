import type { TokenKind } from "#syntax";
import { expectedIn } from "./driver/expected.js";
import { type Parse, ParseResult } from "./parse.js";
import { OldTree, unchangedStretches } from "./reuse/old-tree.js";

/**
 * The kinds of token that the grammar would take at `offset`, in place of any token there. A keyword
 * that it would only retag as a name is not among them.
 */
export function expectedAt(parse: Parse, offset: number): TokenKind[] {
  const { job, outcome } = ParseResult.notesOf(parse);
  const { kinds } = job.grammar;
  const cursor = parse.root.cursor();
  let more = cursor.skipTo(offset);
  while (more && (!cursor.isToken || kinds[cursor.kind]!.isTrivia)) {
    more = cursor.next() && cursor.skipTo(offset);
  }
  const start = more ? cursor.start : job.text.length;
  return expectedIn(job, new OldTree(outcome, unchangedStretches([])), offset, start);
}
