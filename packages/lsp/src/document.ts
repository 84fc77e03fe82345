import type {
  Position,
  Range,
  TextDocumentContentChangeEvent,
  TextDocumentItem,
  TextEdit,
} from "vscode-languageserver";
import type { ColumnEncoding, Parse, TextChange, TextRange } from "whitebeam";
import type { LanguageChoice, LanguageSupport } from "whitebeam/ide";
import { ChangeLog } from "./changes.js";
import { TextBuffer } from "./text-buffer.js";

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
export class Document extends TextBuffer implements ServerDocument {
  readonly support: LanguageSupport;
  readonly #entry: string;
  #parse: Parse | undefined;
  #unparsed = new ChangeLog();

  constructor(
    item: TextDocumentItem,
    { support, entry }: LanguageChoice,
    encoding: ColumnEncoding,
  ) {
    super(item, encoding);
    this.support = support;
    this.#entry = entry;
  }

  get parse(): Parse {
    const { text } = this;
    if (!this.#parse) this.#parse = this.support.language.parse(text, { entry: this.#entry });
    else if (this.#unparsed.isEmpty) return this.#parse;
    else this.#parse = this.#parse.edit(this.#unparsed.changesTo(text), text);
    this.#unparsed = new ChangeLog();
    return this.#parse;
  }

  isReadAs({ support, entry }: LanguageChoice): boolean {
    return support === this.support && entry === this.#entry;
  }

  override apply(event: TextDocumentContentChangeEvent): TextChange {
    const change = super.apply(event);
    this.#unparsed.add(change);
    return change;
  }
}
