// Finishes a line that was cut short, where the lines below it need what it lost.
import { EOF, type TokenKind } from "#syntax";
import { followsBlankLine, NO_INDENT } from "../engine/lines.js";
import * as Role from "../engine/role.js";
import type { OpenBracket } from "../engine/state.js";
import { TUNING } from "../tuning.js";
import type { Edit } from "./edit.js";
import type { Judge } from "./judge.js";
import { wantedAt } from "./one-token.js";
import { lineStartAfter, type NearToken, readAfter, type Scene } from "./scene.js";
import { vocabularyOf } from "./spelling.js";
import type { Trial } from "./trial.js";

interface Step {
  readonly insert: readonly TokenKind[];
  /** The parser's state before the last of them. */
  readonly from: string;
  /** How many tokens so far were a choice, and how many brackets are still to go. */
  readonly choices: number;
  readonly estimate: number;
}

/**
 * A best-first search over what the grammar wants next, towards the brackets that the lines below
 * close. The new tokens take the place of those from `from` up to `to`, where the line ends.
 */
export function completeLine(judge: Judge, from: number, to: number, trials: number): void {
  const { scene } = judge;
  const { sorts } = vocabularyOf(scene.p.grammar);
  if (judge.isExhausted || !judge.claims(scene.tokens[from]!.start, scene.tokens[to]!.start))
    return;
  const goal = new BracketGoal(scene, from, to);
  // With nothing below that needs it, the line is simply unfinished.
  if (
    to === from &&
    goal.isEmpty &&
    !goal.hasBody &&
    scene.tokens[lineStartAfter(scene, to)]!.indent !== NO_INDENT
  )
    return;
  const least = TUNING.insertion + TUNING.guess + (to > from ? TUNING.deletion : 0);
  const moves = new Set<string>();
  const queue: Step[] = [{ insert: [], from: "", choices: 0, estimate: 0 }];
  const isLineLost = to === from && isHeadLost(scene, from);
  for (; trials > 0 && queue.length > 0; trials--) {
    const step = takeBest(queue);
    const { insert } = step;
    // A body has a head, more often than not.
    const isBare = isLineLost && sorts[insert[0]!] === "opener";
    const cost =
      least +
      TUNING.furtherToken * step.choices +
      TUNING.distance * insert.length +
      (isBare ? TUNING.misfit : 0);
    const edit: Edit = { from, to, insert, cost };
    if (!judge.isOpenAt(cost)) continue;
    const trial = judge.probe(edit);
    // What the grammar complains about is no way to go on.
    if (!trial || (trial.problems?.count ?? 0) > (scene.problems?.count ?? 0)) continue;
    // Two keywords may want the same next token, and yet lead to different bodies.
    const state = `${signature(trial)} ${insert.filter((kind) => sorts[kind] === "keyword").join()}`;
    if (moves.has(`${step.from}>${state}`)) continue;
    moves.add(`${step.from}>${state}`);
    const failure = trial.failure!;
    const distance = goal.distanceFrom(failure.bracket);
    const isWhole = distance === 0 && (insert.length > 0 || to > from);
    if (isWhole && judge.try(edit)?.isConvincing && !isBare) return;
    if (insert.length === TUNING.sites) continue;
    for (const kind of wantedAt(
      scene,
      failure,
      isLineLost || insert.length === 0 || sorts[insert.at(-1)!] === "keyword",
    )) {
      const gain = distance - goal.distanceFrom(failure.bracket, kind);
      // What the grammar insists on, even a bracket as after `if`, is no detour.
      const isForced = kind === failure.required && sorts[kind] !== "separator";
      const startsHead = isLineLost && insert.length === 0 && sorts[kind] === "keyword";
      const isLikely =
        kind === failure.required ||
        sorts[kind] === "value" ||
        startsHead ||
        failure.tests.includes(kind);
      const choice = isForced ? 0 : isLikely ? 1 / 3 : 1;
      const progress = isForced ? Number(gain > 0 && sorts[kind] === "opener") : gain;
      // Once the brackets are right, more tokens are seldom needed.
      const isDetour =
        (isWhole && !isForced) || (isLineLost && insert.length === 0 && sorts[kind] === "opener");
      const estimate = step.estimate + choice - 1.5 * (progress - Number(isDetour));
      queue.push({
        insert: [...insert, kind],
        from: state,
        choices: step.choices + choice,
        estimate,
      });
    }
  }
}

