import type {
  Fix,
  KindSet,
  NodeKind,
  Parse,
  SyntaxElement,
  SyntaxNode,
  SyntaxToken,
  TextRange,
  TokenKind,
  TreeEditor,
  View,
  ViewType,
} from "whitebeam";
import type { Names, RuleInfo } from "whitebeam/ide";
import type { Match, Pattern, PatternOptions } from "whitebeam/patterns";

/** A check on a tree. It is a plain object; `defineRule` only infers the type of its options. */
export interface LintRule<Options extends object = object> extends RuleInfo {
  /** Every option, with its default. Settings must give values of the same types. */
  readonly options?: Options;
  /** Subscribes to what the rule looks at. It runs once for each file, so state belongs inside. */
  create(context: RuleContext<Options>): void;
}

/** A rule's view of one file. */
export interface RuleContext<Options extends object = object> {
  readonly parse: Parse;
  /** The file's names, as the support describes them. Nothing is resolved until a rule asks. */
  readonly names: Names;
  readonly options: Readonly<Options>;
  /** Calls back for each such element, in text order, before its children. */
  readonly on: Subscribe;
  /** Calls back after an element's children. Leaving the root is the end of the file. */
  readonly onLeave: Subscribe;
  /** Reports a problem, unless its range has a syntax error or a comment suppresses it. */
  report(report: RuleReport): void;
  /** Whether text is missing, skipped or faulty in a range, so that a conclusion would be unsafe. */
  isDamaged(range: TextRange): boolean;
}

/** Subscribes to a kind, a set of kinds, a typed view or a pattern, but never to what is in `ERROR`. */
export interface Subscribe {
  <Instance extends View>(type: ViewType<Instance>, visit: (view: Instance) => void): void;
  (kind: NodeKind | KindSet<NodeKind>, visit: (node: SyntaxNode) => void): void;
  (kind: TokenKind | KindSet<TokenKind>, visit: (token: SyntaxToken) => void): void;
  (kinds: KindSet, visit: (element: SyntaxElement) => void): void;
  <const Source extends string>(
    pattern: Source | PatternQuery<Source> | Pattern<Source>,
    visit: (match: Match<Source>) => void,
  ): void;
}

/** A pattern with its options. It is read in the language of each file, so it suits dialects too. */
export interface PatternQuery<Source extends string = string> extends PatternOptions<
  NoInfer<Source>
> {
  readonly pattern: Source;
}

/** What a rule gives to `report`. */
export interface RuleReport {
  /** A node, a token, a view or a plain range. */
  readonly at: TextRange;
  readonly message: string;
  /** Other places that explain it. */
  readonly related?: readonly { readonly at: TextRange; readonly message: string }[];
  /** A correction that is safe to make unasked. */
  readonly fix?: RuleFix | undefined;
  /** Corrections that may change what the text means, for a person to choose from. */
  readonly suggestions?: readonly RuleFix[];
}

/** A correction: edits to the tree, a template for a match, or plain changes to the text. */
export type RuleFix = TreeFix | TemplateFix | Fix;

/** A correction that rewrites a match. It is dropped if it is unsafe there, or would lose a comment. */
export interface TemplateFix {
  readonly title: string;
  /** A match that a subscription gave. */
  readonly match: Match;
  /** What to put in its place. An empty template removes it. */
  readonly template: string;
}

/** A correction made with the tree editor. */
export interface TreeFix {
  readonly title: string;
  /** Is given an editor of its own for the file's tree, and only if the problem is reported. */
  edit(editor: TreeEditor): void;
}

/** Returns `rule`, with the type of `context.options` inferred from its `options`. */
export function defineRule<Options extends object = object>(
  rule: LintRule<Options>,
): LintRule<Options> {
  return rule;
}
