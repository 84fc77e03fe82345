import { hasNames } from "#ide";
import type { Connection, WorkDoneProgressServerReporter } from "vscode-languageserver";
import type { Parse } from "whitebeam";
import { messageOf } from "../errors.js";
import { summarise, type Summary } from "./summary.js";
import { keyOf, readClosed, type Workspace } from "./workspace.js";

/** The most files that are indexed. */
export const MAX_FILES = 50_000;
/** How long indexing runs, in milliseconds, before the editor's messages get a turn. */
const SLICE = 20;
/** After the first pass, fewer changed files than this are not worth a progress bar. */
const MANY_FILES = 100;

/**
 * A summary of each file in the workspace. It is brought up to date by listing the files and
 * comparing stamps, so it is right whether or not the client reports changes on disk.
 */
export class WorkspaceIndex {
  /** Whether the workspace has more files than are indexed. */
  isTruncated = false;
  readonly #entries = new Map<string, { stamp: string; summary: Summary | undefined }>();
  readonly #ofOpen = new WeakMap<Parse, Summary>();
  #running: Promise<void> = Promise.resolve();
  #waiting: Promise<void> | undefined;
  #refreshedAt = -Infinity;
  #isStopped = false;

  constructor(
    private readonly connection: Connection,
    private readonly workspace: Workspace,
    public folders: readonly string[],
  ) {}

  /** Settles once the index has all that is on disk now. Calls that overlap share one pass. */
  refresh(): Promise<void> {
    return (this.#waiting ??= this.#running =
      this.#running
        .then(() => this.#pass())
        .catch((error: unknown) => this.#warn("the workspace", error)));
  }

  /** As `refresh`, but content with a pass that is under way or has just ended. */
  async refreshUnlessWithin(milliseconds: number): Promise<void> {
    await this.#running;
    if (Date.now() - this.#refreshedAt > milliseconds) await this.refresh();
  }

  stop(): void {
    this.#isStopped = true;
  }

  /** Whether a file is part of the project, so that a rename may change it. */
  has(uri: string): boolean {
    return this.#entries.has(keyOf(uri));
  }

  /** The summaries of all files. An open document stands in for its file. */
  *summaries(): Iterable<Summary> {
    const open = this.workspace.openDocuments();
    for (const document of open.values()) {
      if (!hasNames(document.support)) continue;
      try {
        const { parse } = document;
        if (!this.#ofOpen.has(parse)) this.#ofOpen.set(parse, summarise(document));
        yield this.#ofOpen.get(parse)!;
      } catch (error) {
        this.#warn(document.uri, error);
      }
    }
    for (const [key, { summary }] of this.#entries) if (summary && !open.has(key)) yield summary;
  }

  async #pass(): Promise<void> {
    this.#waiting = undefined;
    const changed = await this.#changedFiles();
    const isLong = changed.length >= (this.#refreshedAt < 0 ? 1 : MANY_FILES);
    let progress: WorkDoneProgressServerReporter | undefined;
    if (isLong)
      progress = await this.connection.window.createWorkDoneProgress().catch(() => undefined);
    progress?.begin("Indexing", 0);
    let [resumedAt, reported] = [Date.now(), 0];
    for (const [done, { uri, stamp }] of changed.entries()) {
      if (this.#isStopped) break;
      this.#entries.set(keyOf(uri), { stamp, summary: await this.#summaryOf(uri) });
      if (Date.now() - resumedAt < SLICE) continue;
      const percent = Math.floor((100 * done) / changed.length);
      if (percent > reported) progress?.report(percent, `${done} of ${changed.length} files`);
      await new Promise((resolve) => setTimeout(resolve));
      [resumedAt, reported] = [Date.now(), percent];
    }
    progress?.done();
    this.#refreshedAt = Date.now();
  }

  /** Lists the files that need reading, and forgets those that have gone. */
  async #changedFiles() {
    const { workspace } = this;
    const listed = (await workspace.disk?.list(this.folders)) ?? [];
    if (listed.length > MAX_FILES && !this.isTruncated) {
      this.#warn(`all ${listed.length} files`, new RangeError(`the limit is ${MAX_FILES}`));
    }
    this.isTruncated = listed.length > MAX_FILES;
    const files = new Map(listed.slice(0, MAX_FILES).map((it) => [keyOf(it.uri), it]));
    for (const key of this.#entries.keys()) if (!files.has(key)) this.#entries.delete(key);
    return [...files].flatMap(([key, it]) =>
      this.#entries.get(key)?.stamp === it.stamp ? [] : it,
    );
  }

  async #summaryOf(uri: string): Promise<Summary | undefined> {
    try {
      const document = await readClosed(this.workspace, uri);
      return document && summarise(document);
    } catch (error) {
      this.#warn(uri, error);
      return undefined;
    }
  }

  #warn(what: string, error: unknown): void {
    if (!this.#isStopped) this.connection.console.warn(`cannot index ${what}: ${messageOf(error)}`);
  }
}
