import { breaksOutOfGuest, inTextOrder } from "#ide";
import type { Parse, TextChange, TextRange } from "whitebeam";
import { type Guest, guestsOf, type LanguageSupport, syntaxErrors } from "whitebeam/ide";
import { type Match, type Pattern, rewrite, type SkippedMatch } from "whitebeam/patterns";
import type { FoundMatch, Skipped } from "../formats/matches.js";

/** What a search finds in one file, at the file's offsets and in text order. */
export interface Found {
  readonly matches: FoundMatch[];
  readonly skipped: Skipped[];
  readonly changes: TextChange[];
}

/** What to rewrite matches with. */
interface Rewriting {
  readonly rewrite?: string | undefined;
  readonly dropComments?: boolean | undefined;
}

type Reason = Omit<SkippedMatch, "match">;

const IN_REWRITTEN: Reason = { code: "overlap", reason: "it is in a match that was rewritten" };
const CUTS_HOLE: Reason = { code: "unsafe", reason: "the change would reach into a hole" };
const BREAKS_OUT: Reason = { code: "unsafe", reason: "the code around it would be read otherwise" };

/** Searches a file and each of its guests whose language has a pattern. */
export function searchWithGuests(
  support: LanguageSupport,
  parse: Parse,
  patternFor: (support: LanguageSupport) => Pattern | undefined,
  options: Rewriting,
): Found {
  const own = search(parse, patternFor(support), options);
  const guests = guestsOf(support, parse).filter((it) => patternFor(it.support));
  if (guests.length === 0) return own;

  /** For each unit of the text, whether a match that holds it was rewritten. */
  const taken = new Uint8Array(parse.text.length);
  const take = ({ matches, skipped }: Found) => {
    const left = new Set(skipped.map(({ match }) => match));
    for (const it of matches) if (!left.has(it)) taken.fill(1, it.start, it.end);
  };
  if (options.rewrite !== undefined) take(own);
  const inGuests = guests.map((guest) => {
    const isTaken = (range: TextRange) => {
      const { start, end } = guest.toHost(range);
      return taken.subarray(start, end).includes(1);
    };
    const found = searchGuest(guest, patternFor(guest.support), options, isTaken);
    if (options.rewrite !== undefined) take(found);
    return found;
  });

  const all = joined([own, ...inGuests]);
  if (all.changes.length === own.changes.length) return all;
  const after = parse.edit(all.changes);
  const isSafe =
    syntaxErrors(support, after).length <= syntaxErrors(support, parse).length &&
    !breaksOutOfGuest(support, parse, all.changes, after);
  return isSafe ? all : joined([own, ...inGuests.map((it) => refused(it, BREAKS_OUT))]);
}

function search(
  parse: Parse,
  pattern: Pattern | undefined,
  { rewrite: template, dropComments }: Rewriting,
  matches: Match[] = pattern?.findAll(parse) ?? [],
): Found {
  if (template === undefined || matches.length === 0) return { matches, skipped: [], changes: [] };
  const { skipped, changes } = rewrite(parse, pattern!, template, { matches, dropComments });
  return { matches, skipped: [...skipped], changes: [...changes] };
}

function searchGuest(
  guest: Guest,
  pattern: Pattern | undefined,
  options: Rewriting,
  isTaken: (range: TextRange) => boolean,
): Found {
  const matches = pattern!.findAll(guest.parse).filter((it) => !guest.touchesHole(it));
  const free = matches.filter((it) => !isTaken(it));
  let found = search(guest.parse, pattern, options, free);
  if (found.changes.some((it) => guest.touchesHole(it))) found = refused(found, CUTS_HOLE);
  const overlaps = matches.filter(isTaken).map((match) => ({ match, ...IN_REWRITTEN }));

  const moved = new Map<FoundMatch, FoundMatch>(matches.map((it) => [it, inHost(guest, it)]));
  return {
    matches: [...moved.values()],
    skipped: [...found.skipped, ...overlaps].map((it) => ({ ...it, match: moved.get(it.match)! })),
    changes: found.changes.map((it) => guest.toHost(it)),
  };
}

function inHost(guest: Guest, match: Match): FoundMatch {
  const moved = ({ start, end }: TextRange) => guest.toHost({ start, end });
  const captures = Object.entries(match.captures).map(
    ([name, held]) => [name, "start" in held ? moved(held) : held.map(moved)] as const,
  );
  return { ...moved(match), captures: Object.fromEntries(captures) };
}

function refused({ matches }: Found, reason: Reason): Found {
  return { matches, skipped: matches.map((match) => ({ match, ...reason })), changes: [] };
}

function joined(parts: readonly Found[]): Found {
  const byStart = (left: TextRange, right: TextRange) => left.start - right.start;
  return {
    matches: parts.flatMap((it) => it.matches).sort(byStart),
    skipped: parts.flatMap((it) => it.skipped).sort((a, b) => byStart(a.match, b.match)),
    changes: parts.flatMap((it) => it.changes).sort(inTextOrder),
  };
}
