import { difference } from "#ide";
import type {
  Position,
  Range,
  TextDocumentContentChangeEvent,
  TextDocumentItem,
  TextEdit,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { ColumnEncoding, TextChange, TextRange } from "whitebeam";
import { LineColumns } from "./columns.js";

/** The text of an editor's document, which is followed even while it has no language. */
export class TextBuffer {
  readonly uri: string;
  version: number;
  readonly #buffer: TextDocument;
  readonly #columns = new Map<number, LineColumns>();

  constructor(
    { uri, languageId, version, text }: TextDocumentItem,
    readonly encoding: ColumnEncoding,
  ) {
    this.uri = uri;
    this.version = version;
    this.#buffer = TextDocument.create(uri, languageId, version, text);
  }

  get text(): string {
    return this.#buffer.getText();
  }

  /** The document as the editor would send it now. */
  get item(): TextDocumentItem {
    const { uri, version, text } = this;
    return { uri, version, text, languageId: this.#buffer.languageId };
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
