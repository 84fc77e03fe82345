// Many matches try their guards in the same incremental parse, so each costs little.
import { firstWhere, oncePer } from "#ide";
import { OffsetMap } from "#syntax";
import type { Parse, SyntaxElement, TextChange } from "whitebeam";
import type { Filler, Guard, Placed, Replacement } from "./fill.js";
import { isSound, searchGuards, type Verdict } from "./guards.js";
import type { Site } from "./site.js";
import { faultsOf, kindsBeside, newErrors, tokensBeside } from "./verify.js";

/** What became of some sites. */
export interface Outcome {
  /** In text order. */
  readonly changes: readonly TextChange[];
  /** Where the captures stand in the new text, but for those that stand there twice. */
  readonly captures?: readonly Placed[];
  /** Why each of the others was left alone. */
  readonly refused: ReadonlyMap<Site, string>;
}

/** How many failed sites are tried again alone, in case another's error was laid at their door. */
export const MAX_RETRIES = 32;

/** How many sites search for guards together. A parse keeps only so many errors. */
const BATCH = 200;

/** The verdict on a site past the last error that a parse keeps. */
const UNSEEN = "there are too many errors before it";

type Choices = Map<Site, ReadonlySet<Guard>>;

/** Replaces the sites, which are disjoint and in order, wherever that can be made safe. */
export function replaceSites(parse: Parse, sites: readonly Site[], filler: Filler): Outcome {
  const rehearsals = new Rehearsals(parse, filler);
  const chosen: Choices = new Map();
  for (let at = 0; at < sites.length; at += BATCH) {
    for (const [site, guards] of rehearsals.search(sites.slice(at, at + BATCH)))
      chosen.set(site, guards);
  }
  const failed = sites.length > 1 ? sites.filter((site) => !chosen.has(site)) : [];
  for (const site of failed.slice(0, MAX_RETRIES)) {
    const guards = rehearsals.search([site]).get(site);
    if (guards) chosen.set(site, guards);
  }
  // What was sound beside other rehearsals, or alone, must be so beside what was chosen in the end.
  for (let isSettled = sites.length === 1; !isSettled && chosen.size > 0;) {
    const unsound = [...rehearsals.judge(chosen)].filter(([, verdict]) => !isSound(verdict));
    for (const [site, verdict] of unsound) {
      chosen.delete(site);
      rehearsals.reasons.set(site, reasonFor(verdict));
    }
    isSettled = unsound.length === 0;
  }
  const [made, left] = [
    sites.filter((it) => chosen.has(it)),
    sites.filter((it) => !chosen.has(it)),
  ];
  const texts = made.map((site) => filler.fill(site, chosen.get(site)!));
  const offsets = offsetsOf(made, texts);
  const copies = new Map<SyntaxElement, Placed | undefined>();
  for (const [at, { captures }] of texts.entries()) {
    for (const it of captures) {
      const placed = { ...it, start: it.start + offsets[at]!, end: it.end + offsets[at]! };
      copies.set(it.element, copies.has(it.element) ? undefined : placed);
    }
  }
  return {
    changes: texts.flatMap(({ changes }) => changes),
    captures: [...copies.values()].flatMap((it) => it ?? []),
    refused: new Map(left.map((site) => [site, rehearsals.reasons.get(site)!])),
  };
}

class Rehearsals {
  /** What was wrong with each site's plain replacement. */
  readonly reasons = new Map<Site, string>();
  readonly #besideOf = oncePer((site: Site) => tokensBeside(this.parse.root, site));
  /** The last probe, which is also the outcome if nothing needed a guard. */
  #last: { choices: Choices; verdicts: Map<Site, Verdict> } | undefined;

  constructor(
    private readonly parse: Parse,
    private readonly filler: Filler,
  ) {}

