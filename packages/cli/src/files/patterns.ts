import ignore, { type Ignore } from "ignore";
import { pathWithin } from "./paths.js";

/** Patterns in the form of `.gitignore`, and the folder that they start from. */
export class Patterns {
  readonly #matcher: Ignore;

  constructor(
    private readonly folder: string,
    patterns: string | readonly (string | Ignore)[],
    private readonly ignoresCase = false,
  ) {
    this.#matcher = ignore({ ignorecase: ignoresCase, allowRelativePaths: true }).add(patterns);
  }

  /**
   * True if a pattern matches the path or a folder above it, false if a `!` pattern has the last
   * word, and otherwise undefined.
   */
  test(path: string, isFolder = false): boolean | undefined {
    const within = pathWithin(this.folder, path);
    if (within === undefined) return undefined;
    const { ignored, unignored } = this.#matcher.test(isFolder ? `${within}/` : within);
    return ignored || (unignored ? false : undefined);
  }

  /** The patterns as they hold in a folder that others took back: each path is judged by itself. */
  inside(folder: string): Patterns {
    if (!this.test(folder, true)) return this;
    const literal = pathWithin(this.folder, folder)!.replace(/[\\*?[]/g, "\\$&");
    return new Patterns(this.folder, [this.#matcher, `!/${literal}/`], this.ignoresCase);
  }
}
