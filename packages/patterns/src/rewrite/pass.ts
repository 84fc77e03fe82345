import { firstWhere } from "#ide";
import { quote } from "#syntax";
import type { Parse } from "whitebeam";
import type { Match } from "../types.js";
import type { Filler } from "./fill.js";
import { removeSites } from "./remove.js";
import { type Outcome, replaceSites } from "./replace.js";
import { type Site, siteOf } from "./site.js";
import type { Template } from "./template.js";

/** What one pass made of some matches. Those that it does not name overlap one that it rewrote. */
export interface Pass extends Pick<Outcome, "changes" | "captures"> {
  readonly rewritten: readonly Match[];
  readonly refused: ReadonlyMap<Match, { code: "unsafe" | "loses-comment"; reason: string }>;
}

/** How often the matches inside unsafe ones get their turn. Each time costs a search of all. */
const MAX_TURNS = 8;

/** Rewrites the outermost matches that can be. They come in text order, outer before inner. */
export function rewriteOutermost(
  parse: Parse,
  matches: readonly Match[],
  template: Template,
  filler: Filler,
  dropComments: boolean,
): Pass {
  const refused = new Map<Match, { code: "unsafe" | "loses-comment"; reason: string }>();
  const hidesOthers = ({ match, end }: Site) =>
    matches[firstWhere(matches, ({ start }) => start >= end) - 1] !== match;
  for (let turn = 1; ; turn++) {
    const sites: Site[] = [];
    for (const match of matches) {
      if (refused.has(match) || match.start < (sites.at(-1)?.end ?? 0)) continue;
      const site = siteOf(parse, match, template);
      const [comment] = dropComments ? [] : site.lostComments;
      const reason = comment && `the comment ${quote(comment.text.trimEnd())} would be lost`;
      if (reason) refused.set(match, { code: "loses-comment", reason });
      else sites.push(site);
    }
    const outcome =
      template.parts.length > 0 ? replaceSites(parse, sites, filler) : removeSites(parse, sites);
    for (const [{ match }, reason] of outcome.refused)
      refused.set(match, { code: "unsafe", reason });
    if (turn < MAX_TURNS && [...outcome.refused.keys()].some(hidesOthers)) continue;
    const rewritten = sites.map(({ match }) => match).filter((match) => !refused.has(match));
    return { ...outcome, rewritten, refused };
  }
}