  /** The guards for each site that some make sound. */
  search(sites: readonly Site[]): Choices {
    const groupable = ({ fillings }: Site) =>
      [...fillings].flatMap(([at, it]) => (it.isGroupable ? at : []));
    const searches = new Map(
      sites.map((site) => [site, searchGuards(groupable(site), this.#mayFollowSemicolon(site))]),
    );
    const choices: Choices = new Map([...searches].map(([site, it]) => [site, it.next().value!]));
    const judged = new Set<Site>();
    while (searches.size > 0) {
      // A site that is settled matters only to the searches next to it.
      const isNeeded = (at: number) => [-1, 0, 1].some((step) => searches.has(sites[at + step]!));
      const tried = sites.filter((site, at) => choices.has(site) && isNeeded(at));
      const verdicts = this.judge(new Map(tried.map((site) => [site, choices.get(site)!])));
      for (const [site, search] of searches) {
        const verdict = verdicts.get(site)!;
        if (!judged.has(site)) this.reasons.set(site, reasonFor(verdict));
        judged.add(site);
        const { done, value } = search.next(verdict);
        if (done) searches.delete(site);
        if (value) choices.set(site, value);
        else choices.delete(site);
      }
    }
    return choices;
  }

  /** No `;` can help after an opener, a comma or an `=`, and each try at one costs a recovery. */
  #mayFollowSemicolon(site: Site): boolean {
    const { before } = this.#besideOf(site);
    const gap = this.parse.text.slice(before?.end, site.start);
    return gap.includes(";") || !/^[([,=]$/.test(before?.text ?? "");
  }

  /** Makes all the replacements in one parse, and judges each. */
  judge(choices: Choices): Map<Site, Verdict> {
    const last = this.#last;
    const isSame = last?.choices.size === choices.size;
    if (isSame && [...choices].every(([site, it]) => last.choices.get(site) === it)) {
      return last.verdicts;
    }
    const { parse } = this;
    const sites = [...choices.keys()].sort((left, right) => left.start - right.start);
    const texts: Replacement[] = sites.map((site) => this.filler.fill(site, choices.get(site)!));
    const changes = sites.map(({ start, end }, at) => ({ start, end, text: texts[at]!.text }));
    const edited = parse.edit(changes);
    const moved = new OffsetMap(changes);
    const offsets = offsetsOf(sites, texts);

    // An error belongs to the last replacement that it follows, or that it stands directly before.
    const beside = sites.map(this.#besideOf);
    const reach = sites.map((site, at) => {
      const from = moved.before(beside[at]!.before?.start ?? site.start);
      return at === 0 ? 0 : Math.max(from, offsets[at - 1]! + texts[at - 1]!.text.length);
    });
    const errors = new Map<number, string>();
    for (const { start, message } of newErrors(parse, edited, moved).toReversed()) {
      errors.set(firstWhere(reach, (from) => from > start) - 1, message);
    }
    const unseen = edited.hasMoreDiagnostics && !parse.hasMoreDiagnostics;
    const seenUpTo = unseen ? edited.diagnostics.at(-1)!.start : Infinity;

    const verdicts = new Map<Site, Verdict>();
    for (const [at, site] of sites.entries()) {
      const error = errors.get(at) ?? (offsets[at]! > seenUpTo ? UNSEEN : undefined);
      if (error !== undefined) {
        // The tree around an error is a guess, and not worth reading.
        verdicts.set(site, { broken: [], recast: [], isLoose: false, error });
        continue;
      }
      const { before, after } = beside[at]!;
      const neighbours = [
        ...(before && before.start >= (sites[at - 1]?.end ?? 0) ? [before] : []),
        ...(after && after.end <= (sites[at + 1]?.start ?? Infinity) ? [after] : []),
      ].map((token) => ({ token, kinds: kindsBeside(token, site) }));
      const faults = faultsOf(
        edited,
        site.match.element,
        offsets[at]!,
        texts[at]!,
        neighbours,
        moved,
      );
      verdicts.set(site, { ...faults, error });
    }
    this.#last = { choices: new Map(choices), verdicts };
    return verdicts;
  }
}

/** Where each replacement starts in the new text. */
function offsetsOf(sites: readonly Site[], texts: readonly Replacement[]): number[] {
  let shift = 0;
  return sites.map(({ start, end }, at) => {
    const offset = start + shift;
    shift += texts[at]!.text.length - (end - start);
    return offset;
  });
}

function reasonFor({ error, broken }: Verdict): string {
  if (error) return `the result would not parse: ${error}`;
  if (broken.length > 0) return "a capture would run into the code around it";
  return "the result would change how the code around it parses";
}
