import { type LexerState, sameState } from "#lexer";
import type { Chunk, TokenKind } from "#syntax";
import { type ContextValues, detached, sameValues } from "../context.js";
import type { Engine } from "../engine/engine.js";

/** All that a list's next item can know about what came before it. */
export interface Boundary {
  readonly previousKind: TokenKind;
  readonly state: LexerState;
  readonly values: ContextValues;
}

/** How a chunk of flawless list items came about. The same list, state and text give it again. */
export interface Provenance {
  readonly list: object;
  readonly entry: Boundary;
  readonly exit: Boundary;
  /** How far past its end the lexer or the grammar looked. */
  readonly lookahead: number;
}

/** The parser's state between two items. It is `like` itself where nothing differs, to save memory. */
export function boundaryOf(p: Engine, like?: Boundary): Boundary {
  if (like && isAt(p, like)) return like;
  return { previousKind: p.previousKind, state: p.consumedState, values: detached(p.values) };
}

/** Whether the parser is in the given state. */
export function isAt(p: Engine, { previousKind, state, values }: Boundary): boolean {
  return (
    p.previousKind === previousKind &&
    sameState(p.consumedState, state) &&
    sameValues(p.values, values)
  );
}

/** A chunk's provenance, if it is fit for reuse. */
export function provenanceOf(chunk: Chunk): Provenance | undefined {
  return chunk.provenance as Provenance | undefined;
}

/** Makes a new group fit for reuse as a whole, if all of its members are. */
export function inheritProvenance(group: Chunk): void {
  let lookahead = 0;
  for (const member of group.holes) {
    const provenance = provenanceOf(member);
    if (!provenance) return;
    lookahead = Math.max(lookahead - member.length, provenance.lookahead);
  }
  const { list, entry } = provenanceOf(group.holes[0]!)!;
  const { exit } = provenanceOf(group.holes.at(-1)!)!;
  group.provenance = { list, entry, exit, lookahead } satisfies Provenance;
}
