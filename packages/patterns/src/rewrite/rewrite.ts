import { firstWhere } from "#ide";
import { OffsetMap, shrinkChanges } from "#syntax";
import { applyChanges, type Parse, type TextChange, type TextRange } from "whitebeam";
import type { Match, Pattern } from "../types.js";
import { Filler, type Placed } from "./fill.js";
import { rewriteOutermost } from "./pass.js";
import { readTemplate } from "./template.js";
import { codeRange } from "./tokens.js";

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

/** How deep matches may nest. Each level takes a pass. */
const MAX_DEPTH = 32;
const OVERLAP = {
  code: "overlap",
  reason: "it overlaps another match that was rewritten",
} as const;

/**
 * Replaces a pattern's matches with a template, filled from their captures. An empty template
 * removes them. An outer match is rewritten first, and then those in its captures. It
 * throws a `PatternError` for a template that does not parse or that names an unknown hole.
 */
export function rewrite(
  parse: Parse,
  pattern: Pattern,
  template: string,
  options: RewriteOptions = {},
): RewriteResult {
  const read = readTemplate(pattern, template);
  const matches = (options.matches ?? pattern.findAll(parse)).toSorted(outerFirst);
  const keepsSemicolon = !/;\s*$/.test(pattern.source);
  const fates = new Map<Match, Omit<SkippedMatch, "match"> | "rewritten">();
  let changes: readonly TextChange[] = [];
  // Each match in the text so far, with the one of the given text that it stands for.
  let pending = new Map(matches.map((match) => [match, match]));
  for (let depth = 1, current = parse; pending.size > 0; depth++) {
    const ordered = [...pending.keys()].sort(outerFirst);
    const filler = new Filler(current, read, keepsSemicolon, ordered[0]!.start);
    const pass = rewriteOutermost(current, ordered, read, filler, options.dropComments === true);
    const settle = (match: Match, fate: Omit<SkippedMatch, "match"> | "rewritten") => {
      fates.set(pending.get(match)!, fate);
      pending.delete(match);
    };
    for (const match of pass.rewritten) settle(match, "rewritten");
    for (const [match, why] of pass.refused) settle(match, why);
    const made = shrinkChanges(current.text, pass.changes);
    changes = new OffsetMap(changes).followedBy(made, current.text);
    if (pending.size === 0 || depth === MAX_DEPTH) break;
    const next = current.edit(made);
    pending = follow(pending, pass.captures ?? [], pattern.findAll(current), pattern.findAll(next));
    current = next;
  }
  changes = shrinkChanges(parse.text, changes);
  return {
    text: applyChanges(parse.text, changes),
    changes,
    rewritten: matches.filter((match) => fates.get(match) === "rewritten"),
    skipped: matches.flatMap((match) => {
      const fate = fates.get(match) ?? OVERLAP;
      return fate === "rewritten" ? [] : { match, ...fate };
    }),
  };
}

/** Finds matches again in the captures that carried them, where those have the same ones as before. */
function follow(
  pending: ReadonlyMap<Match, Match>,
  captures: readonly Placed[],
  before: readonly Match[],
  after: readonly Match[],
): Map<Match, Match> {
  const byElement = new Map([...pending].map(([{ element }, original]) => [element, original]));
  const followed = new Map<Match, Match>();
  for (const capture of captures) {
    const [old, now] = [within(before, codeRange(capture.element)), within(after, capture)];
    if (old.length !== now.length) continue;
    for (const [index, { element }] of old.entries()) {
      const original = byElement.get(element);
      if (original && now[index]!.element.kind === element.kind)
        followed.set(now[index]!, original);
    }
  }
  return followed;
}

function within(matches: readonly Match[], { start, end }: TextRange): Match[] {
  const indexOf = (offset: number) => firstWhere(matches, (it) => it.start >= offset);
  return matches.slice(indexOf(start), indexOf(end)).filter((it) => it.end <= end);
}

function outerFirst(left: Match, right: Match): number {
  return left.start - right.start || right.end - left.end;
}
