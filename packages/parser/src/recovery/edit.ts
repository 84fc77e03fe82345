import { EOF, type TokenKind } from "#syntax";
import type { Repair } from "../engine/plan.js";
import * as Role from "../engine/role.js";
import type { Scene } from "./scene.js";

/** A change to a scene's tokens: `insert` in place of those from `from` up to `to`. */
export interface Edit {
  readonly from: number;
  readonly to: number;
  readonly insert: readonly TokenKind[];
  /** Whether the new tokens start the line of the one at `from`, and do not end the line before. */
  readonly isLeading?: boolean;
  /** Drops the text up to this offset unlexed, in place of tokens. A fence then stands there. */
  readonly unlexedTo?: number;
  /** Drops nothing, and gives this margin to the line that starts at `to`, after the tokens from `from`. */
  readonly margin?: string;
  /** Ends the item that starts at the offset `item`, before the token with the index `at`. */
  readonly fence?: { readonly at: number; readonly item: number };
  /** How unlikely the slip is that it undoes. */
  readonly cost: number;
}

/** The repair that makes an edit, if one can. */
export function repairFor({ p, scope, tokens }: Scene, edit: Edit): Repair | undefined {
  const { from, to, insert, unlexedTo, margin, fence } = edit;
  const { start, end, kind } = tokens[from]!;
  const { plan, haltAt } = p.session;
  const isEmpty = end === start && kind !== EOF;
  const line = margin === undefined ? undefined : tokens[to]!;
  const repair: Repair = {
    start,
    end: unlexedTo ?? (line ? line.start : to > from ? tokens[to - 1]!.end : start),
    insert,
    // Nothing can be added to the line before the scope, which has been dealt with.
    isLeading: edit.isLeading === true || start === scope.start,
    precedesEmpty: isEmpty,
    isUnlexed: unlexedTo !== undefined,
    margin: line && { text: margin!, tokenLength: line.end - line.start },
    fence: fence && { at: unlexedTo ?? tokens[fence.at]!.start, item: fence.item },
    scope: { loop: scope.loop, start: scope.start },
  };
  // Tokens without text can be neither split nor removed.
  if (isEmpty && ((to > from && !line) || tokens[from - 1]?.start === start)) return undefined;
  if (start <= plan.settled || repair.end > haltAt || (repair.fence?.at ?? start) >= haltAt)
    return undefined;
  return repair;
}

/** Whether an edit adds or removes a bracket, or ends an item that has one open. */
export function movesBrackets({ p, tokens }: Scene, { from, to, insert, fence }: Edit): boolean {
  if (fence) return (tokens[from]!.seen!.failure.bracket?.start ?? -1) >= fence.item;
  const isBracket = (kind: TokenKind) => p.grammar.roles[kind] !== Role.Plain;
  return insert.some(isBracket) || tokens.slice(from, to).some(({ kind }) => isBracket(kind));
}

/** Whether an edit leaves fewer closers than the text has for its openers, or the error is at one. */
export function isAboutCloser(
  { p, tokens, error }: Scene,
  { from, to, insert, fence }: Edit,
): boolean {
  const { roles } = p.grammar;
  const passed = tokens.slice(Math.min(from, error), Math.max(to, fence?.at ?? 0));
  const isAtCloser = roles[tokens[error]!.kind] === Role.Closer && tokens[error]!.seen!.isMisfit;
  return (
    isAtCloser ||
    passed.some(({ kind }) => roles[kind] === Role.Closer) ||
    insert.some((kind) => roles[kind] === Role.Opener)
  );
}
