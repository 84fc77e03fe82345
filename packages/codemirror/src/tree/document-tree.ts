import { oncePer } from "#ide";
import { MountedTree, NodeProp, type Parser, type SyntaxNode, Tree } from "@lezer/common";
import type { Language } from "whitebeam";
import type { Guest } from "whitebeam/ide";
import { NodeTypes } from "./node-types.js";
import { SharedTrees } from "./shared-tree.js";

type Side = -1 | 0 | 1;

const convertersOf = oncePer((language: Language) => new SharedTrees(new NodeTypes(language)));

/**
 * The root of an editor's own tree. An injected guest is mounted over it only when `resolveInner`
 * lands there, which is how CodeMirror's commands start. Finding them all would cost the whole file.
 */
export class DocumentTree extends Tree {
  readonly #mounts = new Map<Guest, Tree>();
  /**
   * Where the next search starts. Lezer keeps this in a WeakMap, through which each keystroke's
   * copy of the text would outlive V8's minor collections.
   */
  #last: SyntaxNode = this.topNode;

  constructor(
    { type, children, positions, length, propValues }: Tree,
    private readonly parser: Parser,
    private readonly guestAt: (position: number) => Guest | undefined,
  ) {
    super(type, children, positions, length, propValues);
  }

  override resolve(position: number, side: Side = 0): SyntaxNode {
    return (this.#last = this.#last.resolve(position, side));
  }

  override resolveInner(position: number, side: Side = 0): SyntaxNode {
    const node = this.resolve(position, side);
    // A guest that the grammar embeds is in the tree already.
    const guest = node.name.includes(".") ? undefined : this.guestAt(position);
    if (guest?.ranges.length !== 1) return node;
    if (!this.#mounts.has(guest)) this.#mounts.set(guest, this.#with(guest));
    return this.#mounts.get(guest)!.topNode.resolveInner(position, side);
  }

  #with({ parse, start, end }: Guest): Tree {
    const converter = convertersOf(parse.language);
    const { children, positions, length } = converter.convert(parse);
    const inner = new Tree(
      converter.types.set.types[parse.root.kind]!,
      children,
      positions,
      length,
    );
    const mount = new MountedTree(inner, [{ from: start, to: end }], this.parser);
    const props = [[NodeProp.mounted, mount] as [NodeProp<MountedTree>, MountedTree]];
    return new Tree(this.type, this.children, this.positions, this.length, props);
  }
}
