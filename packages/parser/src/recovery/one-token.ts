// Edits of one token, and how likely the slip is that each would undo.
import { EOF, type KindSet, type TokenKind, UNKNOWN } from "#syntax";
import { ANY, type Failure, type Test } from "../engine/failure.js";
import { indentOfLine, NO_INDENT } from "../engine/lines.js";
import * as Role from "../engine/role.js";
import { TUNING } from "../tuning.js";
import type { Edit } from "./edit.js";
import { isBlank, isIndent } from "./layout.js";
import { lineStartOf, type NearToken, type Scene } from "./scene.js";
import { isMistakenFor, nearlySpells, vocabularyOf } from "./spelling.js";

/** A set with more kinds than this names a construct, and does not ask for any one of them. */
const SMALL_SET = 6;
const membersBySet = new WeakMap<KindSet<TokenKind>, readonly TokenKind[]>();
const SPACES = / */y;

/** The insertions and deletions at every token where the slip may lie. */
export function editsAtSites(scene: Scene): Edit[] {
  return sitesOf(scene).flatMap((site) => {
    const edits = insertionsAt(scene, site);
    return scene.tokens[site]!.kind === EOF ? edits : [...edits, deletion(scene, site)];
  });
}

/** The indexes of those tokens, from the error backwards. */
function sitesOf({ tokens, error }: Scene): number[] {
  const nearest = Math.max(0, error - TUNING.sites);
  const sites = Array.from({ length: error - nearest + 1 }, (_, back) => error - back);
  // A line's first words decide what the rest of it, and the line after, is taken for.
  const own = lineStartOf(tokens, Math.max(0, error - 1));
  for (const first of [own, lineStartOf(tokens, Math.max(0, own - 1))]) {
    for (let site = Math.min(first + 2, sites.at(-1)! - 1); site >= first; site--) sites.push(site);
  }
  return sites;
}

/** Slips that show in the text itself: a token or mark typed twice, and a word that is nearly a keyword. */
export function evidentEdits(scene: Scene): Edit[] {
  const { tokens, error, p } = scene;
  const { text, grammar } = p;
  const { sorts, keywords, halves } = vocabularyOf(grammar);
  const edits: Edit[] = [];
  const earliest = lineStartOf(tokens, Math.max(0, error - 1));
  // An opener too many at the head of a body shows only after that body.
  for (let site = 1; site < earliest; site++) {
    const endsLine = tokens[site + 1]!.indent !== NO_INDENT;
    if (endsLine && grammar.roles[tokens[site]!.kind] === Role.Opener && isDoubled(scene, site))
      edits.push(deletion(scene, site));
  }
  for (let from = Math.min(error + 1, tokens.length - 1); from >= earliest; from--) {
    const { kind, start, end } = tokens[from]!;
    if (from <= error && isDoubled(scene, from)) edits.push(deletion(scene, from));
    const single = from <= error ? halves[kind] : undefined;
    if (single)
      edits.push({
        from,
        to: from + 1,
        insert: [single],
        cost: TUNING.insertion - TUNING.furtherToken + distanceOf(scene, from),
      });
    if (from > error || sorts[kind] !== "value" || end - start < 2 || end - start > 16) continue;
    const word = text.slice(start, end);
    for (const keyword of keywords) {
      const likeness = nearlySpells(word, grammar.kinds[keyword]!.literal!);
      const cost = TUNING.evidentSlip + (likeness === "swapped" ? 0 : TUNING.guess);
      if (likeness) edits.push({ from, to: from + 1, insert: [keyword], cost });
    }
  }
  return edits;
}

