import {
  type Connection,
  DidChangeWatchedFilesNotification,
  type Disposable,
} from "vscode-languageserver";
import { supportOf } from "whitebeam/ide";
import { quietly } from "./errors.js";
import type { Session } from "./session.js";

/** Changes on disk come in bursts. They are gathered for this many milliseconds. */
const BURST = 300;

/** Has the client report changes on disk and in its folders, and renews the index after them. */
export class Watcher {
  #timer: ReturnType<typeof setTimeout> | undefined;
  #registered: { key: string; registration: Promise<Disposable> } | undefined;

  /** `onChange` is called at once for each report. */
  constructor(
    private readonly connection: Connection,
    private readonly session: Session,
    onChange: () => void,
  ) {
    const { index, client, config } = session;
    void index.refresh();
    connection.onDidChangeWatchedFiles(() => {
      onChange();
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => void index.refresh(), BURST);
    });
    // Some clients watch nothing, and few watch outside their folders.
    if (config) connection.onDidSaveTextDocument(onChange);
    if (client.workspace?.workspaceFolders) {
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        const kept = index.folders.filter((folder) => !removed.some(({ uri }) => uri === folder));
        index.folders = [...kept, ...added.map(({ uri }) => uri)];
        onChange();
        void index.refresh();
      });
    }
    this.register();
  }

  /** Tells the client what to watch, if that has changed. */
  register(): void {
    const { client, languages, config } = this.session;
    if (!client.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
    const indexed = languages
      .map(supportOf)
      .filter(({ names }) => names)
      .flatMap(({ language }) => [
        ...language.extensions.map((it) => `*${it}`),
        ...language.fileNames,
      ]);
    const own = [...indexed, ".gitignore"].map((it) => `**/${it}`);
    const patterns = [...new Set([...own, ...(config?.watched() ?? [])])];
    const key = JSON.stringify(patterns);
    const before = this.#registered;
    if (before?.key === key) return;
    const watchers = patterns.map((globPattern) => ({ globPattern }));
    quietly(async () => {
      const { type } = DidChangeWatchedFilesNotification;
      const registration = this.connection.client.register(type, { watchers });
      this.#registered = { key, registration };
      // The old watchers go last, so that no change falls between the two.
      await registration;
      (await before?.registration)?.dispose();
    });
  }
}
