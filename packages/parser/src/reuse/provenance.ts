/*
 * Reuse takes over runs of list items from an older tree, without lexing or parsing them.
 *
 * An item is a pure function of the text and of the parser's state at its start. So a chunk that
 * holds a run records its provenance: the list, the state at both ends, how far beyond both ends
 * anything looked, and the errors in it. Taking a chunk over must leave the parser, its
 * diagnostics and its plan of repairs just as running the items would.
 */
import { sameState } from "#lexer";
import type { Chunk } from "#syntax";
import { detached, sameValues } from "../context.js";
import type { Engine } from "../engine/engine.js";
import type { Boundary } from "../engine/state.js";
import type { RunErrors } from "./run-errors.js";

/** How a chunk of list items came about. The same list, state and text give it again. */
export interface Provenance {
  readonly list: object;
  readonly entry: Boundary;
  readonly exit: Boundary;
  /** How far before its start and past its end the lexer, the grammar or a repair looked. */
  readonly lookbehind: number;
  readonly lookahead: number;
  /** The errors of a run, or for a group whether any of its members has some. */
  readonly errors: RunErrors | boolean;
  /** The number of the parse that read it, or the newest of them for a group. */
  readonly parse: number;
}

/** The parser's state between two items. It is `like` itself where nothing differs, to save memory. */
export function boundaryOf(p: Engine, like?: Boundary): Boundary {
  if (like && isAt(p, like)) return like;
  const { previousKind, consumedState, values } = p;
  return { previousKind, consumedState, values: detached(values) };
}

/** Whether the parser, or the start of an item, is in the given state. */
export function isAt(p: Boundary, { previousKind, consumedState, values }: Boundary): boolean {
  return (
    p.previousKind === previousKind &&
    sameState(p.consumedState, consumedState) &&
    sameValues(p.values, values)
  );
}

/** A chunk's provenance, if it is fit for reuse. */
export function provenanceOf(chunk: Chunk): Provenance | undefined {
  return chunk.provenance as Provenance | undefined;
}

/** Makes a new group fit for reuse as a whole, if all of its members are. */
export function inheritProvenance(group: Chunk): void {
  let lookbehind = 0;
  let lookahead = 0;
  let errors = false;
  let parse = 0;
  let offset = 0;
  for (const member of group.holes) {
    const provenance = provenanceOf(member);
    if (!provenance) return;
    lookbehind = Math.max(lookbehind, provenance.lookbehind - offset);
    lookahead = Math.max(lookahead - member.length, provenance.lookahead);
    errors ||= provenance.errors !== false;
    parse = Math.max(parse, provenance.parse);
    offset += member.length;
  }
  const { list, entry } = provenanceOf(group.holes[0]!)!;
  const { exit } = provenanceOf(group.holes.at(-1)!)!;
  group.provenance = {
    list,
    entry,
    exit,
    lookbehind,
    lookahead,
    errors,
    parse,
  } satisfies Provenance;
}
