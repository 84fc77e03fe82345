// A fix is offered only for a repair that has no close rival, so those must all be known.
import { NO_INDENT } from "../engine/lines.js";
import * as Role from "../engine/role.js";
import { TUNING } from "../tuning.js";
import { strayOpeners } from "./brackets.js";
import type { Edit } from "./edit.js";
import { fixFor } from "./fix.js";
import { lostFirstWords, reindentations } from "./indentation.js";
import type { Judge } from "./judge.js";
import { editsAtSites, insertion, insertionsAt, likelyInsertion } from "./one-token.js";
import { lineStartAfter, lineStartOf, type Scene } from "./scene.js";
import { vocabularyOf } from "./spelling.js";

/** Tries the repairs that could be about as likely as the best. */
export function tryRivals(judge: Judge): void {
  const { best, scene } = judge;
  if (!best?.isConvincing || !fixFor(scene, best)) return;
  const isEvident = best.edit.cost + TUNING.certainty <= TUNING.insertion - TUNING.spacing;
  if (best.repair.margin) {
    judge.tryAll([...reindentations(scene), ...lostFirstWords(scene)], TUNING.certainty);
  } else if (!isEvident) judge.tryAll(rivalsOf(scene, best.edit), TUNING.certainty);
}

function rivalsOf(scene: Scene, { from, to, insert, isLeading, cost }: Edit): Edit[] {
  const { p, tokens } = scene;
  const isInsertion = to === from;
  const endsLine = isInsertion && tokens[lineStartAfter(scene, from)]!.indent !== NO_INDENT;
  if (endsLine && insert.length > 1) return [];
  const first = lineStartOf(tokens, Math.max(0, from - 1));
  if (isLeading) {
    const { keywords } = vocabularyOf(p.grammar);
    const leaders = keywords.map((kind) => asRival(likelyInsertion(scene, from, kind, true), cost));
    return [...leaders, ...insertionsAt(scene, from)];
  }
  if (endsLine) {
    // What is missing at the end of a line can be mistaken for the same thing earlier in it.
    const sites = Array.from({ length: from - first }, (_, at) => first + at).filter(
      (it) => it > 0,
    );
    const isCloser = p.grammar.roles[insert[0]!] === Role.Closer;
    return [
      ...sites.map((site) => insertion(scene, site, insert[0]!)),
      ...(isCloser ? strayOpeners(scene) : insertionsAt(scene, from)),
    ];
  }
  const { marks } = vocabularyOf(p.grammar);
  return [
    ...editsAtSites(scene),
    ...strayOpeners(scene),
    ...(isInsertion ? marks.map((kind) => asRival(likelyInsertion(scene, from, kind), cost)) : []),
    ...splitWords(scene, first, insert),
  ];
}

/** A mark that the grammar has not asked for may well have been meant, but must not win. */
function asRival(edit: Edit, best: number): Edit {
  return { ...edit, cost: Math.max(edit.cost, best + TUNING.distance) };
}

/** An opener that was lost between two words leaves one word, as in `hashvalue)`. */
function splitWords({ p, tokens, error }: Scene, first: number, [kind]: Edit["insert"]): Edit[] {
  const { name, sorts } = vocabularyOf(p.grammar);
  if (name === undefined || kind === undefined || sorts[kind] !== "opener") return [];
  return tokens.slice(first, error + 1).flatMap((token, at) => {
    if (token.kind !== name || token.end - token.start < 2) return [];
    const from = first + at;
    return [
      { from, to: from + 1, insert: [name, kind, name], cost: TUNING.insertion + TUNING.distance },
    ];
  });
}
