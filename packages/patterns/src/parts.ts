// Patterns and code are compared by their parts: the children of a node, less what never matters.
import { defaultStyle, oncePer } from "#ide";
import { describeKinds, type Language, type SyntaxElement, type SyntaxNode } from "whitebeam";

/** The children of a node without trivia, layout, empty nodes and the separator after each item. */
export interface Parts {
  readonly elements: readonly SyntaxElement[];
  /** The indexes of the parts that have a comma between them and another item. */
  readonly commas: ReadonlySet<number> | undefined;
}

const enum Role {
  Node,
  Trivia,
  /** A token with many spellings, which is layout if it is only a line break. */
  Text,
  /** Part of a string, in which even a line break counts. */
  String,
  Keyword,
  Comma,
  Semicolon,
  Opener,
  Closer,
  Punctuation,
}

const LINE_BREAK = /^[ \t]*[\r\n]\s*$/;

/** Takes the trees of one language apart. */
export class Anatomy {
  readonly #roles: Uint8Array;

  constructor(language: Language) {
    const { kinds, brackets } = language;
    const closers = new Map<number, number>(brackets);
    const closing = new Set(closers.values());
    this.#roles = Uint8Array.from(describeKinds(kinds), (info) => {
      if (!info.isToken) return Role.Node;
      if (info.isTrivia) return Role.Trivia;
      if (info.isKeyword) return Role.Keyword;
      if (!info.literal?.trim()) {
        return defaultStyle(language, info) === "string" ? Role.String : Role.Text;
      }
      if (info.literal === ",") return Role.Comma;
      if (info.literal === ";") return Role.Semicolon;
      if (closers.has(info.kind)) return Role.Opener;
      if (closing.has(info.kind)) return Role.Closer;
      return /\w/.test(info.literal) ? Role.Keyword : Role.Punctuation;
    });
  }

  partsOf(node: SyntaxNode): Parts {
    const elements: SyntaxElement[] = [];
    let commas: Set<number> | undefined;
    let takesSeparator = false;
    let hasComma = false;
    for (let child = node.firstChildOrToken; child; child = child.nextSiblingOrToken) {
      if (this.isLayout(child)) continue;
      const role = this.#roles[child.kind]!;
      const isSeparator = role === Role.Comma || role === Role.Semicolon;
      if (isSeparator && takesSeparator) {
        hasComma = role === Role.Comma;
        takesSeparator = false;
        continue;
      }
      if (hasComma && role !== Role.Closer) (commas ??= new Set()).add(elements.length - 1);
      hasComma = false;
      takesSeparator = !isSeparator && role !== Role.Opener;
      elements.push(child);
    }
    return { elements, commas };
  }

  /** Whether an element is trivia, empty, or a line break that the grammar keeps as a token. */
  isLayout(element: SyntaxElement): boolean {
    const role = this.#roles[element.kind];
    if (role === Role.Trivia) return true;
    if (role === Role.Node || role === Role.String) return element.start === element.end;
    if (role !== Role.Text) return false;
    const { text } = element;
    return text === "" || (text.charCodeAt(0) <= 32 && LINE_BREAK.test(text));
  }

  isSeparator({ kind }: SyntaxElement): boolean {
    return this.#roles[kind] === Role.Comma || this.#roles[kind] === Role.Semicolon;
  }

  /** Whether a part can be an item of a list, which punctuation cannot. */
  isItem({ kind }: SyntaxElement): boolean {
    return this.#roles[kind]! <= Role.Keyword;
  }

  isKeyword({ kind }: SyntaxElement): boolean {
    return this.#roles[kind] === Role.Keyword;
  }

  isBracket({ kind }: SyntaxElement): boolean {
    return this.#roles[kind] === Role.Opener || this.#roles[kind] === Role.Closer;
  }

  /** Where an element ends, not counting the layout that ends it. */
  endOf(element: SyntaxElement): number {
    let token = element.isToken ? element : element.lastToken;
    while (token && token.start > element.start && this.isLayout(token)) {
      token = token.previousToken;
    }
    return token?.end ?? element.end;
  }

  /** Whether two elements have the same text, apart from what never matters. */
  areAlike(first: SyntaxElement, second: SyntaxElement): boolean {
    if (first.text === second.text) return true;
    const pending = [first, second];
    while (pending.length > 0) {
      const [left, right] = [this.#opened(pending.pop()!), this.#opened(pending.pop()!)];
      if (typeof left === "string" || typeof right === "string") {
        if (left !== right) return false;
        continue;
      }
      if (left.elements.length !== right.elements.length) return false;
      for (let index = left.elements.length; index-- > 0;) {
        if (!left.commas?.has(index) !== !right.commas?.has(index)) return false;
        pending.push(left.elements[index]!, right.elements[index]!);
      }
    }
    return true;
  }

  /** A token's text or a node's parts. A node with one part counts as that part. */
  #opened(element: SyntaxElement): string | Parts {
    while (!element.isToken) {
      const parts = this.partsOf(element);
      if (parts.elements.length !== 1) return parts;
      element = parts.elements[0]!;
    }
    return element.text;
  }
}

/** The anatomy of a language's trees. */
export const anatomyOf = oncePer((language: Language) => new Anatomy(language));
