// Conditions on an element's relatives. Where the answer does not depend on captures, it is kept for
// each element on the way, so that a search stays linear in a deep tree or a long list.
import { damageOf, oncePer } from "#ide";
import type { SyntaxElement } from "whitebeam";
import type { Bindings } from "./matcher.js";
import type { Subject } from "./subject.js";

/** Tries an element, or the siblings from it to `last`. */
export type Passes = (
  element: SyntaxElement,
  bindings: Bindings | undefined,
  subject: Subject,
  last?: SyntaxElement,
) => boolean;

/** The names of the conditions on relatives. */
export const RELATIONS = ["inside", "follows", "precedes", "has"] as const;

type Answers = Map<SyntaxElement, boolean>;
type Test = (element: SyntaxElement) => boolean;

/** A test for a relative that passes `test`, and lies no further than one that `stops`. */
export function relationTest(
  name: (typeof RELATIONS)[number],
  test: Passes,
  stops: Passes,
  isSelfContained: boolean,
): Passes {
  const answersOf = oncePer<Subject, Answers>(() => new Map());
  return (element, bindings, subject, last = element) => {
    const answers = isSelfContained ? answersOf(subject) : new Map();
    const passes: Test = (it) => test(it, bindings, subject);
    const isLimit: Test = (it) => stops(it, bindings, subject);
    if (name === "inside") return along(element, (it) => it.parent, passes, isLimit, answers);
    if (name === "has") {
      return runOf(element, last, subject).some((it) =>
        below(it, subject, passes, isLimit, answers),
      );
    }
    const direction = name === "follows" ? -1 : 1;
    const step = (it: SyntaxElement) => siblingOf(it, direction, subject);
    const isSound: Test = (it) => !damageOf(subject.parse).touches(it) && passes(it);
    return along(direction < 0 ? element : last, step, isSound, isLimit, answers);
  };
}

/** Whether some element on the way from `start`, which does not count itself, passes. */
function along(
  start: SyntaxElement,
  step: (element: SyntaxElement) => SyntaxElement | undefined,
  passes: Test,
  isLimit: Test,
  answers: Answers,
): boolean {
  const way: SyntaxElement[] = [];
  let answer = answers.get(start);
  for (let at = start; answer === undefined;) {
    way.push(at);
    const next = step(at);
    if (!next) answer = false;
    else if (passes(next)) answer = true;
    else answer = isLimit(next) ? false : answers.get((at = next));
  }
  for (const element of way) answers.set(element, answer);
  return answer;
}

/** Whether some descendant of `top` passes. */
function below(
  top: SyntaxElement,
  { anatomy }: Subject,
  passes: Test,
  isLimit: Test,
  answers: Answers,
): boolean {
  if (top.isToken || answers.has(top)) return answers.get(top) ?? false;
  const open = [top];
  for (let at = top.firstChildOrToken; open.length > 0;) {
    if (!at) {
      const finished = open.pop()!;
      answers.set(finished, false);
      at = finished.nextSiblingOrToken;
      continue;
    }
    const isPart = !anatomy.isLayout(at);
    const isFound = isPart && passes(at);
    const goesIn = isPart && !isFound && !at.isToken && !isLimit(at);
    if (isFound || (goesIn && answers.get(at))) {
      for (const node of open) answers.set(node, true);
      return true;
    }
    if (goesIn && !at.isToken && !answers.has(at)) {
      open.push(at);
      at = at.firstChildOrToken;
    } else at = at.nextSiblingOrToken;
  }
  return false;
}

function siblingOf(element: SyntaxElement, direction: 1 | -1, { anatomy }: Subject) {
  let at: SyntaxElement | undefined = element;
  do at = direction < 0 ? at.previousSiblingOrToken : at.nextSiblingOrToken;
  while (at && (anatomy.isLayout(at) || anatomy.isSeparator(at)));
  return at;
}

function runOf(first: SyntaxElement, last: SyntaxElement, subject: Subject): SyntaxElement[] {
  const run = [first];
  while (run.at(-1) !== last) run.push(siblingOf(run.at(-1)!, 1, subject) ?? last);
  return run;
}
