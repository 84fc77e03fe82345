import { hasNames } from "#ide";
import {
  type ClientCapabilities,
  type Connection,
  type DidChangeTextDocumentParams,
  ErrorCodes,
  type InitializeParams,
  MessageType,
  ResponseError,
  type ServerCapabilities,
  ShowMessageNotification,
  type TextDocumentIdentifier,
  type TextDocumentItem,
  TextDocumentSyncKind,
} from "vscode-languageserver";
import type { ColumnEncoding } from "whitebeam";
import { findLanguage, type LanguageChoice, type LanguageOrSupport } from "whitebeam/ide";
import type { LintSettings } from "whitebeam/lint";
import { ACTION_KINDS, APPLY_FIX, takesActionLiterals } from "./actions.js";
import { fadesText, pullsDiagnostics, Reporter } from "./diagnostics.js";
import { Document } from "./document.js";
import { messageOf, quietly } from "./errors.js";
import { onTypeTriggers } from "./formatting.js";
import { keyOf, type Workspace } from "./names/workspace.js";
import { WorkspaceIndex } from "./names/workspace-index.js";
import { Problems } from "./problems.js";
import type { ServerOptions } from "./server.js";
import { TextBuffer } from "./text-buffer.js";
import { TokenEncoder } from "./tokens.js";
import { Turns } from "./turns.js";

/** All that the server keeps for one document. */
export interface OpenFile {
  readonly document: Document;
  readonly settings: LintSettings | false;
  readonly problems: Problems;
  readonly reporter: Reporter;
}

/** The server's state from `initialize` on: what was agreed with the client, and what it has open. */
export class Session implements Workspace {
  readonly files = new Map<string, OpenFile>();
  readonly turns = new Turns();
  readonly tokens: TokenEncoder;
  readonly client: ClientCapabilities;
  readonly index: WorkspaceIndex;
  /** How many times an open document has changed. */
  changeCount = 0;
  languages: readonly LanguageOrSupport[] = [];
  readonly #encoding: ColumnEncoding;
  /** Open documents in no language, which a change of config may give one. */
  readonly #unserved = new Map<string, TextBuffer>();
  #shown = new Set<string>();
  /** What was shown before the config was last read. A fault that lasts is not shown again. */
  #shownBefore = new Set<string>();

  constructor(
    private readonly connection: Connection,
    private readonly options: ServerOptions,
    { capabilities, workspaceFolders, rootUri }: InitializeParams,
  ) {
    const client = (this.client = capabilities ?? {});
    const folders = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    this.index = new WorkspaceIndex(connection, this, folders);
    this.tokens = new TokenEncoder(client);
    this.#encoding = client.general?.positionEncodings?.find(isEncoding) ?? "utf-16";
  }

  get disk() {
    return this.options.files;
  }

  get config() {
    return this.options.config;
  }

  get capabilities(): ServerCapabilities {
    const { client, options } = this;
    const capabilities: ServerCapabilities = {
      positionEncoding: this.#encoding,
      textDocumentSync: {
        openClose: true,
        change: TextDocumentSyncKind.Incremental,
        ...(options.config && { save: true }),
      },
      semanticTokensProvider: { legend: this.tokens.legend, full: { delta: true }, range: true },
      documentSymbolProvider: true,
      foldingRangeProvider: true,
      selectionRangeProvider: true,
      documentOnTypeFormattingProvider: onTypeTriggers(this.languages),
      completionProvider: {},
      definitionProvider: true,
      referencesProvider: true,
      documentHighlightProvider: true,
      renameProvider: client.textDocument?.rename?.prepareSupport
        ? { prepareProvider: true }
        : true,
      hoverProvider: true,
      workspaceSymbolProvider: true,
      codeActionProvider: takesActionLiterals(client) ? { codeActionKinds: ACTION_KINDS } : true,
    };
    if (!takesActionLiterals(client))
      capabilities.executeCommandProvider = { commands: [APPLY_FIX] };
    if (options.files || options.config) {
      capabilities.workspace = { workspaceFolders: { supported: true, changeNotifications: true } };
    }
    if (pullsDiagnostics(client)) {
      capabilities.diagnosticProvider = {
        interFileDependencies: false,
        workspaceDiagnostics: false,
      };
    }
    return { ...capabilities, ...options.capabilities };
  }

  /** Starts to follow a document, if its language is known. */
  open(item: TextDocumentItem): Document | undefined {
    if (typeof item.text !== "string") throw new TypeError("a document needs a `text`");
    this.close(item.uri);
    return this.#serve(item, this.#languageOf(item));
  }

  change({ textDocument, contentChanges }: DidChangeTextDocumentParams): Document | undefined {
    const file = this.files.get(textDocument.uri);
    const buffer = file?.document ?? this.#unserved.get(textDocument.uri);
    if (!buffer) return undefined;
    if (file) this.changeCount++;
    file?.reporter.changed();
    for (const event of contentChanges) {
      const change = buffer.apply(event);
      file?.problems.noteChange(change);
    }
    buffer.version = textDocument.version;
    return file?.document;
  }

  close(uri: string): void {
    this.files.get(uri)?.reporter.close();
    this.files.delete(uri);
    this.#unserved.delete(uri);
  }

