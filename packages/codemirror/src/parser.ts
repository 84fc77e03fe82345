import { shrinkChanges } from "#syntax";
import { language, languageDataProp, type Language, ParseContext } from "@codemirror/language";
import type { EditorState } from "@codemirror/state";
import { logException } from "@codemirror/view";
import {
  type Input,
  type NodeType,
  Parser,
  type PartialParse,
  Tree,
  type TreeFragment,
} from "@lezer/common";
import type { Parse, TextChange } from "whitebeam";
import { guestAt, highlight } from "whitebeam/ide";
import { Excerpt } from "./excerpt.js";
import { guarded, type Setup, type Source, sourceProp } from "./parse-state.js";
import { DocumentTree } from "./tree/document-tree.js";
import { NodeTypes, styleProp } from "./tree/node-types.js";
import { SharedTrees } from "./tree/shared-tree.js";
import { styledTree } from "./tree/styled-tree.js";

/**
 * A Whitebeam language as a Lezer parser. Each tree carries the parse that it was made from, which
 * is how the services find it, and how the next parse finds it among its fragments.
 *
 * As an editor's own language it makes shared trees, and `highlighting` colours what is in view.
 * Anywhere else that extension is absent, so the tree has the styles.
 */
export class WhitebeamParser extends Parser {
  readonly #types: NodeTypes;
  readonly #shared: SharedTrees;
  readonly #tops = new Map<string, NodeType>();

  constructor(
    private readonly setup: Setup,
    private readonly data: Language["data"],
  ) {
    super();
    this.#types = new NodeTypes(setup.support.language);
    this.#shared = new SharedTrees(this.#types);
  }

  createParse(
    input: Input,
    fragments: readonly TreeFragment[],
    ranges: readonly { from: number; to: number }[],
  ): PartialParse {
    // A parse is one step, and always reaches the end.
    const parsing = {
      parsedPos: ranges[0]!.from,
      stoppedAt: null,
      stopAt() {},
      advance: () => {
        parsing.parsedPos = ranges.at(-1)!.to;
        return this.#buildOrReport(input, fragments, new Excerpt(ranges));
      },
    };
    return parsing;
  }

  /** An exception here would reject the transaction, and so lose the edit. */
  #buildOrReport(input: Input, fragments: readonly TreeFragment[], excerpt: Excerpt): Tree {
    const state = ParseContext.get()?.state;
    try {
      return this.#build(input, fragments, excerpt, state);
    } catch (error) {
      if (!state) throw error;
      logException(state, error, "whitebeam");
      return new Tree(this.#top("ERROR", false), [], [], excerpt.length);
    }
  }

  #build(input: Input, fragments: readonly TreeFragment[], excerpt: Excerpt, state?: EditorState) {
    const { setup } = this;
    const isWhole = excerpt.covers(input);
    const parse = this.#parse(input, fragments, excerpt, isWhole);
    const isShared = isWhole && state?.facet(language)?.parser === this;
    const { children, positions, length } = isShared
      ? this.#shared.convert(parse)
      : styledTree(this.#types, parse, excerpt, highlight(setup.support, parse));
    const source: Source = { parse, setup, excerpt, isWhole };
    const top = this.#top(parse.root.kindName, isShared);
    const tree = new Tree(top, children, positions, length, [[sourceProp, source]]);
    if (!isShared) return tree;
    return new DocumentTree(tree, this, (position) =>
      guarded(state, () => guestAt(setup.support, parse, position)),
    );
  }

  #parse(input: Input, fragments: readonly TreeFragment[], excerpt: Excerpt, isWhole: boolean) {
    const { support, entry } = this.setup;
    const tree = fragments.find((it) => it.tree.prop(sourceProp)?.setup === this.setup)?.tree;
    const old = tree?.prop(sourceProp);
    if (!old) return support.language.parse(excerpt.read(input), { entry });
    const kept = fragments.filter((it) => it.tree === tree);
    // Where ranges are involved, text can come and go with no edit, so the two texts are compared.
    const changes =
      isWhole && old.isWhole
        ? changesBetween(kept, old.parse, input)
        : [{ start: 0, end: old.parse.text.length, text: excerpt.read(input) }];
    return old.parse.edit(shrinkChanges(old.parse.text, changes));
  }

  #top(name: string, isShared: boolean): NodeType {
    const key = `${name} ${isShared}`;
    if (!this.#tops.has(key)) {
      // With no tags to find, Lezer's highlighter need not pass every statement before the view.
      const props = isShared ? [styleProp()] : [];
      this.#tops.set(key, this.#types.top(name, [[languageDataProp, this.data], ...props]));
    }
    return this.#tops.get(key)!;
  }
}

/** Fragments say what is unchanged. All that lies between them is taken to be new. */
function changesBetween(kept: readonly TreeFragment[], old: Parse, input: Input): TextChange[] {
  const changes: TextChange[] = [];
  let [oldEnd, newEnd] = [0, 0];
  for (const { from, to, offset } of kept) {
    changes.push({ start: oldEnd, end: from + offset, text: input.read(newEnd, from) });
    [oldEnd, newEnd] = [to + offset, to];
  }
  changes.push({ start: oldEnd, end: old.text.length, text: input.read(newEnd, input.length) });
  return changes;
}