/** The insertions that the grammar may take before the token at `site`. */
export function insertionsAt(scene: Scene, site: number): Edit[] {
  const { tokens, p } = scene;
  const { indent, seen } = tokens[site]!;
  const { sorts, keywords } = vocabularyOf(p.grammar);
  // A word such as `function` is the one keyword that leaves no wider gap when it is lost.
  const isBareGroup =
    p.text[tokens[site]!.start] === "(" &&
    !/value|closer/.test(sorts[tokens[site - 1]?.kind ?? UNKNOWN]!);
  const edits = wantedAt(scene, seen!.failure, isBareGroup && site < scene.error).map((kind) =>
    insertion(scene, site, kind),
  );
  if (indent === NO_INDENT && p.text.startsWith("  ", seen!.failure.previousEnd)) {
    edits.push(...keywords.map((kind) => insertion(scene, site, kind)));
  }
  if (indent === NO_INDENT || tokens[site]!.kind === EOF) return edits;
  const loop = seen!.holder?.loop;
  const leaders = [
    ...edits.map(({ insert }) => insert[0]!),
    ...keywords.filter((it) => loop?.mayStart(it) || p.grammar.middleWords.has(it)),
  ];
  for (const kind of new Set(leaders)) {
    if (sorts[kind] !== "separator") edits.push(insertion(scene, site, kind, true));
  }
  return edits;
}

/** Inserts one token before the one at `site`. */
export function insertion(scene: Scene, site: number, kind: TokenKind, isLeading = false): Edit {
  const edit = likelyInsertion(scene, site, kind, isLeading);
  const { tests, required } = scene.tokens[site]!.seen!.failure;
  const sort = vocabularyOf(scene.p.grammar).sorts[kind];
  const isAsked =
    kind === required || tests.some((it) => it === kind || (isSmallSet(it) && it.has(kind)));
  const guess =
    sort === "value"
      ? TUNING.guess
      : isAsked || scene.p.grammar.roles[kind] === Role.Closer
        ? 0
        : 2 * TUNING.guess;
  const isLate = kind === required && sort === "keyword" && endsBodyLine(scene, site);
  return { ...edit, cost: edit.cost + guess + (isLate ? TUNING.insertion : 0) };
}

/** Whether a header that ended at `site` would have taken in a line that stands like its body. */
function endsBodyLine({ tokens, p }: Scene, site: number): boolean {
  const last = tokens[site - 1];
  if (!last?.seen!.holder) return false;
  const { indent } = tokens[lineStartOf(tokens, site - 1)]!;
  const next = tokens[site]!;
  const isFinished =
    next.indent === NO_INDENT
      ? p.text[next.start] === ";"
      : next.indent < last.seen!.holder.indent + 2;
  return isFinished && indent > last.seen!.holder.indent + 1;
}

/** The same, with no charge for a token that the grammar has not asked for. */
export function likelyInsertion(
  scene: Scene,
  site: number,
  kind: TokenKind,
  isLeading = false,
): Edit {
  const cost =
    TUNING.insertion +
    TUNING.spacing * oddnessOfGap(scene, site, kind, isLeading) +
    distanceOf(scene, site);
  return { from: site, to: site, insert: [kind], isLeading, cost };
}

/** Drops the token at `site`, or a stretch of text that is no token at all. */
export function deletion(scene: Scene, site: number): Edit {
  const { tokens } = scene;
  let to = site + 1;
  while (tokens[site]!.kind === UNKNOWN && tokens[to]?.kind === UNKNOWN) to++;
  const isEvident = tokens[site]!.kind === UNKNOWN || isDoubled(scene, site);
  const cost =
    (isEvident ? TUNING.evidentSlip : TUNING.deletion + surchargeForDropping(scene, site)) +
    distanceOf(scene, site);
  return { from: site, to, insert: [], cost };
}