  /** Loads the config of a document that is open, or about to be. */
  async load(uri: string): Promise<void> {
    try {
      await this.config?.load(uri);
    } catch (error) {
      this.show(error);
    }
  }

  /** Reads the config again. Gives the documents that are now read or linted in another way. */
  async reconfigure(): Promise<Document[]> {
    this.config?.invalidate(this.index.folders);
    [this.#shownBefore, this.#shown] = [this.#shown, new Set()];
    const renewed: (Document | undefined)[] = [];
    const served = Array.from(this.files.values(), (it) => it.document);
    for (const { item } of [...served, ...this.#unserved.values()]) {
      await this.load(item.uri);
      const [file, choice] = [this.files.get(item.uri), this.#languageOf(item)];
      if (file && choice ? this.#isCurrent(file, choice) : !file && !choice) continue;
      // Old marks stay until the new ones replace them.
      if (file && choice) file.reporter.stop();
      else this.close(item.uri);
      renewed.push(this.#serve(item, choice));
    }
    if (renewed.length > 0) this.#askToRefresh();
    return renewed.filter((it) => it !== undefined);
  }

  /** The file that a request is about, if it is open. */
  fileFor(params: { textDocument: TextDocumentIdentifier }): OpenFile | undefined {
    const uri: unknown = params?.textDocument?.uri;
    if (typeof uri === "string") return this.files.get(uri);
    throw new ResponseError(ErrorCodes.InvalidParams, "expected a `textDocument` with a `uri`");
  }

  openDocuments(): Map<string, Document> {
    return new Map(Array.from(this.files, ([uri, { document }]) => [keyOf(uri), document]));
  }

  describe(item: TextDocumentItem): Document | undefined {
    const choice = this.#languageOf(item);
    return choice && hasNames(choice.support)
      ? new Document(item, choice, this.#encoding)
      : undefined;
  }

  /** Tells the editor's user, once, of a fault in the server's set-up. */
  show(error: unknown): void {
    const message = `${this.options.name ?? "whitebeam"}: ${messageOf(error)}`;
    if (this.#shown.has(message)) return;
    this.#shown.add(message);
    if (this.#shownBefore.has(message)) return;
    const params = { type: MessageType.Error, message };
    quietly(() => this.connection.sendNotification(ShowMessageNotification.type, params));
  }

  #languageOf({ uri, languageId }: TextDocumentItem): LanguageChoice | undefined {
    const { choose } = this.options;
    const found = findLanguage(this.languages, { path: pathOf(uri), languageId });
    try {
      return choose ? choose({ uri, languageId }, found) : found;
    } catch (error) {
      this.show(error);
      return found;
    }
  }

  #serve(item: TextDocumentItem, choice: LanguageChoice | undefined): Document | undefined {
    if (!choice) {
      if (this.config) this.#unserved.set(item.uri, new TextBuffer(item, this.#encoding));
      return undefined;
    }
    const document = new Document(item, choice, this.#encoding);
    const settings = this.#settingsOf(document);
    const problems = this.#problemsOf(document, settings);
    const reporter = new Reporter(this.connection, this.client, document, problems);
    this.files.set(item.uri, { document, settings, problems, reporter });
    reporter.changed();
    return document;
  }

  #isCurrent({ document, settings }: OpenFile, choice: LanguageChoice): boolean {
    return document.isReadAs(choice) && isSame(settings, this.#settingsOf(document));
  }

  #askToRefresh(): void {
    const { connection, client } = this;
    const { diagnostics, semanticTokens } = client.workspace ?? {};
    const ask = (what: string) =>
      quietly(() => connection.sendRequest(`workspace/${what}/refresh`));
    if (diagnostics?.refreshSupport && pullsDiagnostics(client)) ask("diagnostic");
    if (semanticTokens?.refreshSupport) ask("semanticTokens");
  }

  #settingsOf(document: Document): LintSettings | false {
    const { lint = {} } = this.options;
    try {
      return typeof lint === "function" ? lint(document) : lint;
    } catch (error) {
      this.show(error);
      return false;
    }
  }

  #problemsOf(document: Document, settings: LintSettings | false): Problems {
    try {
      return new Problems(document, settings, fadesText(this.client));
    } catch (error) {
      this.show(error);
      return new Problems(document, false);
    }
  }
}

/** Compares plain data by its parts. Any other object, such as a `RegExp`, equals only itself. */
function isSame(left: unknown, right: unknown): boolean {
  if (Object.is(left, right)) return true;
  if (!isPlain(left) || !isPlain(right)) return false;
  return Object.keys({ ...left, ...right }).every((key) => isSame(left[key], right[key]));
}

function isPlain(value: unknown): value is Record<string, unknown> {
  return Array.isArray(value) || value?.constructor === Object;
}

function isEncoding(name: string): name is ColumnEncoding {
  return name === "utf-8" || name === "utf-16" || name === "utf-32";
}

/** What follows the scheme, less the query that views such as `git:` add. */
function pathOf(uri: string): string {
  const path = uri.replace(/^[^:/]*:|[?#].*$/gs, "");
  // Unlike `decodeURIComponent`, this lets a stray `%` or a bad byte pass.
  return path.replace(/(%[\da-f]{2})+/gi, (escapes) => {
    const bytes = Uint8Array.from(escapes.split("%").slice(1), (hex) => parseInt(hex, 16));
    return new TextDecoder().decode(bytes);
  });
}
