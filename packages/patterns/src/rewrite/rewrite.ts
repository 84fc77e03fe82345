import { firstWhere } from "#ide";
import { quote, shrinkChanges } from "#syntax";
import { applyChanges, type Parse, type TextChange } from "whitebeam";
import type { Match, Pattern } from "../types.js";
import { Filler } from "./fill.js";
import { removeSites } from "./remove.js";
import { type Outcome, replaceSites } from "./replace.js";
import { type Site, siteOf } from "./site.js";
import { readTemplate } from "./template.js";

/** The options of `rewrite`. */
export interface RewriteOptions {
  /** Which of the pattern's matches in this parse to rewrite. The default is all. */
  readonly matches?: readonly Match[] | undefined;
  /** Whether to rewrite a match even if a comment is lost. The default is false. */
  readonly dropComments?: boolean | undefined;
}

/** What `rewrite` gives. Each match is either in `rewritten` or in `skipped`. */
export interface RewriteResult {
  readonly text: string;
  /** The smallest changes that give `text`, in text order and in the old text's offsets. */
  readonly changes: readonly TextChange[];
  readonly rewritten: readonly Match[];
  readonly skipped: readonly SkippedMatch[];
}

/** A match that was left as it is. */
export interface SkippedMatch {
  readonly match: Match;
  /** The result would not parse as meant, a comment would be lost, or another match took its text. */
  readonly code: "unsafe" | "loses-comment" | "overlap";
  /** Why, in one line. */
  readonly reason: string;
}

/** How often the matches inside unsafe ones get their turn. Each time costs a search of all. */
const MAX_TURNS = 8;

/**
 * Replaces a pattern's matches with a template, filled from their captures. An empty template
 * removes them. Of matches that overlap, the first is taken, and the outer before the inner. It
 * throws a `PatternError` for a template that does not parse or that names an unknown hole.
 */
export function rewrite(
  parse: Parse,
  pattern: Pattern,
  template: string,
  options: RewriteOptions = {},
): RewriteResult {
  const read = readTemplate(pattern, template);
  const matches = (options.matches ?? pattern.findAll(parse)).toSorted(
    (left, right) => left.start - right.start || right.end - left.end,
  );
  if (matches.length === 0) return { text: parse.text, changes: [], rewritten: [], skipped: [] };
  const filler = new Filler(parse, read, !/;\s*$/.test(pattern.source), matches[0]!.start);
  const skipped = new Map<Match, SkippedMatch>();

  const disjointSites = () => {
    const sites: Site[] = [];
    for (const match of matches) {
      if (skipped.has(match) || match.start < (sites.at(-1)?.end ?? 0)) continue;
      const site = siteOf(parse, match, read);
      const [comment] = options.dropComments ? [] : site.lostComments;
      if (!comment) sites.push(site);
      else {
        const reason = `the comment ${quote(excerpt(comment.text))} would be lost`;
        skipped.set(match, { match, code: "loses-comment", reason });
      }
    }
    return sites;
  };

  let made: Site[];
  let outcome: Outcome;
  for (let turn = 1; ; turn++) {
    const sites = disjointSites();
    outcome =
      read.parts.length > 0 ? replaceSites(parse, sites, read, filler) : removeSites(parse, sites);
    const { refused } = outcome;
    for (const [{ match }, reason] of refused)
      skipped.set(match, { match, code: "unsafe", reason });
    made = sites.filter((site) => !refused.has(site));
    const hidesOthers = ({ match, end }: Site) =>
      matches[firstWhere(matches, ({ start }) => start >= end) - 1] !== match;
    if (turn === MAX_TURNS || ![...refused.keys()].some(hidesOthers)) break;
  }

  const rewritten = new Set(made.map(({ match }) => match));
  const changes = shrinkChanges(parse.text, outcome.changes);
  const reason = "it overlaps another match; rewrite the result again to reach it";
  return {
    text: applyChanges(parse.text, changes),
    changes,
    rewritten: [...rewritten],
    skipped: matches
      .filter((match) => !rewritten.has(match))
      .map((match) => skipped.get(match) ?? { match, code: "overlap", reason }),
  };
}

/** The start of a comment, on one line. */
function excerpt(comment: string): string {
  const start = /^.{0,60}/u.exec(comment)![0];
  return start.length < comment.trimEnd().length ? `${start}…` : start.trimEnd();
}
