// Puts the plan's repairs into effect as the parser reaches them.
import { type LexerState, sameState, stateAfterSpelling } from "#lexer";
import { EOF, type TokenKind, UNKNOWN } from "#syntax";
import type { Item } from "./items.js";
import { relexWithMargin } from "./margin.js";
import type { Repair } from "./plan.js";
import * as Role from "./role.js";
import { NO_KINDS, type State } from "./state.js";

/**
 * Applies the repairs at the token that has just been lexed. A repair counts only inside the item
 * that it was chosen in, so all that comes before that item runs the same with it as without it.
 * One at its item's first token therefore waits until the item is `beginning`.
 */
export function applyRepairs(p: State, beginning: Item | undefined): void {
  const { scanner, tape } = p;
  let inserted = NO_KINDS;
  for (let repair; !p.fence && (repair = p.session.plan.at(p.repairCount));) {
    const { start, end } = scanner;
    if (repair.start > start) return;
    if (repair.start === start) {
      const isEmpty = end === start && tape.kindOf(tape.leafCount - 1) !== EOF;
      if (isEmpty && !repair.precedesEmpty) return;
      if (repair.scope.start === start && !beginning) return void (p.touchedAt = start);
    }
    // A new margin holds for several tokens, and is in force once the first of them has had it.
    const isDue =
      repair.start === start ? isInScope(p, repair) : repair.margin && start <= repair.end;
    if (isDue) {
      const isDone = !repair.margin || relexWithMargin(p, repair);
      if (isDone) {
        p.inserted = inserted = inserted.concat(repair.insert);
        p.pending = inserted.length;
        if (repair.margin) p.leadEnd = inserted.length > 0 ? repair.end : -1;
        else apply(p, repair);
      } else p.inserted = NO_KINDS;
      p.touchedAt = scanner.start;
      if (!isDone) return;
    }
    p.repairCount++;
  }
}

function isInScope({ items, listDepth }: State, { scope }: Repair): boolean {
  for (let depth = listDepth - 1; depth >= 0; depth--) {
    const { start, loop, isTentative } = items[depth]!;
    if (start === scope.start && loop === scope.loop) return !isTentative;
  }
  return false;
}

function apply(p: State, repair: Repair): void {
  const { scanner, tape } = p;
  const { start, end, insert, fence } = repair;
  const isLeading = insert.length > 0 && (end > start || repair.isLeading);
  p.leadEnd = isLeading ? end : -1;
  if (fence)
    p.fence = {
      at: fence.at,
      depth: depthOfItem(p, fence.item),
      droppedTo: end > start ? end : -1,
    };
  if (end === start && !isLeading) {
    const state = stateAfterBrackets(p, p.consumedState, insert);
    if (state !== p.consumedState) relexFrom(p, p.consumed, state);
    return;
  }

  const leaf = tape.leafCount - 1;
  const { state: stateAfter, flagged } = scanner;
  scanner.backUp(tape, p.consumedEnd, p.consumedState);
  const stateBefore = scanner.state;
  if (repair.isUnlexed) tape.backUpTo(tape.leafCount, UNKNOWN, end);
  else Object.assign(scanner, { state: stateAfter, flagged });
  if (end === start) {
    const state = stateAfterBrackets(p, stateBefore, insert);
    if (state !== stateBefore) relexFrom(p, leaf, state);
    return;
  }
  // A bracket that is dropped or made up acts on the lexer as if the text had been changed.
  const { dropsBracket, stateAtEnd } = hideUpTo(p, end);
  const state = stateAfterBrackets(p, dropsBracket ? stateBefore : stateAtEnd, insert);
  if (!sameState(state, stateAtEnd)) relexFrom(p, leaf + 1, state);
}

/** The outermost list whose item starts at `start`. The entry counts only if no other does. */
function depthOfItem({ items, listDepth }: State, start: number): number {
  let found = 0;
  for (let depth = listDepth - 1; depth > 0; depth--) {
    const item = items[depth]!;
    if (item.start === start) found = depth;
    else if (item.start >= 0 && item.start < start) return found || depth;
  }
  return found;
}

function stateAfterBrackets(
  { grammar: { program, roles, kinds } }: State,
  state: LexerState,
  insert: readonly TokenKind[],
): LexerState {
  for (const kind of insert) {
    const { literal } = kinds[kind]!;
    if (roles[kind] === Role.Plain || literal === undefined) continue;
    state = stateAfterSpelling(program, state, kind, literal);
  }
  return state;
}

/** Lexes the current token anew, from the tape's `leaf` on and in `state`. */
export function relexFrom(p: State, leaf: number, state: LexerState): void {
  const { scanner, tape } = p;
  scanner.extendReach(0);
  scanner.unflagFrom(tape.startOf(leaf));
  scanner.state = p.consumedState = state;
  tape.leafCount = leaf;
  tape.readyEnd = 0;
  scanner.next(tape);
}

/** Packs tokens into an `ERROR` node that lies on the tape like trivia. */
function hideUpTo({ scanner, tape, grammar }: State, end: number) {
  const { nodeCount } = tape;
  const firstLeaf = tape.leafCount - 1;
  let endLeaf: number;
  let stateAtEnd: LexerState;
  let dropsBracket = false;
  do {
    endLeaf = tape.leafCount;
    stateAtEnd = scanner.state;
    dropsBracket ||= grammar.roles[tape.kindOf(endLeaf - 1)] !== Role.Plain;
  } while (scanner.next(tape) !== EOF && scanner.start < end);
  tape.pushNode(grammar.error, firstLeaf, nodeCount, endLeaf);
  const chunk = tape.pack(firstLeaf, nodeCount, endLeaf, nodeCount + 1);
  tape.replace(firstLeaf, nodeCount, endLeaf, chunk);
  return { dropsBracket, stateAtEnd };
}
