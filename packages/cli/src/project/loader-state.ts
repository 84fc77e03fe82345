/** What the main thread and the thread of the hooks both know. */
export interface LoaderState {
  /** The folder of this package's built files. */
  readonly ownFolder: string;
  /** One shared number: how often the user's modules have been forgotten. */
  readonly generation: Int32Array;
}

/** Such a name always means the running copy, since kinds and trees mean nothing to another. */
export function isOwnName(specifier: string): boolean {
  return /^whitebeam(\/|$)/.test(specifier);
}

/** Whether a module is one that the user edits, as opposed to one that is installed. */
export function isUsersFile(path: string, { ownFolder }: LoaderState): boolean {
  return !path.startsWith(ownFolder) && !/[/\\]node_modules[/\\]/.test(path);
}
