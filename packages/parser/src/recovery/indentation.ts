// Where the lexer makes tokens of the layout, the slip may be the indentation of one line.
import { EOF } from "#syntax";
import { marginAt, NO_INDENT } from "../engine/lines.js";
import * as Role from "../engine/role.js";
import { TUNING } from "../tuning.js";
import type { Edit } from "./edit.js";
import { isBlank } from "./layout.js";
import { lineEndBefore, lineStartAfter, lineStartOf, nextLineOf, type Scene } from "./scene.js";
import { vocabularyOf } from "./spelling.js";

/** Moves the line of the error, or one above it, to a level that the lines around it have. */
export function reindentations(scene: Scene): Edit[] {
  const { p, tokens, error } = scene;
  const line = lineStartAfter(scene, error);
  const gap = lineEndBefore(scene, line);
  const { kind, indent } = tokens[line]!;
  const isAtLineBreak = /[\r\n]/.test(p.text.slice(tokens[error]!.start, tokens[error]!.end));
  if (gap === line || indent === NO_INDENT || isAtLineBreak || p.session.foreign) return [];

  const margins = new Margins(scene, gap);
  const own = margins.of(line);
  const above = lineStartOf(tokens, Math.max(0, gap - 1));
  const header = tokens.findLastIndex(
    (token, at) => at < line && token.indent !== NO_INDENT && token.indent < indent,
  );
  const outer = margins.levels.filter((level) => level.length < own.length);
  return [
    ...(kind === EOF ? [] : moveLineOfError(scene, line, margins)),
    ...(header >= 0 && header !== above ? margins.move(header, own) : []),
    ...margins.move(above, own),
    // A header that lines up with a block is more likely to be waiting for its body.
    ...outer.flatMap((margin) =>
      margins.move(above, margin, margins.isOnGrid(above) ? TUNING.unfinished : TUNING.evidentSlip),
    ),
  ];
}

/** Makes up a header for a whole block that has none, so that its lines stay together. */
export function lostHeaders({ p, tokens, error, failure }: Scene): Edit[] {
  const { keywords, name, marks } = vocabularyOf(p.grammar);
  const lineBreak = tokens[error - 1];
  const isAtIndent =
    p.grammar.roles[failure.kind] === Role.Opener && isBlank(p.text, failure.start, failure.end);
  if (!isAtIndent || !lineBreak || !isBlank(p.text, lineBreak.start, lineBreak.end)) return [];
  const { kind: newline } =
    tokens.findLast((it, at) => at < error && it.end > it.start) ?? lineBreak;
  const end = [...marks.filter((kind) => p.grammar.kinds[kind]!.literal === ":"), newline];
  const heads = keywords.map((keyword) => (name === undefined ? [keyword] : [keyword, name]));
  const cost = TUNING.unfinished + TUNING.guess;
  return heads.map((head) => ({ from: error, to: error, insert: [...head, ...end], cost }));
}

/** The lexer may take a line that lost its first word for a block of its own, or for a stray line. */
export function lostFirstWords(scene: Scene): Edit[] {
  const { p, tokens, error } = scene;
  const line = lineStartOf(tokens, error);
  const gap = lineEndBefore(scene, line);
  if (gap === line || tokens[line]!.indent % 2 !== 1 || p.session.foreign) return [];
  const margins = new Margins(scene, gap);
  return margins.move(line, margins.of(line).slice(0, -1)).slice(1);
}

function moveLineOfError(scene: Scene, line: number, margins: Margins): Edit[] {
  const { p, tokens, error } = scene;
  const { levels, step } = margins;
  const own = margins.of(line);
  const { holder } = tokens[lineEndBefore(scene, line)]!.seen!;
  const isAdrift = holder?.loop.mayStart(tokens[line]!.kind) === false || !levels.includes(own);
  const likely = levels.filter((level) => level.length < own.length || isAdrift);
  const next = nextLineOf(tokens, line);
  const opensBlock = next > line && p.grammar.roles[tokens[next - 1]!.kind] === Role.Opener;
  if (opensBlock && lineEndBefore(scene, next) < next) likely.push(margins.of(next));
  const edits = likely.flatMap((margin) => margins.move(line, margin));
  // A half-typed header must not take the line below for its body, unless more goes wrong without that.
  return error === line ? [...edits, ...margins.move(line, own + step, TUNING.unfinished)] : edits;
}

/** The margins of the blocks that are open at a line break. */
class Margins {
  readonly levels: string[];
  /** What one level of indentation looks to be. */
  readonly step: string;

  constructor(
    private readonly scene: Scene,
    lineBreak: number,
  ) {
    const { items } = scene.tokens[lineBreak]!.seen!;
    this.levels = [...new Set(["", ...items.map(({ start }) => marginAt(scene.p.text, start))])];
    const [, first = "    "] = this.levels;
    this.step = first.includes("\t") ? "\t" : first.length === 2 ? first : "    ";
  }

  of(line: number): string {
    return marginAt(this.scene.p.text, this.scene.tokens[line]!.start);
  }

  isOnGrid(line: number): boolean {
    return this.of(line).length % this.step.length === 0;
  }

  /** A first word that was lost leaves its space behind, so one is tried along with the margin. */
  move(line: number, margin: string, slip: number = TUNING.evidentSlip): Edit[] {
    const own = this.of(line);
    const from = lineEndBefore(this.scene, line);
    if (own === margin || from === line) return [];
    const cost = slip + this.#oddnessOf(line, margin);
    const edit = { from, to: line, insert: [], margin, cost };
    if (own !== `${margin} `) return [edit];
    const { keywords, name } = vocabularyOf(this.scene.p.grammar);
    const leaders = (name ? [...keywords, name] : keywords).map((kind) => {
      return { ...edit, insert: [kind], cost: cost + TUNING.furtherToken };
    });
    return [edit, ...leaders];
  }

  /** A line is most likely to belong on the grid of steps, near where it is, and one step above its body. */
  #oddnessOf(line: number, { length }: string): number {
    const { tokens } = this.scene;
    const step = this.step.length;
    const own = this.of(line).length;
    const below = this.of(nextLineOf(tokens, line)).length;
    return (
      (length % step === 0 ? 0 : TUNING.spacing) +
      (this.isOnGrid(line) ? TUNING.guess : 0) +
      (below > length + step ? TUNING.spacing : 0) +
      TUNING.distance * Math.abs(own - length)
    );
  }
}
