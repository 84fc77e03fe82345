import { type Chunk, placeRoot, type TokenKind } from "#syntax";
import type { Marker } from "../parser.js";
import type { Mutable } from "./engine.js";
import type { NodeStart } from "./marker.js";
import type { Job } from "./session.js";

/**
 * Puts another language's tree in place of the current token, and starts a node around it. Its
 * kinds are `shift` higher in the host.
 */
export function graft(p: Mutable, job: Job, chunk: Chunk, shift: number): Marker {
  const { tape, scanner, consumed } = p;
  const { kinds, error } = job.grammar;
  const end = job.start + chunk.length;
  // A guest that fills one of the host's tokens also changes the lexer's state as that does.
  const stateAfter = end === scanner.end ? scanner.state : undefined;
  p.session.hasGuests = true;
  p.observer?.take(p);
  scanner.backUp(tape, p.consumedEnd, p.consumedState);
  tape.leafCount--;

  const here = (): NodeStart => ({ firstLeaf: tape.leafCount, firstNode: tape.nodeCount });
  const open: (NodeStart & { readonly kind: number })[] = [];
  const closeDownTo = (depth: number) => {
    for (const node of open.splice(depth).reverse())
      tape.wrap(node.kind, node.firstLeaf, node.firstNode);
  };
  let first: NodeStart | undefined;
  let last: TokenKind | undefined;
  let trailing = 0;
  const cursor = placeRoot({ text: job.text, kinds }, chunk, job.start).cursor();
  while (cursor.next()) {
    if (open.length >= cursor.depth) closeDownTo(cursor.depth - 1);
    const kind = cursor.kind === error ? p.grammar.error : cursor.kind + shift;
    const { isTrivia } = kinds[cursor.kind]!;
    if (!isTrivia) first ??= here();
    if (!cursor.isToken) {
      open.push({ kind, ...here() });
      continue;
    }
    tape.pushToken(kind, cursor.end);
    trailing = isTrivia ? trailing + 1 : 0;
    if (!isTrivia) last = kind as TokenKind;
  }
  closeDownTo(0);

  const { firstLeaf, firstNode } = first ?? here();
  scanner.extendReach(0);
  scanner.state = stateAfter ?? scanner.state;
  p.previousKind = last ?? p.previousKind;
  p.consumedEnd = end;
  p.consumed = tape.leafCount;
  p.advance();
  if (trailing > 0) {
    // No node may end on the guest's last trivia, nor reuse resume where the host would lex it.
    p.consumed = last === undefined ? consumed : p.consumed - trailing;
    p.touchedAt = scanner.start;
  }
  return p.openNode(firstLeaf, firstNode);
}
