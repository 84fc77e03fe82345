// The explanation that most of typing needs: an item is not finished yet.
import { EOF, type TokenKind } from "#syntax";
import { indentOfLine, isAligned, NO_INDENT } from "../engine/lines.js";
import * as Role from "../engine/role.js";
import { TUNING } from "../tuning.js";
import type { Edit } from "./edit.js";
import { isBlank, type OpenItem } from "./layout.js";
import { insertion } from "./one-token.js";
import { lineEndBefore, lineStartOf, nextLineOf, type Scene } from "./scene.js";

/** The first tokens of the lines at which an item may have ended, the earliest first. */
export function fenceSites({ tokens, error, p }: Scene): number[] {
  const sites: number[] = [];
  for (let site = 1; site < error && sites.length < TUNING.items; site++) {
    if (tokens[site]!.seen!.isMisfit) sites.push(site);
  }
  const { indent, start, end } = tokens[error]!;
  if (indent !== NO_INDENT || isBlank(p.text, start, end)) sites.push(error);
  return sites;
}

/** Ends an item before the line that starts at `site`, with its closers or with a fence. */
export function endingsAt(scene: Scene, site: number): Edit[] {
  const { tokens, p } = scene;
  const { start, end, kind } = tokens[site]!;
  const line =
    tokens[kind !== EOF && isBlank(p.text, start, end) ? nextLineOf(tokens, site) : site]!;
  const from =
    tokens[lineEndBefore(scene, site)]!.seen!.items.length > 0 ? lineEndBefore(scene, site) : site;
  const { items, failure } = tokens[from]!.seen!;
  const isCloser = p.grammar.roles[line.kind] === Role.Closer;
  // A closer at an item's own level is that item's, so it can only end those inside.
  const owners = items.filter(({ indent }) => indent >= line.indent - 1 || line.kind === EOF);
  const stray = strayItemAbove(scene, from, items);
  if (stray && !owners.includes(stray)) owners.unshift(stray);
  const edits = (isCloser ? owners : owners.slice(0, TUNING.items))
    .slice(0, TUNING.items + 1)
    .map(({ start: item }): Edit => ({
      from,
      to: from,
      insert: [],
      fence: { at: from, item },
      cost: TUNING.unfinished,
    }));
  const closers: TokenKind[] = [];
  const outermost = owners[0]?.start ?? Infinity;
  for (let open = failure.bracket; open && open.start >= outermost; open = open.outer) {
    const closer = p.grammar.closers[open.kind] as TokenKind;
    if (closers.push(closer) > TUNING.items || p.grammar.kinds[closer]!.literal === undefined)
      break;
    const edit = insertion(scene, from, closers[0]!);
    const cost = edit.cost + TUNING.furtherToken * (closers.length - 1);
    edits.push({ ...edit, insert: [...closers], cost });
  }
  return edits;
}

/** An item that is being typed left of its neighbours, so that the lines below only seem to be its own. */
function strayItemAbove({ tokens }: Scene, end: number, items: readonly OpenItem[]) {
  const { start, seen } = tokens[lineStartOf(tokens, Math.max(0, end - 1))]!;
  return seen!.isMisfit ? items.find((item) => item.start === start) : undefined;
}

/** Ends an item at the token in the way, which a list around it is waiting for. */
export function endingsAtError({ tokens, error }: Scene): Edit[] {
  const cost = TUNING.unfinished + TUNING.guess;
  return tokens[error]!.seen!.items.slice(-TUNING.items).map(({ start: item }) => {
    return { from: error, to: error, insert: [], fence: { at: error, item }, cost };
  });
}

/** Whether the token in the way may be half typed: only closers that an editor added follow on its line. */
export function isAtCaret(scene: Scene): boolean {
  const { p, tokens, error, failure } = scene;
  const rest = tokens.slice(error + 1, lineEndBefore(scene, nextLineOf(tokens, error)));
  return (
    failure.kind !== EOF &&
    rest.every(({ kind }) => /^[)\]}]$/.test(p.grammar.kinds[kind]!.literal ?? ""))
  );
}

/** Takes a word that stands alone under a block's opener for the start of its closer, or of a middle word. */
export function halfTypedWords(scene: Scene): Edit[] {
  const { p, tokens, error } = scene;
  const { kinds, closers, middleWords } = p.grammar;
  const above = lineEndBefore(scene, lineStartOf(tokens, error)) - 1;
  return [above, error].flatMap((from) => {
    const token = tokens[from];
    const bracket = token?.seen?.failure.bracket;
    if (!bracket || token.indent === NO_INDENT || tokens[from + 1]?.indent === NO_INDENT) return [];
    if (!isAligned(token.indent, indentOfLine(p.text, bracket.start))) return [];
    const word = p.text.slice(token.start, token.end);
    if (word === "") return [];
    return [closers[bracket.kind] as TokenKind, ...middleWords]
      .filter(
        (kind) =>
          kind !== token.kind && kinds[kind]!.isKeyword && kinds[kind]!.literal?.startsWith(word),
      )
      .map((kind) => ({
        from,
        to: from + 1,
        insert: [kind],
        cost: TUNING.evidentSlip + TUNING.guess,
      }));
  });
}

/** Leaves the rest of the line to the grammar's own skipping, and ends the item after it. */
export function skipsToLineEnd(scene: Scene): Edit[] {
  const { p, tokens, error } = scene;
  const next = nextLineOf(tokens, error);
  const { indent } = tokens[next]!;
  const at = lineEndBefore(scene, next);
  const endsBody =
    tokens[error]!.indent !== NO_INDENT && p.grammar.roles[tokens[error]!.kind] === Role.Closer;
  if (indent === NO_INDENT || at <= error || endsBody) return [];
  const cost = TUNING.unfinished + (isAtCaret(scene) ? TUNING.guess : TUNING.insertion);
  const { items } = tokens[error]!.seen!;
  const stray = strayItemAbove(scene, error + 1, items);
  return items
    .filter((item) => item.indent >= indent - 1 || item === stray)
    .slice(0, TUNING.items)
    .flatMap(({ start: item }) => {
      const skipping = { from: error, to: error, insert: [], fence: { at, item }, cost };
      return [skipping, { ...skipping, to: at, cost: cost + TUNING.furtherToken }];
    });
}
