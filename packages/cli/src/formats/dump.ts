import { dumpLines, escapeUnprintable } from "#syntax";
import pc from "picocolors";
import { describeKinds, type Parse, type Token } from "whitebeam";

/** The lines of `dumpTree`. With colour, skipped text is red and trivia dim. */
export function* treeAsText(
  { root, language }: Parse,
  trivia: boolean,
  color: boolean,
): IterableIterator<string> {
  const { red, dim } = pc.createColors(color);
  const kinds = describeKinds(language.kinds);
  const cursor = root.cursor();
  let errorDepth = Infinity;
  for (const line of dumpLines(root)) {
    const { kind, depth } = cursor;
    if (depth <= errorDepth) errorDepth = kind === language.kinds.ERROR ? depth : Infinity;
    if (!kinds[kind]!.isTrivia) yield `${depth >= errorDepth ? red(line) : line}\n`;
    else if (trivia) yield `${dim(line)}\n`;
    cursor.next();
  }
}

/** A line for each token, as a tree's dump shows it. */
export function* tokensAsText(tokens: Iterable<Token>, color: boolean): IterableIterator<string> {
  const { dim } = pc.createColors(color);
  for (const { kindName, start, end, text, isTrivia } of tokens) {
    const line = `${kindName}@${start}..${end} "${escapeUnprintable(text.replace(/["\\]/g, "\\$&"))}"`;
    yield `${isTrivia ? dim(line) : line}\n`;
  }
}
