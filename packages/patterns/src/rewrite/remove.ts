import { firstWhere } from "#ide";
import { OffsetMap } from "#syntax";
import {
  EditConflictError,
  type Parse,
  type SyntaxElement,
  type SyntaxToken,
  TreeEditor,
} from "whitebeam";
import { MAX_RETRIES, type Outcome } from "./replace.js";
import type { Site } from "./site.js";
import { codeFrom, codeRange, tokenAfter } from "./tokens.js";
import { newErrors, tokensBeside } from "./verify.js";

const NO_ITEM = "this is not an item that its list can do without";

/** Takes sites out of their lists, as the tree editor does, wherever all else parses as before. */
export function removeSites(parse: Parse, all: readonly Site[]): Outcome {
  const refused = new Map<Site, string>();
  for (let retries = MAX_RETRIES; ;) {
    const sites = all.filter((site) => !refused.has(site));
    const outcome = tryRemoving(parse, sites);
    if (outcome.refused.size === 0) return { changes: outcome.changes, refused };
    // One removal's fault may show at the next, so the blamed and those before them are tried alone.
    const suspects = sites.filter(
      (it, at) => outcome.refused.has(it) || outcome.refused.has(sites[at + 1]!),
    );
    const canRetry = sites.length > 1 && (retries -= suspects.length) >= 0;
    const proven = canRetry ? suspects.flatMap((it) => [...tryRemoving(parse, [it]).refused]) : [];
    for (const [site, reason] of proven.length > 0 ? proven : outcome.refused)
      refused.set(site, reason);
  }
}

function tryRemoving(parse: Parse, sites: readonly Site[]): Outcome {
  const refused = new Map<Site, string>();
  const changes = removals(parse, sites, refused);
  if (refused.size > 0 || changes.length === 0) return { changes, refused };
  const edited = parse.edit(changes);
  const moved = new OffsetMap(changes);
  for (const { start, message } of newErrors(parse, edited, moved)) {
    const past = firstWhere(sites, (site) => moved.before(site.start) > start);
    refused.set(sites[Math.max(past - 1, 0)]!, `the result would not parse: ${message}`);
  }
  for (const [at, site] of sites.entries()) {
    const stays = (token: SyntaxToken | undefined) => {
      const isGone = (it?: Site) => it && it.start <= token!.start && token!.end <= it.end;
      if (!token || token.text === "," || isGone(sites[at - 1]) || isGone(sites[at + 1]))
        return true;
      const now = tokenAfter(edited.root, moved.after(token.start));
      return now !== undefined && lineageOf(now) === lineageOf(token);
    };
    const { before, after } = tokensBeside(parse.root, site);
    if (!refused.has(site) && !(stays(before) && stays(after))) refused.set(site, NO_ITEM);
  }
  return { changes, refused };
}

function removals(parse: Parse, sites: readonly Site[], refused: Map<Site, string>) {
  const editor = new TreeEditor(parse.root);
  try {
    for (const site of sites) {
      const items = site.match.elements.length > 1 ? site.match.elements : [itemOf(site)];
      const commas = [items[0]!.previousToken, items[0]!.nextToken].map((token, side) =>
        codeFrom(token, side === 0 ? "previousToken" : "nextToken"),
      );
      const list = items[0]!.parent;
      const comma = commas.find((it) => it?.text === "," && it.parent === list);
      try {
        const edits = list && editor.list(list, comma ? { separator: comma.kind } : {});
        if (!edits) refused.set(site, NO_ITEM);
        for (const item of items) edits?.remove(item, { keepComments: true });
      } catch (error) {
        if (!(error instanceof RangeError)) throw error;
        refused.set(site, NO_ITEM);
      }
    }
    return editor.finish().changes;
  } catch (error) {
    if (!(error instanceof EditConflictError)) throw error;
    for (const site of sites) refused.set(site, error.message);
    return [];
  }
}

/** The match, or the statement that is nothing more. A block of one statement has to stay. */
function itemOf({ match, start, end }: Site): SyntaxElement {
  let item = match.element;
  for (; item.parent?.parent && !/Block|Body|List/.test(item.parent.kindName); item = item.parent) {
    const range = codeRange(item.parent);
    const rest = item.parent.text.slice(end - item.parent.start, range.end - item.parent.start);
    if (range.start !== start || !/^\s*;?$/.test(rest)) break;
  }
  return item;
}

function lineageOf(token: SyntaxToken): string {
  return [...token.parent.ancestors()].map(({ kind }) => kind).join();
}
