import {
  type CompletionItem,
  type CompletionParams,
  type Connection,
  type Disposable,
  ErrorCodes,
  type InitializeParams,
  LSPErrorCodes,
  ResponseError,
  type ServerCapabilities,
  type TextDocumentIdentifier,
  type WorkspaceEdit,
} from "vscode-languageserver";
import { type LanguageChoice, type LanguageOrSupport, supportOf } from "whitebeam/ide";
import type { LintSettings } from "whitebeam/lint";
import { APPLY_FIX, codeActions } from "./actions.js";
import { completionsAt } from "./completion.js";
import type { ServerConfig } from "./config.js";
import type { Document, ServerDocument } from "./document.js";
import { messageOf } from "./errors.js";
import { formatOnType } from "./formatting.js";
import { answerAboutNames } from "./names/requests.js";
import type { ServerFiles } from "./names/workspace.js";
import { type OpenFile, Session } from "./session.js";
import { documentSymbols, folds, selectionAt } from "./structure.js";
import { Watcher } from "./watch.js";

/** What a server serves. */
export interface ServerOptions {
  /**
   * The languages. `findLanguage` picks one for each document. A function is called on
   * `initialize`, and what it throws is shown in the editor.
   */
  readonly languages:
    | readonly LanguageOrSupport[]
    | ((
        params: InitializeParams,
      ) => readonly LanguageOrSupport[] | Promise<readonly LanguageOrSupport[]>);
  /**
   * Overrules the choice of a document's language and entry. If it returns undefined, the document
   * is not served.
   */
  readonly choose?:
    | ((
        file: { readonly uri: string; readonly languageId: string },
        found: LanguageChoice | undefined,
      ) => LanguageChoice | undefined)
    | undefined;
  /** The rules' settings, or `false` for no linting. A function is asked as each document opens. */
  readonly lint?:
    LintSettings | false | ((document: ServerDocument) => LintSettings | false) | undefined;
  /** Access to the files that are not open. Without it, names are followed only among open ones. */
  readonly files?: ServerFiles | undefined;
  /** For a `choose` or `lint` that depends on config files. */
  readonly config?: ServerConfig | undefined;
  /** What your own handlers provide. Each key takes the place of the server's own. */
  readonly capabilities?: ServerCapabilities | undefined;
  /** The server's name. The default is `whitebeam`. */
  readonly name?: string | undefined;
  readonly version?: string | undefined;
}

/** A language server, for adding to. */
export interface Server {
  /**
   * For your own handlers. A handler replaces the server's own for the same method, so add none for
   * `initialize`, `shutdown` and the opening, changing and closing of documents.
   */
  readonly connection: Connection;
  /** The open document with this URI, if it is in one of the languages. */
  document(uri: string): ServerDocument | undefined;
  /** Calls back after a document has been opened or changed. */
  onDocumentChange(listener: (document: ServerDocument) => void): Disposable;
  /** Adds items of your own to each completion, after the names and keywords. */
  addCompletions(
    source: (
      document: ServerDocument,
      params: CompletionParams,
    ) => readonly CompletionItem[] | Promise<readonly CompletionItem[]>,
  ): Disposable;
}

type CompletionSource = Parameters<Server["addCompletions"]>[0];

/** Puts a server's handlers on a connection. It starts with `connection.listen()`. */
export function createServer(connection: Connection, options: ServerOptions): Server {
  return new LanguageServer(connection, options);
}

class LanguageServer implements Server {
  readonly #listeners = new Set<(document: ServerDocument) => void>();
  readonly #sources = new Set<CompletionSource>();
  #session: Session | undefined;
  #watcher: Watcher | undefined;
  #isShutDown = false;

