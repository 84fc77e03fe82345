import { UNKNOWN } from "#syntax";
import type { Fix } from "../diagnostic.js";
import { describeToken, singleFix } from "../engine/failure.js";
import * as Role from "../engine/role.js";
import { TUNING } from "../tuning.js";
import type { Candidate, Judge } from "./judge.js";
import { isDoubled } from "./one-token.js";
import type { Scene } from "./scene.js";
import { vocabularyOf } from "./spelling.js";

/** The fix for the best repair, unless another that gives other text is about as likely. */
export function sureFix({ scene, best, candidates }: Judge): Fix | undefined {
  const fix = best!.isConvincing ? fixFor(scene, best!) : undefined;
  if (!fix) return undefined;
  const outcome = tokensAfter(scene, best!);
  const isRival = (it: Candidate) =>
    it.score < best!.score + TUNING.certainty &&
    !it.edit.fence &&
    tokensAfter(scene, it) !== outcome;
  return candidates.some(isRival) ? undefined : fix;
}

/** A repair as a change to the text, if it invents no name or value and throws none away. */
export function fixFor(scene: Scene, { edit, repair }: Candidate): Fix | undefined {
  const { p, tokens, error } = scene;
  const { text, grammar } = p;
  const { kinds, roles } = grammar;
  const { sorts } = vocabularyOf(grammar);
  if (edit.fence || repair.isUnlexed || edit.to - edit.from > 1) return undefined;
  if (edit.insert.some((kind) => sorts[kind] === "value")) return undefined;
  const spelling = edit.insert.map((kind) => kinds[kind]!.literal).join("");
  const { start, end } = repair;
  const token = tokens[edit.from]!;
  if (end === start) {
    if (edit.insert.length > 1 && edit.insert.some((it) => roles[it] !== Role.Closer))
      return undefined;
    const at = repair.isLeading ? start : token.seen!.failure.previousEnd;
    const isWord = sorts[edit.insert[0]!] === "keyword";
    const before =
      !repair.isLeading && (isWord || (/^[={-]/.test(spelling) && /\s/.test(text.charAt(at))));
    const after = isWord && /\S/.test(text.charAt(at));
    const inserted = `${before ? " " : ""}${spelling}${after ? " " : ""}`;
    return singleFix(`Insert \`${spelling}\``, { start: at, end: at, text: inserted });
  }
  const removed = describeToken(grammar, text, token);
  if (spelling !== "") {
    return singleFix(`Replace ${removed} with \`${spelling}\``, { start, end, text: spelling });
  }
  const isNoise =
    token.kind === UNKNOWN
      ? /^[\p{C}\p{Z},;]+$/u.test(text.slice(start, end))
      : sorts[token.kind] === "separator";
  if (!isDoubled(scene, edit.from) && !(isNoise && edit.from === error)) return undefined;
  // Taking the token out must not join its neighbours.
  const joins = /\w/.test(text.charAt(start - 1)) && /\w/.test(text.charAt(end));
  return singleFix(`Remove ${removed}`, { start, end, text: joins ? " " : "" });
}

function tokensAfter({ tokens }: Scene, { edit: { from, to, insert } }: Candidate): string {
  return tokens
    .map(({ kind }) => kind)
    .toSpliced(from, to - from, ...insert)
    .join();
}
