/*
 * Finds where an element in code ends when it has no end tag.
 *
 * Content takes almost any text, so it would swallow the code below. Where the layout suggests that
 * code resumes, the content is first tried on. If it gets to an end tag the layout was only odd, so
 * valid text is never cut.
 */
import { EOF, type TokenKind } from "#syntax";
import { defineContext } from "../../context.js";
import type { Engine } from "../../engine/engine.js";
import {
  indentBefore,
  indentOfLine,
  lineStartNear,
  MAX_LINE,
  NO_INDENT,
} from "../../engine/lines.js";
import * as Role from "../../engine/role.js";
import { speculate } from "../../engine/speculation.js";
import type { Rule } from "../../parser.js";
import type { NamedPairsOptions } from "./options.js";

/** The content has been seen to reach an end tag, so the layout need not be asked again. */
const TRUSTED = NO_INDENT - 1;
/** The indentation of the line on which the outermost element starts. */
export const MARGIN = defineContext(TRUSTED);

/** Each try may read all the text, so below this many errors the layout alone decides. */
const MAX_TRIED = 8;

const SPACE = /\s*/y;
const REST_OF_LINE = new RegExp(`.{0,${MAX_LINE}}`, "y");

/** Tells content from the code after it. */
export class Edge {
  /** `reachesEndTag` reads content from the current token on, and says whether an end tag ends it. */
  constructor(
    private readonly options: NamedPairsOptions,
    private readonly reachesEndTag: Rule<boolean>,
  ) {}

  /** Whether code resumes at the current token, which would otherwise be an item. */
  isHere(p: Engine): boolean {
    const role = p.grammar.roles[p.kind];
    if (p.pending > 0 || p.speculating > 0) return role === Role.Closer;
    if (role === Role.Closer) return (p.spoil(), !this.#isStray(p, p.scanner.start));
    const isSuspect = this.#isOutside(p, p.scanner.start) || this.#codeIn(p) === 0;
    return isSuspect && this.#isUnclosed(p);
  }

  /** Shortens the current token if it is the last piece of text, and has taken in some code. */
  trim(p: Engine): void {
    const length = p.pending > 0 || p.speculating > 0 ? -1 : this.#codeIn(p);
    if (length > 0 && this.#isUnclosed(p)) p.retag(p.kind, length);
  }

  #isUnclosed(p: Engine): boolean {
    p.spoil();
    if ((p.problems?.count ?? 0) >= MAX_TRIED) return true;
    if (!speculate(p, this.reachesEndTag, false).succeeded) return true;
    p.setContext(MARGIN, TRUSTED);
    return false;
  }

  /** Where the `)` or `;` of `f(<a>b);` is in the current token, or -1 if more content follows. */
  #codeIn(p: Engine): number {
    const { text, scanner, grammar, brackets } = p;
    if (grammar.roles[p.kind] !== Role.Plain || p.context(MARGIN) === TRUSTED) return -1;
    const next = skipSpace(p, scanner.end);
    const isAtCloser = this.#startsItemCloser(p, next);
    const isLast = isAtCloser
      ? !this.#isStray(p, next)
      : next === text.length || this.#isOutside(p, next);
    if (!isLast) return -1;
    p.spoil();
    const piece = p.currentText();
    const last = piece.trimEnd().length - 1;
    if (brackets) {
      const closer = grammar.closers[brackets.kind] as TokenKind;
      const [open, close] = [literalOf(p, brackets.kind), literalOf(p, closer)];
      for (let index = 0, depth = 0; index <= last; index++) {
        if (piece[index] === open) depth++;
        else if (piece[index] === close && --depth < 0) return index;
      }
      if (piece[last] === "," && isBetweenCommas(p, closer)) return last;
    }
    return piece[last] === ";" ? last : -1;
  }

  /** Whether a line starts at `offset` that is not indented as content, and not with a tag. */
  #isOutside(p: Engine, offset: number): boolean {
    const indent = indentBefore(p.text, offset);
    if (indent === NO_INDENT || indent > p.context(MARGIN)) return false;
    return !p.text.startsWith(literalOf(p, this.options.start.open), offset);
  }

  #startsItemCloser(p: Engine, offset: number): boolean {
    for (const kind of this.options.first) {
      const isCloser = p.grammar.roles[kind] === Role.Closer;
      if (isCloser && p.text.startsWith(literalOf(p, kind), offset)) return true;
    }
    return false;
  }

  /** Whether a closer has more content after it, and so is not that of a bracket in the code. */
  #isStray(p: Engine, offset: number): boolean {
    const { text, brackets, grammar } = p;
    p.spoil();
    if (this.#isOutside(p, offset) || indentOfLine(text, offset) < p.context(MARGIN)) return false;
    const line = lineStartNear(text, offset);
    for (let open = brackets; open && open.start >= line; open = open.outer) {
      if (text.startsWith(literalOf(p, grammar.closers[open.kind]!), offset)) return false;
    }
    REST_OF_LINE.lastIndex = offset;
    const rest = REST_OF_LINE.exec(text)![0];
    const below = skipSpace(p, offset + rest.length);
    const endTag = literalOf(p, this.options.end.open);
    if (rest.includes(endTag)) return true;
    const margin = p.context(MARGIN) - Number(text.startsWith(endTag, below));
    return below < text.length && indentOfLine(text, below) > margin;
  }
}

/** Whether the element is directly in a list that has commas and ends at `closer`. */
function isBetweenCommas({ awaited, grammar }: Engine, closer: TokenKind): boolean {
  const comma = grammar.kinds.find(({ literal }) => literal === ",")?.kind as TokenKind | undefined;
  // The element may be in a list of its own.
  const lists = [awaited?.rule, awaited?.outer?.rule];
  return comma !== undefined && lists.some((it) => it?.has(comma) && it.has(closer));
}

function literalOf({ grammar }: Engine, kind: number): string {
  return (kind !== EOF && grammar.kinds[kind]!.literal) || "\0";
}

function skipSpace({ text, scanner }: Engine, offset: number): number {
  SPACE.lastIndex = offset;
  SPACE.test(text);
  scanner.extendReach(SPACE.lastIndex + 2);
  return SPACE.lastIndex;
}
