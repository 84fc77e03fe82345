import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { byId } from "./dom.js";

const MOST_FRAMES = 6;
const GRAMMAR_FRAME = /^(?: +at )?(?:([^\s@]+)(?: \(|@))?.*\/grammar\.js\?\w*:(\d+):(\d+)/gm;

/** Shows what is wrong with a grammar: that it did not load, or that it threw on the text. */
export class Faults {
  #ofLoading = "";
  #ofRunning = "";
  #isFresh = false;
  #sourceMap: TraceMap | undefined;

  /** Notes that the grammar was loaded, or why it was not. */
  loaded(error?: unknown): void {
    this.#ofLoading =
      error === undefined ? "" : `The grammar did not load.\n${this.#describe(error)}`;
    this.#show();
  }

  /** Takes the source map of the grammar that is about to run. */
  mapWith(sourceMap: string): void {
    this.#sourceMap = new TraceMap(sourceMap);
  }

  /** Shows what a grammar or its support threw. */
  threw(error: unknown): void {
    this.#ofRunning = `The grammar threw.\n${this.#describe(error)}`;
    this.#isFresh = true;
    queueMicrotask(() => (this.#isFresh = false));
    this.#show();
  }

  /** Forgets what was thrown on an earlier text. The present one may have been parsed already. */
  textChanged(): void {
    if (!this.#isFresh) this.#ofRunning = "";
    this.#show();
  }

  #show(): void {
    const text = this.#ofLoading || this.#ofRunning;
    const shown = byId("fault");
    // A screen reader speaks every write, even of the same words.
    if (shown.textContent !== text) Object.assign(shown, { textContent: text, hidden: !text });
  }

  /** The message, and the frames of the stack that lie in the user's files. */
  #describe(error: unknown): string {
    const [map, stack] = [this.#sourceMap, (error as Error | undefined)?.stack ?? ""];
    const frames = [...stack.matchAll(GRAMMAR_FRAME)].flatMap(([, name, line, column]) => {
      const at = map && originalPositionFor(map, { line: +line!, column: +column! - 1 });
      if (!at?.source || at.source === "<stdin>") return [];
      const place = `${at.source}:${at.line}:${at.column + 1}`;
      return `    at ${name ? `${name} (${place})` : place}`;
    });
    return [String(error), ...frames.slice(0, MOST_FRAMES)].join("\n");
  }
}
