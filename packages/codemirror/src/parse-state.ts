import { type ChangeSet, type EditorState, Facet, StateField } from "@codemirror/state";
import { logException } from "@codemirror/view";
import type { Parse, TextChange } from "whitebeam";
import type { LanguageSupport } from "whitebeam/ide";
import type { Linter } from "whitebeam/lint";

/** What one call of `whitebeam` settled. */
export interface Setup {
  readonly support: LanguageSupport;
  readonly entry: string;
  readonly linter: Linter | undefined;
}

/** The editor's setup. An editor has one language, so the first in precedence wins. */
export const activeSetup = Facet.define<Setup, Setup | undefined>({ combine: (all) => all[0] });

/**
 * The parse of a state's document, with `\n` for each line break so that its offsets are the
 * editor's positions. It is undefined if the state lacks the extension, or the grammar threw.
 */
export function parseOf(state: EditorState): Parse | undefined {
  return state.field(parseField, false)?.get(state);
}

/**
 * Runs a service on the state's parse. CodeMirror switches off for good whatever lets an exception
 * through, so one from a grammar or a support goes to the exception sink instead.
 */
export function withParse<Result>(
  state: EditorState,
  service: (parse: Parse, setup: Setup) => Result,
): Result | undefined {
  const parse = parseOf(state);
  try {
    return parse && service(parse, state.facet(activeSetup)!);
  } catch (error) {
    logException(state, error, "whitebeam");
    return undefined;
  }
}

/** Follows the document and the language. */
export const parseField = StateField.define<LazyParse>({
  create: () => new LazyParse(),
  update(current, { startState, state, docChanged, changes }) {
    const [before, after] = [startState.facet(activeSetup), state.facet(activeSetup)];
    const isSameGrammar =
      before?.support.language === after?.support.language && before?.entry === after?.entry;
    if (!isSameGrammar) return new LazyParse();
    return docChanged ? current.after(changes) : current;
  },
});

/** Parses when first asked, so states that are never shown cost nothing and edits add up. */
class LazyParse {
  #parse: Parse | undefined;
  #isSettled = false;

  constructor(private pending?: { readonly base: Parse; readonly changes: ChangeSet }) {}

  after(changes: ChangeSet): LazyParse {
    if (this.#parse) return new LazyParse({ base: this.#parse, changes });
    const { pending } = this;
    return new LazyParse(pending && { ...pending, changes: pending.changes.compose(changes) });
  }

  get(state: EditorState): Parse | undefined {
    if (this.#isSettled) return this.#parse;
    const { pending } = this;
    const { support, entry } = state.facet(activeSetup)!;
    this.pending = undefined;
    this.#isSettled = true;
    try {
      this.#parse = pending
        ? pending.base.edit(textChanges(pending.changes))
        : support.language.parse(state.doc.toString(), { entry });
    } catch (error) {
      logException(state, error, "whitebeam");
    }
    return this.#parse;
  }
}

function textChanges(changes: ChangeSet): TextChange[] {
  const all: TextChange[] = [];
  changes.iterChanges((start, end, _newStart, _newEnd, inserted) => {
    all.push({ start, end, text: inserted.toString() });
  });
  return all;
}
