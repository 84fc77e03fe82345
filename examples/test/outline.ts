import type { Parse, SyntaxNode } from "whitebeam";

/** A tree on one line without its trivia, followed by the messages of its diagnostics. */
export function outline({ root, diagnostics }: Parse): string[] {
  return [inside(root), ...diagnostics.map(({ message }) => message)];
}

function inside(node: SyntaxNode): string {
  return [...node.childrenWithTokens()]
    .flatMap((it) => {
      if (!it.isToken) return `${it.kindName}<${inside(it)}>`;
      return it.isTrivia ? [] : it.text.trim() || it.kindName;
    })
    .join(" ");
}