  constructor(
    readonly connection: Connection,
    private readonly options: ServerOptions,
  ) {
    const { languages } = options;
    if (typeof languages !== "function") checked(languages);
    connection.onInitialize((params) => this.#initialize(params));
    connection.onShutdown(() => {
      this.#isShutDown = true;
      this.#session?.index.stop();
      for (const { reporter } of this.#session?.files.values() ?? []) reporter.stop();
    });
    this.#followDocuments();
    this.#answerRequests();
    answerAboutNames(connection, () => this.#running(), options.capabilities);
    if (!options.files && !options.config) return;
    connection.onInitialized(() => {
      this.#watcher = new Watcher(connection, this.#running(), () => this.#reconfigure());
    });
  }

  document(uri: string): ServerDocument | undefined {
    return this.#session?.files.get(uri)?.document;
  }

  onDocumentChange(listener: (document: ServerDocument) => void): Disposable {
    this.#listeners.add(listener);
    return { dispose: () => void this.#listeners.delete(listener) };
  }

  addCompletions(source: CompletionSource): Disposable {
    this.#sources.add(source);
    return { dispose: () => void this.#sources.delete(source) };
  }

  async #initialize(params: InitializeParams) {
    if (this.#session) throw new ResponseError(ErrorCodes.InvalidRequest, "already initialized");
    const { languages, name = "whitebeam", version } = this.options;
    const session = new Session(this.connection, this.options, params);
    try {
      session.languages = checked(
        typeof languages === "function" ? await languages(params) : languages,
      );
    } catch (error) {
      session.show(error);
    }
    this.#session = session;
    return { capabilities: session.capabilities, serverInfo: { name, version } };
  }

  #followDocuments(): void {
    const { connection } = this;
    connection.onDidOpenTextDocument(({ textDocument }) => {
      this.#loadConfig((it) => it.load(textDocument.uri));
      this.#follow((it) => it.open(textDocument));
    });
    connection.onDidChangeTextDocument((params) => this.#follow((it) => it.change(params)));
    connection.onDidCloseTextDocument(({ textDocument }) =>
      this.#follow((it) => it.close(textDocument.uri)),
    );
  }

  #follow(update: (session: Session) => ServerDocument | void): void {
    const session = this.#session;
    const done = session?.turns.take(() => this.#isShutDown || this.#announce(update(session)));
    if (done instanceof Promise) done.catch((error) => this.#log("a notification", error));
  }

  #reconfigure(): void {
    this.#loadConfig(async (session) => {
      for (const document of await session.reconfigure()) this.#announce(document);
    });
  }

  #loadConfig(load: (session: Session) => Promise<void>): void {
    const session = this.#session;
    if (!session?.config || this.#isShutDown) return;
    session.turns
      .hold(() => load(session))
      .then(() => this.#watcher?.register())
      .catch((error: unknown) => this.#log("loading the config", error));
  }

  #announce(document: ServerDocument | void): void {
    if (!document) return;
    for (const listener of this.#listeners) {
      new Promise((resolve) => resolve(listener(document))).catch((error: unknown) =>
        this.#log(`a listener for ${document.uri}`, error),
      );
    }
  }

  #log(what: string, error: unknown): void {
    this.connection.console.error(`${what} failed: ${messageOf(error)}`);
  }

  #answerRequests(): void {
    const { connection } = this;
    const { semanticTokens, diagnostics } = connection.languages;
    const noTokens = { data: [] };
    semanticTokens.on(this.#about(noTokens, ({ document }, { tokens }) => tokens.full(document)));
    semanticTokens.onDelta(
      this.#about(noTokens, ({ document }, { tokens }, params) =>
        tokens.delta(document, params.previousResultId),
      ),
    );
    semanticTokens.onRange(
      this.#about(noTokens, ({ document }, { tokens }, { range }) =>
        tokens.range(document, document.spanOf(range)),
      ),
    );
    diagnostics.on(
      this.#about({ kind: "full", items: [] }, ({ reporter }, _, params) =>
        reporter.pull(params.previousResultId),
      ),
    );
    connection.onDocumentSymbol(
      this.#about(null, ({ document }, { client }) => documentSymbols(client, document)),
    );
    connection.onFoldingRanges(
      this.#about(null, ({ document }, { client }) => folds(client, document)),
    );
    connection.onSelectionRanges(
      this.#about(null, ({ document }, _, { positions }) =>
        positions.map((it) => selectionAt(document, it)),
      ),
    );
    connection.onDocumentOnTypeFormatting(
      this.#about(null, ({ document }, _, params) => formatOnType(document, params)),
    );
    connection.onCompletion(
      this.#about(null, ({ document }, _, params) => this.#complete(document, params)),
    );
    connection.onCodeAction(
      this.#about(null, ({ document, problems }, { client }, params) =>
        codeActions(client, document, problems, params),
      ),
    );
    connection.onExecuteCommand(({ command, arguments: given = [] }) =>
      this.#execute(command, given),
    );
  }

  async #complete(document: Document, params: CompletionParams): Promise<CompletionItem[]> {
    const own = completionsAt(document, params.position);
    const added = Array.from(this.#sources, async (source) => {
      try {
        return [...(await source(document, params))];
      } catch (error) {
        this.#log("a source of completions", error);
        return [];
      }
    });
    return own.concat(...(await Promise.all(added)));
  }

  /** Makes the handler for a request about a document. One that is not open gets `otherwise`. */
  #about<
    Params extends { textDocument: TextDocumentIdentifier },
    Result,
    const Otherwise extends object | null,
  >(
    otherwise: Otherwise,
    answer: (file: OpenFile, session: Session, params: Params) => Result,
  ): (params: Params) => Promise<Awaited<Result> | Otherwise> {
    return async (params): Promise<Awaited<Result> | Otherwise> => {
      const session = this.#running();
      return await session.turns.take(() => {
        const file = session.fileFor(params);
        return file ? answer(file, session, params) : otherwise;
      });
    };
  }

  async #execute(command: string, [uri, version, edit]: unknown[]): Promise<null> {
    const { files, turns } = this.#running();
    if (command !== APPLY_FIX || !edit) {
      throw new ResponseError(ErrorCodes.InvalidParams, `cannot run the command ${command}`);
    }
    if ((await turns.take(() => files.get(uri as string)?.document.version)) !== version) {
      throw new ResponseError(
        LSPErrorCodes.ContentModified,
        "the text has changed since this fix was offered",
      );
    }
    await this.connection.workspace.applyEdit({ edit: edit as WorkspaceEdit });
    return null;
  }

  #running(): Session {
    if (this.#isShutDown)
      throw new ResponseError(ErrorCodes.InvalidRequest, "the server has shut down");
    if (this.#session) return this.#session;
    throw new ResponseError(ErrorCodes.ServerNotInitialized, "the server is not initialized");
  }
}

function checked(languages: readonly LanguageOrSupport[]): readonly LanguageOrSupport[] {
  if (Array.isArray(languages)) return languages.map(supportOf);
  throw new TypeError("`languages` must be an array of languages");
}
