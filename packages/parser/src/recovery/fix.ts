// Turns a repair into a change to the text. A repair only has to give a good tree; a fix must be right.
import { quote, type TokenKind, UNKNOWN } from "#syntax";
import type { Diagnostic, Fix } from "../diagnostic.js";
import { describeToken, singleFix } from "../engine/failure.js";
import { lineStartNear, marginAt } from "../engine/lines.js";
import * as Role from "../engine/role.js";
import { TUNING } from "../tuning.js";
import { isForeignOperator, isForeignWord } from "./dialects.js";
import { followsJoinedWord } from "./joined-words.js";
import type { Candidate } from "./charges.js";
import type { Judge } from "./judge.js";
import { isDoubled } from "./one-token.js";
import { lineEndBefore, lineStartAfter, type Scene } from "./scene.js";
import { isMistakenFor, vocabularyOf } from "./spelling.js";

/** More choices than this help nobody. */
const MAX_SUGGESTIONS = 3;
const LINE_BREAK = /\r\n?|\n/;

/** The fix for the best repair. If others that give other text are about as likely, all are only suggested. */
export function fixesOf(judge: Judge): Pick<Diagnostic, "fix" | "suggestions"> {
  const { scene, best, candidates } = judge;
  const fix = best!.isConvincing ? fixFor(scene, best!) : undefined;
  if (!fix) return {};
  const likely = new Map<string, Fix | undefined>([[outcomeOf(scene, best!), fix]]);
  for (const rival of candidates.toSorted((left, right) => left.score - right.score)) {
    if (rival.score >= best!.score + TUNING.certainty) break;
    const outcome = outcomeOf(scene, rival);
    if (!rival.edit.fence && !likely.has(outcome)) likely.set(outcome, fixFor(scene, rival));
  }
  if (likely.size === 1) return { fix };
  // Where a name or value would do as well, any list of choices is arbitrary.
  const fixes = [...likely.values()];
  if (fixes.length > MAX_SUGGESTIONS || !fixes.every((it) => it !== undefined)) return {};
  const isAlike = new Set(fixes.map(({ title }) => title)).size < fixes.length;
  return { suggestions: isAlike ? fixes.map((it) => withPlace(scene, it)) : fixes };
}

function withPlace({ p, tokens }: Scene, { title, changes }: Fix): Fix {
  const before = tokens.findLast(({ start, end }) => end > start && end <= changes[0]!.start);
  return {
    title: before ? `${title} after ${describeToken(p.grammar, p.text, before)}` : title,
    changes,
  };
}

/** A repair as a change to the text, if it invents no name or value and throws none away. */
export function fixFor(scene: Scene, candidate: Candidate): Fix | undefined {
  const { edit, repair } = candidate;
  const { sorts } = vocabularyOf(scene.p.grammar);
  if (edit.fence || repair.isUnlexed) return undefined;
  if (edit.insert.some((kind) => sorts[kind] === "value")) return undefined;
  if (repair.margin) return indentLine(scene, candidate);
  if (edit.to === edit.from) return insertTokens(scene, candidate);
  if (edit.to > edit.from + 1 || edit.insert.length > 1) return undefined;
  return edit.insert.length === 0 ? removeToken(scene, candidate) : replaceToken(scene, candidate);
}

function indentLine(
  { p, tokens }: Scene,
  { edit, repair: { end, margin, insert } }: Candidate,
): Fix {
  const { text, grammar } = p;
  const change = { start: end - marginAt(text, end).length, end, text: margin!.text };
  if (insert.length === 0) {
    const first = describeToken(grammar, text, tokens[edit.to]!);
    return singleFix(`Indent the line of ${first} by ${change.text.length}`, change);
  }
  const { literal } = grammar.kinds[insert[0]!]!;
  return singleFix(`Insert ${quote(literal!)}`, { ...change, text: `${change.text}${literal} ` });
}

