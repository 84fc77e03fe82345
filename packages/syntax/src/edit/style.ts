import type { SyntaxNode } from "../elements.js";
import { type PackedGreen, packToken } from "../green.js";
import type { KindInfo } from "../kinds.js";
import type { RedNode } from "../red.js";
import { isLayout, lastLine } from "./whitespace.js";

const SAMPLE_ELEMENTS = 400;
const LOOK_BACK = 100;
const DEFAULT_UNIT = "  ";
/** How lexers name the token for a line break. */
export const LINE_BREAK_NAME = /newline|linebreak|^(nl|eol)$/i;

/** How a file is laid out, judged from a sample near one place and another at its start. */
export class Style {
  private seenLineEnd: string | undefined;
  private seenPadding: boolean | undefined;
  /** How often each step of indentation was seen. */
  private readonly steps = new Map<string, number>();
  private spaceKind: number | undefined;
  private breakKind: number | undefined;
  private breaksHoldSpaces = false;
  private readonly kinds: readonly KindInfo[];

  constructor(node: SyntaxNode, near: number) {
    this.kinds = (node as RedNode).placement.source.kinds;
    if (near - LOOK_BACK > node.start) this.sample(node, near - LOOK_BACK);
    this.sample(node, node.start);
  }

  get lineEnd(): string {
    return this.seenLineEnd ?? "\n";
  }

  /** What follows a separator within a line. */
  get padding(): string {
    return this.seenPadding === false ? "" : " ";
  }

  get isIndented(): boolean {
    return this.steps.size > 0;
  }

  /** Whether line breaks are tokens that the grammar sees, so that one cannot go just anywhere. */
  get hasHardBreaks(): boolean {
    const kind = this.lineBreakKind;
    return kind !== undefined && !this.kinds[kind]!.isTrivia;
  }

  /** One level of indentation. */
  get unit(): string {
    return [...this.steps].sort((a, b) => b[1] - a[1])[0]?.[0] ?? DEFAULT_UNIT;
  }

  /** Cuts white space into tokens as the file's lexer seems to. */
  tokens(space: string): PackedGreen[] {
    const spaceKind = this.spaceKind ?? this.named(/space|blank|^ws$/i) ?? this.breakKind;
    const breakKind = this.lineBreakKind ?? spaceKind;
    const pattern =
      spaceKind === breakKind ? /\s+/g : this.breaksHoldSpaces ? /[\r\n]\s*|.+/g : /\r\n|.+|\s/g;
    return (space.match(pattern) ?? []).flatMap((text) => {
      const kind = (/[\r\n]/.test(text) ? breakKind : spaceKind) ?? this.named(/./);
      return kind === undefined ? [] : [packToken(this.kinds, kind, text)];
    });
  }

  private get lineBreakKind(): number | undefined {
    const isBreak = ({ isToken, name }: KindInfo) => isToken && LINE_BREAK_NAME.test(name);
    return this.breakKind ?? this.named(LINE_BREAK_NAME) ?? this.kinds.find(isBreak)?.kind;
  }

  private named(pattern: RegExp): number | undefined {
    return this.kinds.find(({ isTrivia, name }) => isTrivia && pattern.test(name))?.kind;
  }

  private sample(node: SyntaxNode, from: number): void {
    const cursor = node.cursor();
    let indentation = from === node.start ? "" : undefined;
    let previous = "";
    let space = "";
    for (let seen = 0; seen < SAMPLE_ELEMENTS && cursor.next() && cursor.skipTo(from); seen++) {
      if (!cursor.isToken) continue;
      const { kind, text } = cursor;
      if (isLayout(this.kinds[kind]!.isTrivia, text)) {
        this.noteSpace(kind, text);
        space += text;
        continue;
      }
      const next = lastLine(space);
      if (next !== space || /[\r\n]$/.test(previous)) {
        this.noteStep(indentation, next);
        indentation = next;
      } else if (previous === "," || previous === ":") this.seenPadding ??= space !== "";
      previous = text;
      space = "";
    }
  }

  private noteSpace(kind: number, text: string): void {
    const lineEnd = /\r\n?|\n/.exec(text)?.[0];
    if (lineEnd === undefined) this.spaceKind ??= kind;
    else {
      this.seenLineEnd ??= lineEnd;
      this.breakKind ??= kind;
      this.breaksHoldSpaces ||= /[ \t]/.test(text);
    }
  }

  private noteStep(outer: string | undefined, inner: string): void {
    if (outer === undefined || inner === outer || !inner.startsWith(outer)) return;
    const step = inner.slice(outer.length);
    this.steps.set(step, (this.steps.get(step) ?? 0) + 1);
  }
}
