import { sharedEnds } from "#ide";
import type {
  ClientCapabilities,
  SemanticTokens,
  SemanticTokensDelta,
  SemanticTokensLegend,
} from "vscode-languageserver";
import type { TextRange } from "whitebeam";
import { HIGHLIGHT_MODIFIERS, HIGHLIGHT_TYPES, type HighlightType } from "whitebeam/ide";
import { widthOf } from "./columns.js";
import type { Document } from "./document.js";
import { highlightWithNames } from "./names/styles.js";

/** The numbers that make up one token: line, column, length, type and modifiers. */
const TOKEN_SIZE = 5;
/** The protocol does not define these, so only a client that names them gets them. */
const UNUSUAL: readonly string[] = ["label", "literal", "punctuation", "invalid"];
/** What to send in place of a type that the client does not know. */
const STAND_INS: Partial<Record<HighlightType, HighlightType>> = {
  ...{ class: "type", enum: "type", interface: "type", struct: "type", typeParameter: "type" },
  ...{ parameter: "variable", property: "variable", enumMember: "variable", label: "variable" },
  ...{ method: "function", macro: "function", decorator: "macro" },
  ...{ modifier: "keyword", literal: "keyword", regexp: "string" },
};

/** Encodes highlights in the terms that one client knows. */
export class TokenEncoder {
  readonly legend: SemanticTokensLegend;
  readonly #typeIndex = new Map<HighlightType, number>();
  readonly #takesMultiline: boolean;
  /** For each document, the whole file's tokens as they were last sent. */
  readonly #sent = new WeakMap<Document, Required<SemanticTokens>>();
  #results = 0;

  constructor(client: ClientCapabilities) {
    const { tokenTypes, tokenModifiers, multilineTokenSupport } =
      client.textDocument?.semanticTokens ?? {};
    // An empty list says nothing about what the client knows.
    const types = HIGHLIGHT_TYPES.filter((type) =>
      tokenTypes?.length ? tokenTypes.includes(type) : !UNUSUAL.includes(type),
    );
    const modifiers = HIGHLIGHT_MODIFIERS.filter(
      (modifier) => !tokenModifiers?.length || tokenModifiers.includes(modifier),
    );
    this.legend = { tokenTypes: types, tokenModifiers: modifiers };
    this.#takesMultiline = multilineTokenSupport === true;
    for (const type of HIGHLIGHT_TYPES) {
      let known: HighlightType | undefined = type;
      while (known && !types.includes(known)) known = STAND_INS[known];
      if (known) this.#typeIndex.set(type, types.indexOf(known));
    }
  }

  full(document: Document): Required<SemanticTokens> {
    const { data } = this.range(document, { start: 0, end: document.text.length });
    const tokens = { resultId: String(++this.#results), data };
    this.#sent.set(document, tokens);
    return tokens;
  }

  /** What has changed since a result, or everything if that is not the last one sent. */
  delta(document: Document, previousResultId: string): SemanticTokens | SemanticTokensDelta {
    const previous = this.#sent.get(document);
    const { resultId, data } = this.full(document);
    if (!previous || previous.resultId !== previousResultId) return { resultId, data };
    // Some clients take only edits of whole tokens.
    const { head, tail } = sharedEnds(previous.data, data);
    const [start, kept] = [head - (head % TOKEN_SIZE), tail - (tail % TOKEN_SIZE)];
    const deleteCount = previous.data.length - kept - start;
    const added = data.slice(start, data.length - kept);
    const isSame = deleteCount === 0 && added.length === 0;
    return { resultId, edits: isSame ? [] : [{ start, deleteCount, data: added }] };
  }

  range(document: Document, range: TextRange): SemanticTokens {
    const { text, encoding } = document;
    const data: number[] = [];
    let last = { line: 0, character: 0 };
    const add = (start: number, end: number, type: number, modifiers: number) => {
      if (start >= end) return;
      const at = document.positionAt(start);
      const column = at.line === last.line ? at.character - last.character : at.character;
      const length =
        encoding === "utf-16" ? end - start : widthOf(text.slice(start, end), encoding);
      data.push(at.line - last.line, column, length, type, modifiers);
      last = at;
    };

    let lineEnd = -1;
    for (const { start, end, type: name, modifiers } of highlightWithNames(document, range)) {
      const type = this.#typeIndex.get(name);
      if (type === undefined) continue;
      const bits = this.#bitsOf(modifiers);
      if (start > lineEnd) lineEnd = document.lineSpan(document.lineAt(start)).end;
      if (end <= lineEnd) add(start, end, type, bits);
      else
        for (const piece of this.#pieces(document, start, end, range))
          add(piece.start, piece.end, type, bits);
    }
    return { data };
  }

  /** A token that runs over a line end: whole, or else its lines that lie in `range`. */
  *#pieces(document: Document, start: number, end: number, range: TextRange): Iterable<TextRange> {
    if (this.#takesMultiline) {
      // A token may begin with the LF of a CRLF, or end with the CR, where no position can point.
      const isLineEnd = (offset: number) => /[\r\n]/.test(document.text[offset]!);
      while (start < end && isLineEnd(start)) start++;
      while (start < end && isLineEnd(end - 1)) end--;
      return yield { start, end };
    }
    const lastLine = document.lineAt(Math.min(end, range.end) - 1);
    for (let line = document.lineAt(Math.max(start, range.start)); line <= lastLine; line++) {
      const span = document.lineSpan(line);
      yield { start: Math.max(start, span.start), end: Math.min(end, span.end) };
    }
  }

  #bitsOf(modifiers: readonly string[]): number {
    let bits = 0;
    for (const modifier of modifiers) {
      const index = this.legend.tokenModifiers.indexOf(modifier);
      if (index >= 0) bits |= 1 << index;
    }
    return bits;
  }
}
