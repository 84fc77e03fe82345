import {
  describeKinds,
  type Language,
  type Parse,
  type SyntaxNode,
  type SyntaxToken,
} from "whitebeam";
import { startsLine, visibleTokens } from "./tokens.js";

const MIRRORS = ["()", "[]", "{}", "<>"];

/**
 * Finds the kinds that open and close nodes throughout some valid parses, and that `brackets` does
 * not list. Each pair has the names of its opener and its closer.
 */
export function findUndeclaredPairs(
  language: Language,
  parses: readonly Parse[],
): [open: string, close: string][] {
  const kinds = describeKinds(language.kinds);
  const declared = new Set(language.brackets.map((pair) => kinds[pair[0]]!.name));
  const byKind = new Map<string, { token: SyntaxToken; openersIn: OpenerFinder }[]>();
  const endsBlock = new Set<string>();
  for (const { root, text } of parses) {
    const openersIn = openerFinder();
    for (const token of visibleTokens(root)) {
      const { name, literal, isKeyword } = kinds[token.kind]!;
      // A dot marks the kind of an embedded language, which declares its own brackets.
      if ((literal === undefined && !isKeyword) || name.includes(".")) continue;
      if (!byKind.has(name)) byKind.set(name, []);
      byKind.get(name)!.push({ token, openersIn });
      if (isWord(token) && startsLine(text, token.start)) endsBlock.add(name);
    }
  }

  return [...byKind].flatMap(([close, closers]) => {
    if (isWord(closers[0]!.token) && !endsBlock.has(close)) return [];
    let unmatched = closers.map(({ token, openersIn }) => possibleOpeners(token, openersIn));
    if (unmatched.some((openers) => openers.length === 0)) return [];
    const closedBy = (open: string) => unmatched.filter((it) => it.includes(open)).length;
    // `<` may open a list of types, but is no bracket if it also compares.
    const sure = [...new Set(unmatched.flat())]
      .filter((open) => closedBy(open) === byKind.get(open)?.length)
      .sort((a, b) => closedBy(b) - closedBy(a));

    // Of the words in `while … do … end`, the one that explains most closers is the opener.
    const pairs: [string, string][] = [];
    for (const open of [...declared, ...sure]) {
      if (closedBy(open) > 0 && !declared.has(open)) pairs.push([open, close]);
      unmatched = unmatched.filter((openers) => !openers.includes(open));
    }
    return pairs;
  });
}

/** The kinds that could open what a token closes, from the nearest node that has any. */
function possibleOpeners(closer: SyntaxToken, openersIn: OpenerFinder): string[] {
  // A keyword ends a block only as its last token. A bracket may have more of its node after it.
  if (isWord(closer) && closer.parent.end !== closer.end) return [];
  for (const node of closer.parent.ancestors()) {
    const openers = openersIn(node, closer).filter(({ start }) => start < closer.start);
    if (openers.length > 0 || node.parent?.end !== closer.end) {
      return openers.map(({ kindName }) => kindName);
    }
  }
  return [];
}

type OpenerFinder = (node: SyntaxNode, closer: SyntaxToken) => SyntaxToken[];

/**
 * Gives the first of each kind among a node's own tokens that could open a closer. It keeps its
 * answers, which hold for one tree, since every separator of a long list asks the same question.
 */
function openerFinder(): OpenerFinder {
  const answers = new Map<string, SyntaxToken[]>();
  return (node, closer) => {
    const question = `${node.kind} ${node.start} ${node.end} ${closer.text}`;
    if (!answers.has(question)) {
      const first = new Map<number, SyntaxToken>();
      for (const it of node.childrenWithTokens()) {
        if (!it.isToken || it.isTrivia || first.has(it.kind)) continue;
        if (couldOpen(it, closer)) first.set(it.kind, it);
      }
      answers.set(question, [...first.values()]);
    }
    return answers.get(question)!;
  };
}

function couldOpen(opener: SyntaxToken, closer: SyntaxToken): boolean {
  if (isWord(closer)) return isWord(opener) && opener.kind !== closer.kind;
  return MIRRORS.some((pair) => opener.text.includes(pair[0]!) && closer.text.includes(pair[1]!));
}

function isWord({ text }: SyntaxToken): boolean {
  return /\p{L}/u.test(text);
}
