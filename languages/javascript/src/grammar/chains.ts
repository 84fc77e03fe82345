// Chains that nest to the right are read by a loop, which keeps each link's start until the end.
import type { Parser } from "whitebeam";

const MAX_LINKS = 1_000_000;

/** Keeps a link. Those past the limit, which would fill the heap, get no node. */
export function addLink<Link>(p: Parser, links: Link[], link: Link): void {
  if (links.length > MAX_LINKS) return;
  if (links.push(link) > MAX_LINKS) {
    p.report({ code: "too-deep", message: "this chain is too long; the rest of it is not nested" });
  }
}
