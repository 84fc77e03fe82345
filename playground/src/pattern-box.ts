import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";
import { renderDiagnostics, type TextRange } from "whitebeam";
import { parseOf } from "whitebeam/codemirror";
import type { LanguageSupport } from "whitebeam/ide";
import { type Pattern, pattern, PatternError } from "whitebeam/patterns";
import { byId } from "./dom.js";

const DELAY = 80;
const MOST_MARKED = 10_000;
const MATCH = Decoration.mark({ class: "match" });
const setMatches = StateEffect.define<readonly TextRange[]>();

/** Marks the matches of the pattern. They move with edits until the next search. */
export const matchMarks = StateField.define({
  create: () => Decoration.none,
  update(marks, { effects, changes }) {
    const ranges = effects.find((it) => it.is(setMatches))?.value;
    if (!ranges) return marks.map(changes);
    return Decoration.set(outermost(ranges).map(({ start, end }) => MATCH.range(start, end)));
  },
  provide: (field) => EditorView.outerDecorations.from(field),
});

/** Searches the editor's text for the pattern in the box, whenever either changes. */
export class PatternBox {
  readonly #input = byId<HTMLInputElement>("pattern");
  #support: LanguageSupport | undefined;
  #pattern: Pattern | undefined;
  #isStale = true;
  #matches: readonly TextRange[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly view: EditorView) {
    this.#input.addEventListener("input", () => {
      this.#isStale = true;
      this.searchSoon();
    });
    this.#input.addEventListener("keydown", ({ key, shiftKey, isComposing }) => {
      if (key === "Enter" && !isComposing) this.#select(shiftKey);
    });
  }

  /** Reads the pattern again, for the text that is now open. */
  open(support: LanguageSupport, example = ""): void {
    this.#support = support;
    this.#input.placeholder = example;
    this.#isStale = true;
    this.#search();
  }

  /** Searches once typing pauses. */
  searchSoon(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#search(), DELAY);
  }

  #search(): void {
    clearTimeout(this.#timer);
    if (this.#isStale) this.#read();
    const parse = parseOf(this.view.state);
    const matches = parse && this.#pattern?.findAll(parse);
    this.#matches = matches ?? [];
    this.view.dispatch({ effects: setMatches.of(this.#matches) });
    const summary = matches ? summaryOf(matches.length) : "";
    // A screen reader speaks every write, even of the same words.
    if (byId("match-count").textContent !== summary) byId("match-count").textContent = summary;
  }

  #read(): void {
    const source = this.#input.value;
    let frame = "";
    [this.#pattern, this.#isStale] = [undefined, false];
    try {
      if (source.trim()) this.#pattern = pattern(this.#support!, source);
    } catch (error) {
      if (!(error instanceof PatternError)) throw error;
      // The error's own frame advises a context, which the box does not take.
      const { reason: message, start, end } = error;
      frame = renderDiagnostics({ text: source, diagnostics: [{ message, start, end }] });
    }
    this.#input.ariaInvalid = String(frame !== "");
    Object.assign(byId("pattern-error"), { textContent: frame, hidden: frame === "" });
  }

  /** Selects the match after the selection, or before it, and goes round at the ends. */
  #select(isBackward: boolean): void {
    this.#search();
    const { from, to, empty } = this.view.state.selection.main;
    const order = ({ start, end }: TextRange) => start - from || (empty ? 1 : to - end);
    const match = isBackward
      ? (this.#matches.findLast((it) => order(it) < 0) ?? this.#matches.at(-1))
      : (this.#matches.find((it) => order(it) > 0) ?? this.#matches[0]);
    if (!match) return;
    const selection = { anchor: match.end, head: match.start };
    this.view.dispatch({
      selection,
      effects: EditorView.scrollIntoView(match.start, { y: "center" }),
    });
  }
}

function summaryOf(count: number): string {
  const summary = `${count.toLocaleString("en")} ${count === 1 ? "match" : "matches"}`;
  return count > MOST_MARKED
    ? `${summary}, the first ${MOST_MARKED.toLocaleString("en")} marked`
    : summary;
}

/** Each mark within another is an element within another, and a long chain would nest thousands. */
function outermost(ranges: readonly TextRange[]): TextRange[] {
  const kept: TextRange[] = [];
  for (const range of ranges.slice(0, MOST_MARKED)) {
    if (range.end > Math.max(range.start, kept.at(-1)?.end ?? 0)) kept.push(range);
  }
  return kept;
}