function insertTokens(
  scene: Scene,
  { edit: { from, insert }, repair }: Candidate,
): Fix | undefined {
  const { p, tokens } = scene;
  const { text, grammar } = p;
  const { sorts } = vocabularyOf(grammar);
  const areClosers = insert.every((kind) => grammar.roles[kind] === Role.Closer);
  if (areClosers && !repair.isLeading) return insertClosers(scene, from, insert);
  const [kind] = insert as [TokenKind];
  if (insert.length > 1 || (!areClosers && followsForeignWord(scene, from))) return undefined;

  const literal = grammar.kinds[kind]!.literal!;
  const isWord = sorts[kind] === "keyword";
  const { start, seen } = tokens[from]!;
  // One operator among many is as much a guess as a name is.
  const { required, tests } = seen!.failure;
  if (sorts[kind] === "operator" && kind !== required && !tests.includes(kind)) return undefined;
  const lineEnd =
    sorts[kind] === "separator" ? tokens[lineEndBefore(scene, from) - 1]?.end : undefined;
  const isLeading = repair.isLeading && sorts[kind] !== "separator";
  // A word that led the line has left its space there.
  const leftSpace =
    isLeading && /^(?: {2})* $|\t $/.test(text.slice(lineStartNear(text, start), start));
  const at = isLeading ? start - Number(leftSpace) : (lineEnd ?? seen!.failure.previousEnd);
  const before = !isLeading && (isWord || (/^[={-]/.test(literal) && /\s/.test(text.charAt(at))));
  const after = isWord && /\S/.test(text.charAt(at));
  const inserted = `${before ? " " : ""}${literal}${after ? " " : ""}`;
  return singleFix(`Insert ${quote(literal)}`, { start: at, end: at, text: inserted });
}

/** The closer of a block gets a line of its own, under the line that opened the block. */
function insertClosers(scene: Scene, from: number, closers: readonly TokenKind[]): Fix {
  const { text, grammar } = scene.p;
  const { previousEnd, bracket } = scene.tokens[from]!.seen!.failure;
  const gap = text.slice(previousEnd, scene.tokens[lineStartAfter(scene, from)]!.start);
  const lineBreak = LINE_BREAK.exec(gap);
  const endsLine = lineBreak !== null || previousEnd + gap.length === text.length;
  let [open, inline, below] = [bracket, "", ""];
  for (const kind of closers) {
    const { literal, isKeyword } = grammar.kinds[kind]!;
    const opensEarlier = open !== undefined && open.end <= lineStartNear(text, previousEnd);
    const isBlock =
      opensEarlier && (isKeyword || /^[ \t]*[\r\n]/.test(text.slice(open!.end, previousEnd)));
    const spelling = `${isKeyword ? " " : ""}${literal}`;
    if (isBlock && endsLine)
      below += `${lineBreak?.[0] ?? "\n"}${marginAt(text, open!.start)}${literal}`;
    else if (below === "") inline += spelling;
    else below += spelling;
    open = open?.outer;
  }
  if (/\w$/.test(inline) && /\w/.test(text.charAt(previousEnd))) inline += " ";
  // A comment at the end of the line stays on it, unless it goes on below.
  const rest = gap.slice(0, lineBreak?.index);
  const lineEnd =
    gap.slice(rest.length).trim() === "" || rest.trim() === ""
      ? previousEnd + rest.length
      : previousEnd;
  const changes = [
    { start: previousEnd, end: previousEnd, text: lineEnd > previousEnd ? inline : inline + below },
    { start: lineEnd, end: lineEnd, text: lineEnd > previousEnd ? below : "" },
  ];
  const title = `Insert \`${(inline + below).trim().replace(/\s+/g, " ")}\``;
  return { title, changes: changes.filter((change) => change.text !== "") };
}

function replaceToken(
  { p, tokens }: Scene,
  { edit, repair: { start, end } }: Candidate,
): Fix | undefined {
  const { text, grammar } = p;
  const literal = grammar.kinds[edit.insert[0]!]!.literal!;
  const written = text.slice(start, end);
  const isBorrowed = tokens[edit.from]!.kind === UNKNOWN && written === ":" && literal === "=";
  if (
    !(isBorrowed || isMistakenFor(written, literal)) ||
    isForeignOperator(written) ||
    isForeignWord(written)
  )
    return undefined;
  const title = `Replace ${describeToken(grammar, text, tokens[edit.from]!)} with ${quote(literal)}`;
  return singleFix(title, { start, end, text: literal });
}

function removeToken(
  scene: Scene,
  { edit: { from }, repair: { start, end } }: Candidate,
): Fix | undefined {
  const { text, grammar } = scene.p;
  const token = scene.tokens[from]!;
  const isNoise =
    token.kind === UNKNOWN
      ? /^[\p{C}\p{Z},;]+$/u.test(text.slice(start, end))
      : /^[,;]$/.test(text.slice(start, end));
  if (!isDoubled(scene, from) && !(isNoise && from === scene.error)) return undefined;
  if (
    isForeignOperator(text.slice(start - 1, end)) ||
    isForeignOperator(text.slice(start, end + 1))
  )
    return undefined;
  if (text[start] === ")" && followsJoinedWord(scene, from)) return undefined;
  const title = `Remove ${describeToken(grammar, text, token)}`;
  const isSpaced =
    /\S $/.test(text.slice(Math.max(0, start - 2), start)) && /^\s?$/.test(text.charAt(end));
  // Taking the token out must not join its neighbours.
  const joins = /\w/.test(text.charAt(start - 1)) && /\w/.test(text.charAt(end));
  return singleFix(title, { start: start - Number(isSpaced), end, text: joins ? " " : "" });
}

/** As in `private x` or `import type {`, which a separator would turn into something else. */
function followsForeignWord({ p, tokens }: Scene, site: number): boolean {
  const { sorts } = vocabularyOf(p.grammar);
  const before = tokens[site - 1];
  if (!before || p.text.slice(before.end, tokens[site]!.start) !== " ") return false;
  return [before, tokens[site]!].some(({ kind, start, end }) => {
    return sorts[kind] === "value" && isForeignWord(p.text.slice(start, end));
  });
}

/** A text that two repairs share only if they leave the same tokens. */
function outcomeOf({ tokens }: Scene, { edit: { from, to, insert, margin } }: Candidate): string {
  if (margin !== undefined) return `${to} ${margin.length} ${insert.join()}`;
  return tokens
    .map(({ kind }) => kind)
    .toSpliced(from, to - from, ...insert)
    .join();
}