/** Puts each of `kinds` in the place of the token in the way. */
export function replacements(scene: Scene, kinds: readonly TokenKind[]): Edit[] {
  const { error, failure, p } = scene;
  if (failure.kind === EOF) return [];
  const written = p.text.slice(failure.start, failure.end);
  const costOf = (kind: TokenKind) => {
    const { literal = "", isKeyword } = p.grammar.kinds[kind]!;
    if (isMistakenFor(written, literal)) return TUNING.insertion + TUNING.guess;
    const isOtherWord = isKeyword && p.grammar.kinds[failure.kind]!.isKeyword;
    if (isOtherWord && kind === failure.required) return TUNING.deletion + TUNING.guess;
    return 2 * TUNING.insertion + Math.max(0, surchargeForDropping(scene, error));
  };
  return kinds.map((kind) => ({ from: error, to: error + 1, insert: [kind], cost: costOf(kind) }));
}

/** The kinds worth offering where the parser made these tests, those that it asked for first. */
export function wantedAt(
  { p, tokens }: Scene,
  { tests, required, bracket }: Failure,
  withKeywords = false,
): TokenKind[] {
  const { roles, closers, kinds } = p.grammar;
  const { sorts, marks, values, keywords, name } = vocabularyOf(p.grammar);
  const wanted = new Set<TokenKind>(required === undefined ? [] : [required]);
  const sets: KindSet<TokenKind>[] = [];
  for (const test of tests) {
    if (typeof test === "number" && test > UNKNOWN) wanted.add(test as TokenKind);
    if (typeof test !== "object" || "folds" in test) continue;
    if (membersOf(test).length <= SMALL_SET) for (const kind of membersOf(test)) wanted.add(kind);
    else sets.push(test);
  }
  // A `switch` on the current kind, like a test in words, does not say what it wanted.
  const isOpen = tests.length === 0 || tests.some((it) => it === ANY || typeof it === "string");
  const isOffered = (kind: TokenKind) => sets.some((set) => set.has(kind));
  const fits = (kind: TokenKind) => isOpen || isOffered(kind);
  const isValue = (kind: TokenKind) => sorts[kind] === "value" && roles[kind] === Role.Plain;
  const isNameNear = name !== undefined && fits(name) && tokens.some((it) => it.kind === name);
  const value = isNameNear ? name : values.find((kind) => isValue(kind) && isOffered(kind));
  for (const kind of value === undefined ? values.filter(fits).slice(0, SMALL_SET) : [value])
    wanted.add(kind);
  if (name !== undefined && isOffered(name)) wanted.add(name);
  // An indent or dedent cannot be lost alone.
  const closer =
    bracket && !isIndent(p, bracket) ? (closers[bracket.kind] as TokenKind) : undefined;
  if (closer !== undefined) wanted.add(closer);
  for (const kind of withKeywords ? keywords : []) if (isOffered(kind)) wanted.add(kind);
  for (const kind of marks) if (fits(kind)) wanted.add(kind);
  return [...wanted].filter((kind) => {
    if (kind <= UNKNOWN || !kinds[kind]!.isToken) return false;
    if (roles[kind] === Role.Plain || kind === closer) return true;
    return kinds[kind]!.literal !== undefined && (roles[kind] === Role.Opener || kind === required);
  });
}

/** Whether the token repeats the one before it on its line. */
export function isDoubled({ p, tokens }: Scene, site: number): boolean {
  const { kind, start, end, indent } = tokens[site]!;
  const before = tokens[site - 1];
  if (indent !== NO_INDENT || !before) return false;
  if (p.grammar.kinds[kind]!.literal !== undefined) return before.kind === kind;
  const word = p.text.slice(start, Math.min(end, start + 16));
  return /^[a-z]{3,15}$/.test(word) && `${word} ` === p.text.slice(before.start, start);
}

