import { GrammarError, type KindSet, type NodeKind, type TextRange, type TokenKind } from "#syntax";
import type { Rule } from "../../parser.js";

/** Describes the start tags or the end tags of named pairs. */
export interface TagOptions<Rest = Rule> {
  /** The token that starts such a tag. No other content may start with it: `</`, `\begin`. */
  readonly open: TokenKind;
  /** Parses what follows the name, such as attributes and `>`. It returns `"empty"` after `<a / >`. */
  readonly rest?: Rest;
  /** The node around the tag. */
  readonly node: NodeKind;
  /** The node around a tag whose name is `""`, if that is another. */
  readonly namelessNode?: NodeKind;
  /** Writes a plain tag with this name, for messages and fixes. */
  readonly spell: (name: string) => string;
}

/** Describes elements whose start and end tags are matched by name. */
export interface NamedPairsOptions {
  /** The node around a start tag, its content and its end tag. */
  readonly node: NodeKind;
  /** The node around an element whose name is `""`, if that is another. */
  readonly namelessNode?: NodeKind;
  readonly start: TagOptions;
  readonly end: TagOptions;
  /** Parses the name after a tag's first token and returns it, or undefined if it is missing. */
  readonly name: Rule<string | undefined>;
  /**
   * The tokens that end a tag. With these, a broken tag is one error and is skipped to its end.
   * Leave them out where a tag may hold much else, as in JSX, to have it repaired as any rule is.
   */
  readonly close?: KindSet<TokenKind>;
  /** Parses one piece of content that is not an element. */
  readonly item: Rule;
  /** The tokens that can start an `item`. */
  readonly first: KindSet<TokenKind>;
  /**
   * Whether elements stand in code, as in JSX. One that lacks its end tag then ends where the layout
   * or a closing bracket shows that the code goes on.
   */
  readonly inCode?: boolean;
  /** Whether names match in any case. Other options then get and give them in lower case. */
  readonly ignoreCase?: boolean;
  /** Whether the start tag that has just been parsed is the whole element. */
  readonly isEmpty?: (name: string, lastToken: TokenKind) => boolean;
  /** The elements that may leave out their end tag, each with the start tags that end it. */
  readonly optionalEnds?: Readonly<Record<string, readonly string[]>>;
}

/** A tag in the text. A start tag that was lost has an empty range. */
export interface Tag extends TextRange {
  /** As it is written. It is undefined where the tag is too broken to have one. */
  readonly name: string | undefined;
  /**
   * Two roles only mark where an element has ended without its end tag: `omitted` at a start tag
   * that may do so, and `abandoned` where the engine gave it up as unfinished.
   */
  readonly role: "start" | "end" | "omitted" | "abandoned";
}

/** The rules by which names match. */
export class Names {
  readonly #enders: ReadonlyMap<string | undefined, ReadonlySet<string | undefined>>;
  readonly #ignoresCase: boolean;

  constructor({ optionalEnds = {}, ignoreCase = false }: NamedPairsOptions) {
    this.#ignoresCase = ignoreCase;
    this.#enders = new Map(Object.entries(optionalEnds).map(([name, by]) => [name, new Set(by)]));
  }

  /** The form in which a name is compared. */
  keyOf(name: string | undefined): string | undefined {
    return this.#ignoresCase ? name?.toLowerCase() : name;
  }

  /** The start tags that end an element. It is undefined if the element needs an end tag. */
  endersOf(key: string | undefined): ReadonlySet<string | undefined> | undefined {
    return this.#enders.get(key);
  }
}

/** The node for an element or a tag with this name. */
export function nodeFor(
  { node, namelessNode }: NamedPairsOptions | TagOptions,
  name: string | undefined,
): NodeKind {
  return name === "" ? (namelessNode ?? node) : node;
}

/** Whether a kind is one that `nodeFor` gives. */
export function isNodeOf(options: NamedPairsOptions | TagOptions, kind: number): boolean {
  return kind === options.node || kind === options.namelessNode;
}

/** Throws if the options have a mistake in them. */
export function checkOptions({
  node,
  start,
  end,
  name,
  item,
  first,
  close = first,
}: NamedPairsOptions): void {
  const demand = (holds: boolean, what: string) => {
    if (!holds) throw new GrammarError(`\`namedPairs\` needs ${what}`);
  };
  for (const tag of [start, end] as (Partial<TagOptions> | undefined)[]) {
    const hasKinds = typeof tag?.open === "number" && typeof tag.node === "number";
    demand(hasKinds && typeof tag.spell === "function", "`open`, `node` and `spell` for both tags");
  }
  demand(typeof node === "number", "a node kind as `node`");
  demand(typeof name === "function" && typeof item === "function", "rules as `name` and `item`");
  demand(typeof first === "object" && typeof close === "object", "sets as `first` and `close`");
  demand(start.open !== end.open, "different tokens to open start tags and end tags");
}
