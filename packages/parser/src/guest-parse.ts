import { HOLE, type RedNode, type SyntaxNode } from "#syntax";
import { parseJob } from "./driver/passes.js";
import { jobFor, type Language } from "./language.js";
import { type Parse, ParseResult } from "./parse.js";
import { guests, leadOf } from "./reuse/guests.js";
import { OldTree, unchangedStretches } from "./reuse/old-tree.js";

const parses = new WeakMap<SyntaxNode, Parse>();

/**
 * For a node that `embed` made, the guest's own parse: its language, kinds and diagnostics, at the
 * host's offsets. Its `text` is the host's, up to the guest's end. Nothing is parsed again. It is
 * undefined for a guest that has only trivia, and in a tree from `deserializeParse` or the tree
 * editor.
 */
export function guestParse(node: SyntaxNode): Parse | undefined {
  const { placement, index } = node as RedNode;
  const { chunk, source } = placement;
  const isHolder = chunk.after(index) === index + 2 && chunk.kindAt(index + 1) === HOLE;
  const guest = isHolder && guests.get(chunk.holeAt(index + 1));
  if (!guest || (source.origin?.root as RedNode | undefined)?.placement.source !== source) return;
  let parse = parses.get(node);
  if (!parse) {
    const { entry, outcome } = guest;
    const language = guest.language as Language;
    const start = node.start - leadOf(guest);
    const text = source.text.slice(0, start + outcome.chunk.length);
    // Only a guest without errors is ever moved, so only its long tokens can be out of place.
    const placed = { ...outcome, longTokens: undefined, reusedLength: 0 };
    parse = new ParseResult(language, entry, jobFor(language, text, entry, start), placed);
    parses.set(node, parse);
  }
  return parse;
}

/** The parse of a guest's text alone, whose offsets start at 0. It takes over the guest's tree. */
export function withoutHost(guest: Parse): Parse {
  const { language, entry, text, root } = guest;
  const { start } = root;
  // A slice would keep the host's whole text alive.
  const job = jobFor(language, ` ${text.slice(start)}`.slice(1), entry);
  const { chunk } = ParseResult.notesOf(guest).outcome;
  const old = new OldTree(
    { chunk, start },
    unchangedStretches([{ start: 0, end: start, text: "" }]),
  );
  return new ParseResult(language, entry, job, parseJob(job, old));
}