/** A bracket that frames a body is seldom a stray one, and a line of closers has little else. */
function surchargeForDropping({ p, tokens }: Scene, site: number): number {
  const { roles } = p.grammar;
  const { kind, indent } = tokens[site]!;
  if (roles[kind] === Role.Opener && tokens[site + 1]!.indent !== NO_INDENT)
    return TUNING.misfit / 2;
  if (roles[kind] === Role.Closer && indent !== NO_INDENT) {
    const endsBody = site > 0 && tokens[lineStartOf(tokens, site - 1)]!.indent > indent + 1;
    const { bracket } = tokens[site]!.seen!.failure;
    const next = tokens[site + 1];
    const hasStandIn =
      bracket && next?.indent === NO_INDENT && p.grammar.closers[bracket.kind] === next.kind;
    return endsBody && !hasStandIn ? TUNING.misfit : 0;
  }
  const isAmongClosers = roles[tokens[lineStartOf(tokens, site)]!.kind] === Role.Closer;
  return isAmongClosers && roles[kind] !== Role.Closer ? -TUNING.spacing - 2 * TUNING.distance : 0;
}

function isSmallSet(test: Test): test is KindSet<TokenKind> {
  return typeof test === "object" && "has" in test && membersOf(test).length <= SMALL_SET;
}

function membersOf(set: KindSet<TokenKind>): readonly TokenKind[] {
  let members = membersBySet.get(set);
  if (!members) membersBySet.set(set, (members = [...set]));
  return members;
}

function distanceOf({ error }: Scene, site: number): number {
  return TUNING.distance * Math.min(TUNING.sites, Math.abs(error - site));
}

/**
 * A lost token leaves the spaces on both its sides. The result is 1 if the gap at `site` is not
 * one that this token would leave, and -1 if little else would leave it.
 */
function oddnessOfGap(
  { p, tokens }: Scene,
  site: number,
  kind: TokenKind,
  isLeading: boolean,
): number {
  const { sorts } = vocabularyOf(p.grammar);
  const sort = sorts[kind];
  const token = tokens[site]!;
  const isSpaced =
    sort === "keyword" || sort === "operator" || p.grammar.kinds[kind]!.literal === "{";
  if (isLeading) {
    if (hasLeftSpace(p.text, token)) return isSpaced || sort === "value" ? -1 : 0;
    return isSpaced && p.grammar.roles[kind] !== Role.Closer ? 1 : 0;
  }
  const { previousEnd } = token.seen!.failure;
  SPACES.lastIndex = previousEnd;
  const gap = SPACES.exec(p.text)![0].length;
  const endsLine = token.indent !== NO_INDENT || isBlank(p.text, token.start, token.end);
  if (endsLine) {
    const hasTrailingSpace = gap > 0 && /^[\r\n]?$/.test(p.text.charAt(previousEnd + gap));
    if (isSpaced || sort === "value") return hasTrailingSpace ? -1 : 0;
    return hasTrailingSpace ? 1 : 0;
  }
  if (gap >= 2) return isSpaced || sort === "value" ? -1 : 1;
  const before = sorts[tokens[site - 1]?.kind ?? UNKNOWN];
  const after = sorts[token.kind];
  const endsOperand = before === "value" || before === "closer";
  const hugsLeft = after === "closer" || after === "separator";
  if (sort === "closer") return Number(before === "separator" || (gap === 0 && after === "value"));
  if (sort === "separator") return gap === 1 || hugsLeft ? 0 : 1;
  if (sort === "dot") return gap;
  if (sort === "opener" && !isSpaced) return gap === 1 && endsOperand ? 1 : 0;
  if (sort === "value")
    return before === "opener" || before === "dot" || hugsLeft || gap === 0 ? 0 : 1;
  return before === "opener" || hugsLeft || (sort === "opener" && gap === 1) ? 0 : 1;
}

/** Whether a line is one space off, as if its first word had been lost. Three spaces may be a style. */
export function hasLeftSpace(text: string, { indent, seen }: NearToken): boolean {
  const above = indentOfLine(text, Math.max(0, seen!.failure.previousEnd - 1));
  const isInThrees = above > 0 && above % 3 === 0 && indent % 3 === 0;
  return indent % 2 === 1 && indent !== above && !isInThrees;
}
