import type { AST } from "eslint";
import {
  describeKinds,
  LineIndex,
  type Parse,
  type SyntaxElement,
  type TextRange,
} from "whitebeam";
import { type Guest, guestsOf, type LanguageSupport } from "whitebeam/ide";
import { readConfigComments, readDisableComments } from "./directives.js";

/** A node or token as ESLint's rules and selectors see it. */
export interface EslintNode {
  /** The name of its kind. */
  readonly type: string;
  readonly text: string;
  readonly range: [start: number, end: number];
  readonly loc: AST.SourceLocation;
  readonly parent: EslintNode | undefined;
  /** Nodes and tokens, without trivia. */
  readonly children: readonly EslintNode[];
  /** The element in Whitebeam's tree, for navigation and typed views. */
  readonly syntax: SyntaxElement;
}

/** What an ESLint rule finds as `context.sourceCode`. Whitebeam's elements and views serve as nodes. */
export interface EslintSourceCode {
  readonly text: string;
  readonly ast: EslintNode;
  readonly parse: Parse;
  readonly lines: readonly string[];
  readonly comments: readonly EslintNode[];
  getText(node?: EslintNode | TextRange, before?: number, after?: number): string;
  getLoc(node: EslintNode | TextRange): AST.SourceLocation;
  getRange(node: EslintNode | TextRange): [start: number, end: number];
  getParent(node: EslintNode): EslintNode | undefined;
  /** From the root down to the parent. */
  getAncestors(node: EslintNode): EslintNode[];
}

const VISIT = 1;
const [ENTER, EXIT] = [1, 2];

/** One parsed file. */
export class SourceCode implements EslintSourceCode {
  readonly text: string;
  readonly ast: EslintNode;
  readonly #index: LineIndex;
  readonly #nodes = new Map<SyntaxElement, EslintNode>();
  #lines: string[] | undefined;
  #comments: EslintNode[] | undefined;

  constructor(
    readonly support: LanguageSupport,
    readonly parse: Parse,
  ) {
    this.text = parse.text;
    this.#index = new LineIndex(parse.text);
    this.ast = this.nodeFor(parse.root);
  }

  get lines(): readonly string[] {
    return (this.#lines ??= this.text.split(/\r\n?|\n/));
  }

  get comments(): readonly EslintNode[] {
    if (this.#comments) return this.#comments;
    const comments = Array.from(commentsIn(this.parse), (it) => this.nodeFor(it));
    // The comments of an embedded guest are in the host's tree.
    const known = new Set(comments.map(({ range }) => range[0]));
    for (const guest of guestsOf(this.support, this.parse)) {
      for (const token of commentsIn(guest.parse)) {
        const comment = new Node(this, token, guest);
        if (!known.has(comment.range[0])) comments.push(comment);
        known.add(comment.range[0]);
      }
    }
    return (this.#comments = comments.sort((left, right) => left.range[0] - right.range[0]));
  }

  nodeFor(element: SyntaxElement): EslintNode {
    if (!this.#nodes.has(element)) this.#nodes.set(element, new Node(this, element));
    return this.#nodes.get(element)!;
  }

  getText(node: EslintNode | TextRange = this.ast, before = 0, after = 0): string {
    const [start, end] = this.getRange(node);
    return this.text.slice(Math.max(0, start - before), end + after);
  }

  getRange(node: EslintNode | TextRange): [number, number] {
    return node instanceof Node ? node.range : [(node as TextRange).start, (node as TextRange).end];
  }

  getLoc(node: EslintNode | TextRange): AST.SourceLocation {
    const [start, end] = this.getRange(node).map((offset) => {
      const { line, column } = this.#index.position(offset);
      return { line: line + 1, column: column + 1 };
    });
    return { start: start!, end: end! };
  }

  getParent(node: EslintNode): EslintNode | undefined {
    return node.parent;
  }

  getAncestors(node: EslintNode): EslintNode[] {
    const ancestors: EslintNode[] = [];
    for (let it = node.parent; it; it = it.parent) ancestors.push(it);
    return ancestors.reverse();
  }

  getInlineConfigNodes(): readonly EslintNode[] {
    const { directives } = this.getDisableDirectives();
    const { configs } = this.applyInlineConfig();
    const found = new Set([...directives, ...configs].map(({ node }) => node));
    return this.comments.filter((comment) => found.has(comment));
  }

  getDisableDirectives() {
    return readDisableComments(this.support, this.comments);
  }

  applyInlineConfig() {
    return readConfigComments(this.support, this.comments);
  }

  *traverse() {
    const step = (target: EslintNode, phase: number) => {
      return { type: "visit", kind: VISIT, target, phase, args: [target, target.parent] };
    };
    const open = [{ node: this.ast, next: 0 }];
    yield step(this.ast, ENTER);
    for (let top = open.at(-1); top; top = open.at(-1)) {
      const child = top.node.children[top.next++];
      if (child) open.push({ node: child, next: 0 });
      yield child ? step(child, ENTER) : step(open.pop()!.node, EXIT);
    }
  }
}

function* commentsIn({ root, language }: Parse): Iterable<SyntaxElement> {
  const infos = describeKinds(language.kinds);
  for (const cursor = root.cursor(); cursor.next();) {
    if (infos[cursor.kind]!.isTrivia && /\S/.test(cursor.text)) yield cursor.element();
  }
}

/** All but `type` are accessors, since ESLint's rule tester clones and freezes a node's own fields. */
class Node implements EslintNode {
  readonly type: string;
  readonly #source: SourceCode;
  readonly #syntax: SyntaxElement;
  /** For a comment of a guest, whose `syntax` has the guest's offsets. */
  readonly #guest: Guest | undefined;
  #children: EslintNode[] | undefined;

  constructor(source: SourceCode, syntax: SyntaxElement, guest?: Guest) {
    this.type = syntax.kindName;
    this.#source = source;
    this.#syntax = syntax;
    this.#guest = guest;
  }

  get syntax(): SyntaxElement {
    return this.#syntax;
  }

  get text(): string {
    return this.#source.getText(this);
  }

  get range(): [number, number] {
    const syntax = this.#syntax;
    // A comment that ESLint removes must leave its line break behind.
    const isComment = syntax.isToken && syntax.isTrivia;
    const { start } = syntax;
    const own = { start, end: isComment ? start + syntax.text.trimEnd().length : syntax.end };
    const range = this.#guest?.toHost(own) ?? own;
    return [range.start, range.end];
  }

  get loc(): AST.SourceLocation {
    return this.#source.getLoc(this);
  }

  get parent(): EslintNode | undefined {
    if (this.#guest) return this.#source.ast;
    return this.#syntax.parent && this.#source.nodeFor(this.#syntax.parent);
  }

  get children(): readonly EslintNode[] {
    const syntax = this.#syntax;
    return (this.#children ??= [...(syntax.isToken ? [] : syntax.childrenWithTokens())]
      .filter((child) => !(child.isToken && child.isTrivia))
      .map((child) => this.#source.nodeFor(child)));
  }
}
