// Reads single tags, and keeps a mistake in one from spreading to its element.
import { EOF, type KindSet, quote, type TokenKind } from "#syntax";
import type { Fix } from "../../diagnostic.js";
import type { Engine } from "../../engine/engine.js";
import { addProblem } from "../../engine/errors.js";
import { describeFailure, type Failure, singleFix } from "../../engine/failure.js";
import { restart } from "../../engine/items.js";
import { commit, rewind, save, speculate, speculateRecording } from "../../engine/speculation.js";
import { placeOf } from "../../engine/state.js";
import { type NamedPairsOptions, nodeFor, type TagOptions } from "./options.js";

/** What the rules have made of a tag. */
export interface TakenTag {
  readonly name: string | undefined;
  readonly isEmpty: boolean;
}

/** The name of the tag that starts here. It consumes nothing. */
export function peekName(p: Engine, { name }: NamedPairsOptions): string | undefined {
  const saved = save(p);
  p.bump();
  const found = name(p);
  rewind(p, saved);
  return found;
}

/** Whether the end tag that starts here lacks its last token. It consumes nothing. */
export function isEndTagUnfinished(p: Engine, options: NamedPairsOptions): boolean {
  const saved = save(p);
  readTag(p, options, options.end);
  const isWhole = p.text[p.consumedEnd - 1] === options.end.spell("").at(-1);
  rewind(p, saved);
  return !isWhole;
}

/** Consumes a tag. `isInDoubt` says that it has no partner of that name. */
export function takeTag(
  p: Engine,
  options: NamedPairsOptions,
  tag: TagOptions,
  isInDoubt: boolean,
): TakenTag {
  const marker = p.start();
  let taken: TakenTag;
  if (!options.close || p.speculating > 0 || !p.isUntouched) taken = readTag(p, options, tag);
  else {
    const saved = save(p);
    taken = readTag(p, options, tag);
    // Speculation would pass the place at which `expectedAt` wants the parser to halt.
    const isAsked = p.scanner.start >= p.session.haltAt;
    if (p.stop || !(p.halted || isAsked)) commit(p, saved);
    else {
      const isPlain = isAsked || p.repairCount !== saved.repairCount;
      rewind(p, saved);
      taken = isPlain ? readTag(p, options, tag) : takeBrokenTag(p, options, tag, isInDoubt);
    }
  }
  marker.complete(nodeFor(tag, taken.name));
  return taken;
}

function readTag(p: Engine, { name }: NamedPairsOptions, { rest }: TagOptions): TakenTag {
  p.bump();
  return { name: name(p), isEmpty: rest?.(p) === "empty" };
}

/** Keeps what the rules make of a tag up to its error, and skips the rest of it. */
function takeBrokenTag(p: Engine, options: NamedPairsOptions, tag: TagOptions, isInDoubt: boolean) {
  const { brackets } = p;
  const start = p.currentStart();
  const { failure } = speculateRecording(p, () => void readTag(p, options, tag));
  const saved = save(p);
  const taken = readTag(p, options, tag);
  const { name } = taken;
  commit(p, saved);
  if (p.stop || !failure) return taken;
  // The error has halted the parser. Starting afresh from where it stands lets it go on.
  const list = p.items[p.listDepth - 1]!;
  restart(p, { ...list, ...placeOf(p), brackets, start: p.scanner.start, spoils: p.spoils });

  const diagnostic = describeFailure(p.grammar, p.text, failure);
  const isBare = name !== undefined && p.textFrom(start) === tag.spell(name).slice(0, -1);
  const isSplit = isRestOfTag(p, options);
  const fix = isSplit
    ? undefined
    : (removeDouble(p, failure) ??
      (isInDoubt ? undefined : insertCloser(p, options, failure, isBare)));
  // A faulty token has had its own say.
  if (p.scanner.isFlaggedAfter(start)) addProblem(p, failure);
  else p.report({ ...diagnostic, ...(fix && { fix }) });
  skipRestOfTag(p, options, options.close!, isSplit);
  return taken;
}

function removeDouble(
  p: Engine,
  { kind, end, previousEnd, afterLineBreak }: Failure,
): Fix | undefined {
  const mark = p.grammar.kinds[kind]!.literal;
  if (mark === undefined || kind !== p.previousKind || afterLineBreak) return undefined;
  return singleFix(`Remove ${quote(mark)}`, { start: previousEnd, end, text: "" });
}

/** Puts back a lost closer, if the tag can have ended nowhere else. */
function insertCloser(
  p: Engine,
  options: NamedPairsOptions,
  { kind, required, previousEnd }: Failure,
  isBare: boolean,
): Fix | undefined {
  const { kinds } = p.grammar;
  const text = required !== undefined && options.close!.has(required) && kinds[required]!.literal;
  const isClear = isBare || /["']/.test(p.text[previousEnd - 1]!);
  if (!text || !isClear || !isNextTag(options, kind)) return undefined;
  return singleFix(`Insert ${quote(text)}`, { start: previousEnd, end: previousEnd, text });
}

/** Whether a second broken tag starts on this line, which is then most likely the rest of the first. */
function isRestOfTag(p: Engine, options: NamedPairsOptions): boolean {
  const tag = [options.start, options.end].find(({ open }) => open === p.kind);
  if (!tag || p.afterLineBreak()) return false;
  return !speculate(p, () => void readTag(p, options, tag), false).succeeded;
}

/** Skips through the tag's closer, unless another tag or a line of content comes first. */
function skipRestOfTag(
  p: Engine,
  options: NamedPairsOptions,
  close: KindSet<TokenKind>,
  isSplit: boolean,
): void {
  const isOver = () =>
    close.has(p.kind) ||
    isNextTag(options, p.kind) ||
    (p.afterLineBreak() && options.first.has(p.kind));
  if (isSplit || !isOver()) {
    const marker = p.start();
    do p.skipToken();
    while (!isOver());
    marker.complete(p.grammar.error);
  }
  if (close.has(p.kind)) p.skipToken();
}

function isNextTag({ start, end }: NamedPairsOptions, kind: TokenKind): boolean {
  return kind === start.open || kind === end.open || kind === EOF;
}
