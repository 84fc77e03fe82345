/** Settings that lie in files, and so differ from one document to the next, and change. */
export interface ServerConfig {
  /**
   * Gets ready what `choose` and `lint` need for a file. Later messages wait for it. What it throws
   * is shown in the editor if the file is open, and the file is served all the same.
   */
  load(uri: string): Promise<void>;
  /**
   * Says that files or the workspace's folders may have changed. Each open document is then loaded
   * again, and checked again if its language, entry or lint settings have changed.
   */
  invalidate(folders: readonly string[]): void;
  /** Glob patterns for the files that the editor should watch. It is asked after loading. */
  watched(): readonly string[];
}
