import type { SyntaxElement, SyntaxNode, SyntaxToken } from "whitebeam";
import { K } from "../lexer.js";

/** A member's key, unless it is missing. */
export function keyOf(member: SyntaxNode): SyntaxToken | undefined {
  const key = member.firstChildOrToken;
  return key?.isToken && (key.kind === K.String || key.kind === K.Word) ? key : undefined;
}

/** A member's value, unless it is missing. */
export function valueOf(member: SyntaxNode): SyntaxElement | undefined {
  const value = member.lastChildOrToken;
  return value === keyOf(member) || value?.kind === K.Colon ? undefined : value;
}

/** The string that a key stands for. A faulty one is taken as it is written. */
export function nameOf({ text }: { readonly text: string }): string {
  try {
    if (text.includes("\\")) return JSON.parse(text) as string;
  } catch {
    // The parser has reported the bad escape.
  }
  return /^["']/.test(text) ? text.slice(1, text.endsWith(text[0]!) ? -1 : undefined) : text;
}
