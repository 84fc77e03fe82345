import { isBlank } from "#ide";
import { type Chunk, HOLE, type PackedGreen } from "#syntax";
import type { Tree } from "@lezer/common";
import type { Parse } from "whitebeam";
import type { NodeTypes } from "./node-types.js";
import { Records } from "./records.js";

/**
 * Makes Lezer trees that share whatever their parses share. Each chunk becomes one run of siblings
 * and is kept, so an edit converts only its new chunks, and a long list stays balanced. There are
 * no styles here, since a token's style may depend on text outside its chunk.
 */
export class SharedTrees {
  readonly #known = new WeakMap<Chunk, Tree>();

  constructor(readonly types: NodeTypes) {}

  /** The children of the root, without white space, empty elements and the text of templates. */
  convert({ root, text }: Parse): Tree {
    const { chunk: top } = root.green as PackedGreen;
    // Each chunk comes after the one that holds it, so going backwards needs no recursion.
    const fresh = [{ chunk: top, offset: 0 }];
    for (const { chunk, offset } of fresh) {
      for (let index = 0; index < chunk.count && chunk.holes.length > 0; index++) {
        if (chunk.kindAt(index) !== HOLE || this.#known.has(chunk.holeAt(index))) continue;
        fresh.push({ chunk: chunk.holeAt(index), offset: offset + chunk.startAt(index) });
      }
    }
    for (const { chunk, offset } of fresh.slice(1).reverse()) {
      this.#known.set(chunk, this.#convertFrom(0, chunk, text, offset));
    }
    return this.#convertFrom(1, top, text, 0);
  }

  #convertFrom(first: number, chunk: Chunk, text: string, offset: number): Tree {
    const { kinds, quotes, strings } = this.types;
    const records = new Records();
    const hidden = new Set<number>();
    for (let index = first; index < chunk.count; index++) {
      const kind = chunk.kindAt(index);
      const start = chunk.startAt(index);
      const end = chunk.endAt(index);
      if (start === end || hidden.has(index)) continue;
      if (kind === HOLE) records.reuse(this.#known.get(chunk.holeAt(index))!, start);
      else if (kinds[kind]!.isToken) {
        if (!isBlank(text, offset + start, offset + end)) records.add(kind, start, end);
      } else {
        records.add(kind, start, end);
        if (!quotes.has(chunk.kindAt(index + 1))) continue;
        // CodeMirror knows that it is in a string by the quote that starts the innermost node.
        for (let child = index + 1; child < chunk.after(index); child = chunk.after(child)) {
          if (strings.has(chunk.kindAt(child))) hidden.add(child);
        }
      }
    }
    return records.build(this.types, chunk.length);
  }
}
