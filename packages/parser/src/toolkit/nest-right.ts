// Chains that nest to the right are read by a loop, which keeps each link's start until the end.
import type { Checkpoint, NodeKind } from "#syntax";
import { engineOf } from "../engine/engine.js";
import { LIMITS } from "../limits.js";
import type { CompletedMarker, Parser } from "../parser.js";

/** A node that will end where its chain does. It starts at a checkpoint, or with its first child. */
export interface Link {
  readonly start: Checkpoint | CompletedMarker;
  readonly kind: NodeKind;
}

/**
 * Parses a chain that nests to the right, such as `else if` or `a = b = c`, without recursion.
 * `link` parses one link. If another follows, it returns the kind of the node that holds this link
 * and all the later ones. The last link returns undefined, and gets a node only if `last` is given.
 */
export function nestRight(
  p: Parser,
  link: (p: Parser, start: Checkpoint) => NodeKind | undefined,
  last?: NodeKind,
): void {
  let links: Link[] | undefined;
  for (;;) {
    const start = p.checkpoint();
    const kind = link(p, start);
    if (kind === undefined) {
      if (last !== undefined) p.startAt(start).complete(last);
      break;
    }
    addLink(p, (links ??= []), { start, kind });
    // This counts as a look at the token, so that a link which consumes nothing is caught.
    engineOf(p).look(undefined);
  }
  if (links) closeLinks(p, links);
}

/** Keeps a link. Those past the limit, which would fill the heap, get no node. */
export function addLink(p: Parser, links: Link[], link: Link): void {
  if (links.length > LIMITS.chainLinks) return;
  if (links.push(link) > LIMITS.chainLinks) {
    p.report({ code: "too-deep", message: "this chain is too long; the rest of it is not nested" });
  }
}

/** Makes the links' nodes, the innermost first. */
export function closeLinks(p: Parser, links: Link[]): void {
  for (const { start, kind } of links.reverse()) {
    ("precede" in start ? start.precede() : p.startAt(start)).complete(kind);
  }
}
