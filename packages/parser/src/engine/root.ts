import { balance, type Chunk, EOF, UNKNOWN } from "#syntax";
import type { Engine } from "./engine.js";

const FLAT_CHUNK_LEAVES = 512;
/** After too deep a nesting, a rest longer than this is not worth splitting into tokens. */
const MAX_LEXED_REST = 1 << 22;

/** Ends a pass: packs its leaves up to `endLeaf` under the root, and gives its tape back. */
export function packRoot({ tape, grammar }: Engine, endLeaf: number): Chunk {
  tape.leafCount = endLeaf;
  tape.wrap(grammar.root, 1, 0);
  const chunk = tape.take(1, 0);
  tape.release();
  return chunk;
}

/** Puts the text that a halted pass never reached into a flat `ERROR` node. */
export function appendRest({ tape, scanner, grammar, text, stop }: Engine): void {
  const firstLeaf = tape.leafCount - 1;
  const { nodeCount } = tape;
  if (tape.kindOf(firstLeaf) === EOF) return;
  if (stop === "cancelled" || text.length - scanner.start > MAX_LEXED_REST) {
    tape.leafCount--;
    tape.pushToken(UNKNOWN, text.length);
    tape.pushNode(grammar.error, firstLeaf, nodeCount, tape.leafCount);
    return tape.pushToken(EOF, text.length);
  }
  const pieces: Chunk[] = [];
  for (let isLast = false; !isLast;) {
    const endLeaf = tape.leafCount;
    const from = pieces.length > 0 ? firstLeaf + 1 : firstLeaf;
    isLast = scanner.next(tape) === EOF;
    if (endLeaf - from < FLAT_CHUNK_LEAVES && !isLast) continue;
    pieces.push(tape.pack(from, nodeCount, endLeaf, nodeCount));
    tape.replace(firstLeaf, nodeCount, endLeaf, pieces.at(-1)!);
  }
  tape.setChunk(firstLeaf, balance(pieces));
  tape.pushNode(grammar.error, firstLeaf, nodeCount, firstLeaf + 1);
}