/** Whether nothing is left of the head that would end at `site`: its line is blank, or only ends a block. */
export function isHeadLost(scene: Scene, site: number): boolean {
  const { p, tokens } = scene;
  const last = tokens[site - 1];
  if (last && last.indent !== NO_INDENT && p.grammar.kinds[last.kind]!.literal === "}") return true;
  return followsBlankLine(p.text, last?.end ?? 0, tokens[lineStartAfter(scene, site)]!.start);
}

function takeBest(queue: Step[]): Step {
  let best = 0;
  for (let index = 1; index < queue.length; index++) {
    if (queue[index]!.estimate < queue[best]!.estimate) best = index;
  }
  return queue.splice(best, 1)[0]!;
}

/** Tells parser states apart well enough: by how deep they are and by what they test. */
function signature({ failure, depth }: Trial): string {
  const { tests, bracket, message } = failure!;
  const names = tests.map((test) => (typeof test === "object" ? "set" : test));
  return `${depth} ${bracket?.depth} ${bracket?.kind} ${message} ${names.join()}`;
}

/** The brackets that a line's item must leave open, going by the closers in the lines under it. */
class BracketGoal {
  /** Their closers, the outermost first. */
  readonly #wanted: number[] = [];
  /** Brackets opened before this offset belong to other items. */
  readonly #since: number;
  /** Whether any line below belongs to the item. */
  hasBody = false;

  constructor(
    private readonly scene: Scene,
    from: number,
    to: number,
  ) {
    const { p, tokens, scope, error } = scene;
    const { roles } = p.grammar;
    const { holder } = tokens[Math.max(0, from - 1)]!.seen!;
    const level = holder?.indent ?? 0;
    this.#since = holder?.start ?? scope.start;
    let depth = 0;
    let left = TUNING.horizon * TUNING.sites;
    const read = ({ kind, indent }: NearToken) => {
      const goesOn = roles[kind] === Role.Closer || holder?.loop.mayStart(kind) === false;
      if (kind === EOF || (indent !== NO_INDENT && indent < level + Number(!goesOn))) return false;
      this.hasBody ||= indent !== NO_INDENT;
      if (roles[kind] === Role.Opener) depth++;
      else if (roles[kind] === Role.Closer && depth > 0) depth--;
      else if (roles[kind] === Role.Closer) this.#wanted.unshift(kind);
      return --left > 0;
    };
    const skipsTo = tokens[to]!.start;
    if (!tokens.slice(to, error + 1).every(read)) return;
    readAfter(p, tokens[error]!, (token) => token.start < skipsTo || read(token));
  }

  get isEmpty(): boolean {
    return this.#wanted.length === 0;
  }

  /** How many brackets must be closed and opened to get there from the given innermost one. */
  distanceFrom(innermost: OpenBracket | undefined, next?: number): number {
    const { roles, closers } = this.scene.p.grammar;
    const open: number[] = [];
    for (
      let bracket = innermost;
      bracket && bracket.start >= this.#since;
      bracket = bracket.outer
    ) {
      open.unshift(closers[bracket.kind]!);
    }
    let overshoot = 0;
    if (next !== undefined && roles[next] === Role.Opener) open.push(closers[next]!);
    if (next !== undefined && roles[next] === Role.Closer && open.pop() === undefined) overshoot++;
    let shared = 0;
    while (shared < open.length && open[shared] === this.#wanted[shared]) shared++;
    return open.length + this.#wanted.length - 2 * shared + overshoot;
  }
}
