// Edits that add or drop a bracket near the error.
import { TokenStream } from "#lexer";
import { EOF, type TokenKind } from "#syntax";
import type { Engine } from "../engine/engine.js";
import type { Failure } from "../engine/failure.js";
import { indentOfLine, NO_INDENT } from "../engine/lines.js";
import * as Role from "../engine/role.js";
import type { OpenBracket } from "../engine/state.js";
import { TUNING } from "../tuning.js";
import type { Edit } from "./edit.js";
import { isIndent } from "./layout.js";
import { deletion, insertionsAt, isDoubled } from "./one-token.js";
import { lineStartOf, nextLineOf, type Scene } from "./scene.js";

/** Drops an opener that is still open at the error. */
export function strayOpeners(scene: Scene): Edit[] {
  const edits: Edit[] = [];
  for (
    let open = scene.failure.bracket;
    open && open.start >= scene.tokens[0]!.start;
    open = open.outer
  ) {
    const site = scene.tokens.findIndex(
      ({ start, end }) => start === open.start && end === open.end,
    );
    if (site < 0 || scene.tokens[site + 1]!.indent !== NO_INDENT) continue;
    const isTwice = site < scene.error && isDoubled(scene, site + 1);
    edits.push(deletion(scene, isTwice ? site + 1 : site));
  }
  return edits;
}

/** Drops a closer that stands out of line, or in the middle of a line though its opener ends one. */
export function strayClosers(scene: Scene): Edit[] {
  const { tokens, error, p } = scene;
  return tokens.slice(0, error).flatMap(({ kind, indent, seen }, site) => {
    if (p.grammar.roles[kind] !== Role.Closer) return [];
    const opener = seen!.failure.bracket?.start ?? -1;
    const isAcrossLines = opener < tokens[lineStartOf(tokens, site)]!.start;
    return (indent === NO_INDENT ? isAcrossLines : seen!.isMisfit) ? [deletion(scene, site)] : [];
  });
}

/** Drops a closer in the middle of a line that has ended a block, though the block's lines go on. */
export function earlyClosers(scene: Scene): Edit[] {
  const { p, tokens, error } = scene;
  return strayClosers(scene).filter(({ from }) => {
    const next = nextLineOf(tokens, from);
    const { indent } = tokens[lineStartOf(tokens, from)]!;
    const level = indentOfLine(p.text, tokens[from]!.seen!.failure.bracket?.start ?? 0);
    return (
      next <= error &&
      indent > level &&
      tokens[next]!.indent === indent &&
      tokens[next]!.seen!.isMisfit
    );
  });
}

/** Inserts both ends of the pair that the grammar asks for at the error. */
export function emptyPair({ p, error, failure: { required } }: Scene): Edit[] {
  const { roles, closers, kinds } = p.grammar;
  if (required === undefined || roles[required] !== Role.Opener || !kinds[required]!.literal)
    return [];
  const insert = [required, closers[required] as TokenKind];
  return [{ from: error, to: error, insert, cost: TUNING.insertion + TUNING.certainty }];
}

/** Inserts an opener somewhere on the line up to the token at `end`. */
export function lostOpeners(scene: Scene, end: number): Edit[] {
  const { tokens, p } = scene;
  const first = Math.max(lineStartOf(tokens, Math.max(0, end - 1)), end - TUNING.sites * 2);
  const edits: Edit[] = [];
  for (let site = end; site >= first; site--) edits.push(...insertionsAt(scene, site));
  return edits.filter(({ insert }) => p.grammar.roles[insert[0]!] === Role.Opener);
}

/** Whether the outermost bracket like `bracket` that is open at an error is never closed. */
export function lacksCloser(
  p: Engine,
  failure: Failure,
  bracket: OpenBracket | undefined,
): boolean {
  if (!bracket || isIndent(p, bracket)) return false;
  const { closers, program } = p.grammar;
  const closer = closers[bracket.kind];
  let depth = 0;
  let outermost = bracket;
  for (let open = failure.bracket; open; open = open.outer) {
    if (closers[open.kind] === closer && open.end > open.start) outermost = open;
  }
  const stream = new TokenStream(program, p.text, p.session.foreign);
  stream.seek(outermost.end, outermost.state);
  for (let kind = stream.next(); kind !== EOF && depth >= 0; kind = stream.next()) {
    depth += Number(closers[kind] === closer) - Number(kind === closer);
  }
  stream.close();
  return depth >= 0;
}
