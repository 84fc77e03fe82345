import { type Connection, DidChangeWatchedFilesNotification } from "vscode-languageserver";
import { supportOf } from "whitebeam/ide";
import { quietly } from "../errors.js";
import type { Session } from "../session.js";

/** Changes on disk come in bursts. They are gathered for this many milliseconds. */
const BURST = 300;

/** Starts the index, and renews it in the background when the client reports a change. */
export function watchWorkspace(
  connection: Connection,
  { index, client, languages }: Session,
): void {
  void index.refresh();
  let timer: ReturnType<typeof setTimeout> | undefined;
  connection.onDidChangeWatchedFiles(() => {
    clearTimeout(timer);
    timer = setTimeout(() => void index.refresh(), BURST);
  });
  if (client.workspace?.workspaceFolders) {
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      const kept = index.folders.filter((folder) => !removed.some(({ uri }) => uri === folder));
      index.folders = [...kept, ...added.map(({ uri }) => uri)];
      void index.refresh();
    });
  }
  if (!client.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
  const patterns = languages
    .map(supportOf)
    .filter(({ names }) => names)
    .flatMap(({ language }) => [
      ...language.extensions.map((it) => `*${it}`),
      ...language.fileNames,
    ]);
  const watchers = [...patterns, ".gitignore"].map((it) => ({ globPattern: `**/${it}` }));
  quietly(() => connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }));
}
