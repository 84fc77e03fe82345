import { difference } from "#ide";
import type {
  Position,
  Range,
  TextDocumentContentChangeEvent,
  TextDocumentItem,
  TextEdit,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { ColumnEncoding, Parse, TextChange, TextRange } from "whitebeam";
import type { LanguageChoice, LanguageSupport } from "whitebeam/ide";
import { ChangeLog } from "./changes.js";
import { LineColumns } from "./columns.js";

/** An open document. It follows the editor, so all of its members speak of the latest text. */
export interface ServerDocument {
  readonly uri: string;
  readonly version: number;
  readonly support: LanguageSupport;
  readonly text: string;
  /** The parse of the text. It is brought up to date, incrementally, when it is read. */
  readonly parse: Parse;
  /** The offset of a position in the client's encoding. One out of range gives the nearest. */
  offsetAt(position: Position): number;
  /** The position of an offset, in the client's encoding. */
  positionAt(offset: number): Position;
  /** The protocol's form of a node, a token or any other range. */
  rangeOf(range: TextRange): Range;
  /** The protocol's form of a change, such as one from the tree editor. */
  editOf(change: TextChange): TextEdit;
}

/** The implementation of `ServerDocument`. The text never depends on a parse having worked. */
export class Document implements ServerDocument {
  readonly uri: string;
  readonly support: LanguageSupport;
  version: number;
  readonly #entry: string;
  readonly #buffer: TextDocument;
  readonly #columns = new Map<number, LineColumns>();
  #parse: Parse | undefined;
  #unparsed = new ChangeLog();

  constructor(
    { uri, languageId, version, text }: TextDocumentItem,
    { support, entry }: LanguageChoice,
    readonly encoding: ColumnEncoding,
  ) {
    this.uri = uri;
    this.version = version;
    this.support = support;
    this.#entry = entry;
    this.#buffer = TextDocument.create(uri, languageId, version, text);
  }

  get text(): string {
    return this.#buffer.getText();
  }

  get parse(): Parse {
    const { text } = this;
    if (!this.#parse) this.#parse = this.support.language.parse(text, { entry: this.#entry });
    else if (this.#unparsed.isEmpty) return this.#parse;
    else this.#parse = this.#parse.edit(this.#unparsed.changesTo(text), text);
    this.#unparsed = new ChangeLog();
    return this.#parse;
  }

  /** Makes one of the editor's changes, and gives it in the offsets of the text before. */
  apply(event: TextDocumentContentChangeEvent): TextChange {
    const { text } = event;
    if (typeof text !== "string") throw new TypeError("a change needs a `text`");
    const span = "range" in event && event.range ? this.spanOf(event.range) : undefined;
    const change = span ? { ...span, text } : difference(this.text, text);
    const at = (offset: number) => this.#buffer.positionAt(offset);
    const range = span && { start: at(span.start), end: at(span.end) };
    TextDocument.update(this.#buffer, [range ? { range, text } : { text }], this.version);
    this.#columns.clear();
    this.#unparsed.add(change);
    return change;
  }

  offsetAt({ line, character }: Position): number {
    if (!Number.isInteger(line) || !Number.isInteger(character)) {
      throw new TypeError("a position needs a whole `line` and `character`");
    }
    if (this.encoding !== "utf-16") character = this.#columnsOf(line).toUnits(character);
    return this.#buffer.offsetAt({ line, character });
  }

  positionAt(offset: number): Position {
    const position = this.#buffer.positionAt(offset);
    if (this.encoding === "utf-16") return position;
    const { line, character } = position;
    return { line, character: this.#columnsOf(line).toColumn(character) };
  }

  rangeOf({ start, end }: TextRange): Range {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }

  /** The offsets of a range of the protocol, whichever way round it is. */
  spanOf(range: Range): TextRange {
    const [one, other] = [this.offsetAt(range.start), this.offsetAt(range.end)];
    return { start: Math.min(one, other), end: Math.max(one, other) };
  }

  editOf({ start, end, text }: TextChange): TextEdit {
    // No position lies within a CRLF or a surrogate pair, so an edit takes in the other half.
    const whole = this.text;
    if (splitsPair(whole, start)) text = whole[--start] + text;
    if (splitsPair(whole, end)) text += whole[end++];
    return { range: this.rangeOf({ start, end }), newText: text };
  }

  lineAt(offset: number): number {
    return this.#buffer.positionAt(offset).line;
  }

  /** The range of a line without its line end. */
  lineSpan(line: number): TextRange {
    const at = (character: number) => this.#buffer.offsetAt({ line, character });
    return { start: at(0), end: at(Infinity) };
  }

  #columnsOf(line: number): LineColumns {
    let columns = this.#columns.get(line);
    if (!columns) {
      const { start, end } = this.lineSpan(line);
      columns = new LineColumns(this.text.slice(start, end), this.encoding);
      this.#columns.set(line, columns);
    }
    return columns;
  }
}

function splitsPair(text: string, offset: number): boolean {
  return (
    offset > 0 && (text.codePointAt(offset - 1)! > 0xffff || text.startsWith("\r\n", offset - 1))
  );
}
