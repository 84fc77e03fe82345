// What the judging of tags works on: the suspect tags, and the sound content between them.
import type { SyntaxNode, TextRange } from "#syntax";
import { isNodeOf, type NamedPairsOptions, type Tag } from "./options.js";
import type { Pairs } from "./reading.js";

/** What a first reading has left to be judged. */
export interface Evidence extends Pairs {
  readonly text: string;
  readonly root: SyntaxNode;
  readonly suspects: readonly Tag[];
  /** Where the tags start that broke off at an error. */
  readonly broken: ReadonlySet<number>;
  /** The text of each tag's first token, or nothing if that has no one spelling. */
  readonly openers: { readonly start: string; readonly end: string };
  /** Where the errors of other sorts start, in order. */
  readonly errors: readonly { start: number }[];
}

/** A piece of content. */
export interface Piece extends TextRange {
  /** Set for an element in which the first reading found no fault. Its inside is read on demand. */
  readonly node?: SyntaxNode | undefined;
  /** Set for an element with suspect tags. */
  readonly parts?: Parts;
}

/** An element taken apart. */
export interface Parts {
  readonly open: TextRange;
  /** It changes when the end tag turns out to be that of another element. */
  close: TextRange | undefined;
  readonly children: Piece[];
}

/** The suspect tags and the pieces between them, in the order of the text. */
export function flatten(evidence: Evidence): (Tag | Piece)[] {
  const { root, suspects, options } = evidence;
  const tags = suspects.toSorted((left, right) => left.start - right.start || left.end - right.end);
  const flat: (Tag | Piece)[] = [];
  const pending = childrenOf(root, options).reverse();
  let next = 0;
  let covered = 0;
  for (let piece; (piece = pending.pop());) {
    if (piece.node && tags[next] && tags[next]!.start < piece.end) {
      while (tags[next] && tags[next]!.end <= piece.start) {
        flat.push(tags[next++]!);
      }
      if (tags[next]?.start === piece.start) {
        for (const child of childrenOf(piece.node, options).reverse()) pending.push(child);
        covered = tags[next]!.end;
        flat.push(tags[next++]!);
        continue;
      }
    }
    for (; tags[next] && tags[next]!.start < piece.end; next++) {
      covered = tags[next]!.end;
      flat.push(tags[next]!);
    }
    if (piece.start >= covered) flat.push(piece);
  }
  return [...flat, ...tags.slice(next)];
}

/** Takes a piece apart, if it is an element with both tags and its end tag passes a test. */
export function partsOf(
  { options }: Evidence,
  { node, parts }: Piece,
  isWanted: (close: TextRange) => boolean,
): (Parts & { readonly close: TextRange }) | undefined {
  const close = parts ? parts.close : node?.lastChild;
  if (!close || !isWanted(close)) return undefined;
  if (parts) return { ...parts, close, children: [...parts.children] };
  if (!isNodeOf(options.end, node!.lastChild!.kind)) return undefined;
  const children = childrenOf(node!, options);
  return { open: children[0]!, close, children: children.slice(1, -1) };
}

/** Sound elements may have been reused, so their names are known only from the text of an end tag. */
export function hasName({ text, names, options }: Evidence, close: TextRange, name: string) {
  const plain = (tag: string) => names.keyOf(tag.replace(/\s+/g, ""));
  return plain(text.slice(close.start, close.end)) === plain(options.end.spell(name));
}

/** Where an element ends, now that it may have lost its end tag and its last pieces. */
export function endOf(parts: Parts): number {
  for (;;) {
    const last: Piece = parts.close ?? parts.children.at(-1) ?? parts.open;
    if (parts.close || !last.parts) return last.end;
    parts = last.parts;
  }
}

function childrenOf(parent: SyntaxNode, options: NamedPairsOptions): Piece[] {
  const pieces: Piece[] = [];
  for (const child of parent.childrenWithTokens()) {
    if (child.isToken && child.isTrivia) continue;
    const node = !child.isToken && isNodeOf(options, child.kind) ? child : undefined;
    pieces.push({ start: child.start, end: child.end, node });
  }
  return pieces;
}
