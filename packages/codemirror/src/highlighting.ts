import { highlightingFor, syntaxTree } from "@codemirror/language";
import { type EditorState, Prec, RangeSetBuilder } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  type EditorView,
  ViewPlugin,
  type ViewUpdate,
} from "@codemirror/view";
import type { Tag } from "@lezer/highlight";
import { highlight } from "whitebeam/ide";
import { withParse } from "./parse-state.js";
import { tagOf } from "./tags.js";

class Highlighter {
  decorations: DecorationSet;
  /** The mark for each tag met so far, or null where the theme has no style for it. */
  readonly #marks = new Map<Tag, Decoration | null>();

  constructor(view: EditorView) {
    this.decorations = this.#decorate(view);
  }

  update({ view, state, startState, docChanged, viewportChanged }: ViewUpdate): void {
    const isRestyled =
      syntaxTree(state).type !== syntaxTree(startState).type || this.#isThemeChanged(state);
    if (isRestyled) this.#marks.clear();
    if (isRestyled || docChanged || viewportChanged) this.decorations = this.#decorate(view);
  }

  // CodeMirror keeps its list of highlighters private, so a change shows only in their answers.
  #isThemeChanged(state: EditorState): boolean {
    for (const [tag, mark] of this.#marks) {
      if (classOf(state, tag) !== (mark?.spec.class ?? null)) return true;
    }
    return false;
  }

  #decorate({ state, visibleRanges }: EditorView): DecorationSet {
    const builder = new RangeSetBuilder<Decoration>();
    withParse(state, (parse, { support }) => {
      for (const { from, to } of visibleRanges) {
        for (const token of highlight(support, parse, { start: from, end: to })) {
          const mark = this.#markFor(state, tagOf(token));
          if (mark) builder.add(Math.max(token.start, from), Math.min(token.end, to), mark);
        }
      }
    });
    return builder.finish();
  }

  #markFor(state: EditorState, tag: Tag): Decoration | null {
    let mark = this.#marks.get(tag);
    if (mark === undefined) {
      const name = classOf(state, tag);
      this.#marks.set(tag, (mark = name ? Decoration.mark({ class: name }) : null));
    }
    return mark;
  }
}

/** Colours the text in view with the editor's own highlight styles. */
export const highlighting = Prec.high(
  ViewPlugin.fromClass(Highlighter, { decorations: (plugin) => plugin.decorations }),
);

function classOf(state: EditorState, tag: Tag): string | null {
  return highlightingFor(state, [tag], syntaxTree(state).type);
}
