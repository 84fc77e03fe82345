import { defaultStyle } from "#ide";
import { NodeProp, type NodePropSource, NodeSet, NodeType } from "@lezer/common";
import { styleTags, type Tag } from "@lezer/highlight";
import { describeKinds, type KindInfo, type Language } from "whitebeam";

type PropValue = NonNullable<ReturnType<NodePropSource>>;

const CLOSER_BY_OPENER: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };

/** A language's kinds as Lezer's node types. Each has its kind's name, and its number as an id. */
export class NodeTypes {
  readonly set: NodeSet;
  readonly kinds: readonly KindInfo[];
  /** The type of a run of siblings, which Lezer's cursors look through. */
  readonly run: NodeType;
  /** The openers that are quotes, as a template's is. */
  readonly quotes: ReadonlySet<number>;
  /** The tokens that are strings, or parts of one. */
  readonly strings: ReadonlySet<number>;
  readonly #types: NodeType[] = [];
  readonly #props: PropValue[][];
  readonly #styled = new Map<Tag, number[]>();

  constructor(language: Language) {
    this.kinds = describeKinds(language.kinds);
    const tokens = this.kinds.filter(({ isToken }) => isToken);
    const strings = tokens.filter((info) => defaultStyle(language, info) === "string");
    this.strings = new Set(strings.map(({ kind }) => kind));
    this.quotes = new Set(tokens.filter(isQuote).map(({ kind }) => kind));
    const pairs = bracketPairs(language, this.kinds);
    this.#props = this.kinds.map((info) => propsOf(info, pairs));
    for (const info of this.kinds) this.#add(specOf(info, this.#props[info.kind]!));
    this.run = this.#add({});
    this.set = new NodeSet(this.#types);
  }

  /** A new type for the root. */
  top(name: string, props: PropValue[]): NodeType {
    return this.#add({ name, top: true, props });
  }

  /** The id of the type that is like a kind's own, but has a highlighting tag. */
  styled(kind: number, tag: Tag): number {
    const ids = this.#styled.get(tag) ?? [];
    if (ids[kind] === undefined) {
      ids[kind] = this.#add(specOf(this.kinds[kind]!, [...this.#props[kind]!, styleProp(tag)])).id;
      this.#styled.set(tag, ids);
    }
    return ids[kind];
  }

  #add(spec: Omit<Parameters<typeof NodeType.define>[0], "id">): NodeType {
    const type = NodeType.define({ ...spec, id: this.#types.length });
    this.#types.push(type);
    return type;
  }
}

/** The prop that gives a type its tag. With none, it keeps Lezer's highlighter out of the node. */
export function styleProp(tag?: Tag): PropValue {
  // `styleTags` goes by name, and a kind's name need not be one that it can read.
  return styleTags(tag ? { Any: tag } : { "Any!": [] })(NodeType.define({ id: 0, name: "Any" }))!;
}

function specOf({ name, isTrivia }: KindInfo, props: PropValue[]) {
  return { name, props, skipped: isTrivia, error: name === "ERROR" };
}

function propsOf(info: KindInfo, pairs: readonly (readonly KindInfo[])[]): PropValue[] {
  return [NodeProp.closedBy, NodeProp.openedBy].flatMap((prop, side): PropValue[] => {
    const partners = pairs.filter((pair) => pair[side] === info).map((pair) => pair[1 - side]!);
    return partners.length > 0 ? [[prop, partners.map(({ name }) => name)]] : [];
  });
}

/** The declared pairs, and by their spelling those of guests and of grammars that declare none. */
function bracketPairs({ brackets }: Language, kinds: readonly KindInfo[]): KindInfo[][] {
  const declared = brackets.map((pair) => pair.map((kind) => kinds[kind]!));
  const guestOf = ({ name }: KindInfo) => name.slice(0, name.lastIndexOf(".") + 1);
  const spelled = kinds.flatMap((opener) => {
    const wanted = CLOSER_BY_OPENER[opener.literal?.at(-1) ?? ""];
    if (!wanted || declared.some(([it]) => it === opener)) return [];
    const closers = kinds.filter((it) => it.literal === wanted && guestOf(it) === guestOf(opener));
    return closers.map((closer) => [opener, closer]);
  });
  // Enter between two brackets adds an indented line, which between quotes would be content.
  return [...declared, ...spelled].filter(([opener]) => !isQuote(opener!));
}

function isQuote({ literal = "" }: KindInfo): boolean {
  return /["'`]$/.test(literal);
}
