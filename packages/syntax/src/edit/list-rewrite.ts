import { leadingComments, trailingComments } from "../comments.js";
import { type PackedGreen, packToken } from "../green.js";
import type { RedElement, RedToken } from "../red.js";
import type { Batch, Edit } from "./batch.js";
import { closeGap } from "./close-gap.js";
import {
  type Bound,
  type Gap,
  gapAfter,
  isBreak,
  ownLineEnd,
  space,
  spells,
  splitEnd,
  concat,
  withoutLineEnd,
} from "./gap.js";
import type { ListShape } from "./list-shape.js";
import { type Insertion, openGap } from "./open-gap.js";
import type { Piece } from "./piece.js";
import { fitPiece, spansLines } from "./reindent.js";
import type { EditedStretch } from "./seams.js";
import { Style } from "./style.js";
import { indentationAt, lastLine } from "./whitespace.js";

/** The order of new items that go into one gap. */
export const Rank = { First: 0, After: 1, Before: 2, Last: 3 } as const;

/** The edits to one list. */
export interface ListPlan {
  readonly batch: Batch;
  readonly shape: ListShape;
  readonly removals: Map<RedElement, { readonly edit: Edit; readonly keepComments: boolean }>;
  /** By the child that precedes their gap; undefined stands for the start of the node. */
  readonly additions: Map<RedElement | undefined, Addition[]>;
}

interface Addition {
  readonly edit: Edit;
  readonly piece: Piece;
  readonly green: PackedGreen;
  readonly rank: number;
}

/** A gap and what follows it: a new item, an item to remove, or the end of the stretch. */
interface Link {
  readonly gap: Gap;
  readonly added?: PackedGreen;
  readonly removed?: RedElement;
}

/** Patches all that stands between `left` and the next item or bracket that stays. */
export function rewriteStretch(
  plan: ListPlan,
  edit: Edit,
  left: RedElement | undefined,
): EditedStretch {
  const stretch = new Stretch(plan, left);
  // Inserting comes first, so that new items can copy the layout of those that go.
  const links = stretch.withWholeLines(stretch.withRemovals(stretch.withAdditions()));
  stretch.patch(edit, links);
  const { node, separator } = plan.shape;
  return { list: node, left, right: stretch.right, separator: separator?.text };
}

class Stretch {
  /** The gaps as they are, each with the child that precedes it. */
  private readonly gaps: { from: RedElement | undefined; gap: Gap; to: RedElement | undefined }[] =
    [];
  private readonly oldTokens: RedToken[] = [];
  readonly right: RedElement | undefined;
  #style: Style | undefined;

  constructor(
    private readonly plan: ListPlan,
    private readonly left: RedElement | undefined,
  ) {
    let from = left;
    do {
      const { tokens, reached } = plan.shape.stepOn(from);
      this.gaps.push({ from, gap: gapAfter(from, tokens), to: reached });
      for (const token of tokens) this.oldTokens.push(token);
      from = reached;
    } while (from && plan.removals.has(from));
    this.right = from;
  }

  withAdditions(): Link[] {
    const { shape, additions, removals } = this.plan;
    const links: Link[] = [];
    for (const old of this.gaps) {
      let { gap } = old;
      let previous = shape.boundOf(old.from);
      const added = additions.get(old.from)?.toSorted((a, b) => a.rank - b.rank) ?? [];
      let model = added.length > 0 ? this.modelFor(old.from, old.to) : undefined;
      for (const { piece, green, rank } of added) {
        const anchor = rank === Rank.Before ? "next" : "previous";
        const place = { previous, gap, next: shape.boundOf(old.to), anchor } as const;
        const [before, after] = openGap(this.insertion(place, model ?? place, green));
        links.push({ gap: before, added: this.fitted(piece, green, before, old.from) });
        model ??= { gap: before, previous };
        previous = "item";
        gap = after;
      }
      links.push({ gap, removed: old.to && removals.has(old.to) ? old.to : undefined });
    }
    return links;
  }

  withRemovals(links: readonly Link[]): Link[] {
    const { shape, removals } = this.plan;
    const kept: Link[] = [links[0]!];
    for (let index = 1; index < links.length; index++) {
      const link = links[index]!;
      const { gap, removed } = kept.at(-1)!;
      if (!removed) {
        kept.push(link);
        continue;
      }
      kept.pop();
      const previous = kept.length > 0 ? "item" : shape.boundOf(this.left);
      const next = index < links.length - 1 ? "item" : shape.boundOf(this.right);
      const { keepComments } = removals.get(removed)!;
      const comments = new Set(
        keepComments ? [] : [...leadingComments(removed), ...trailingComments(removed)],
      );
      const closed = closeGap({ previous, before: gap, after: link.gap, next, comments });
      kept.push({ ...link, gap: closed });
    }
    return kept;
  }

  /** A new item that ends its own line shares none with its neighbours. */
  withWholeLines(links: readonly Link[]): Link[] {
    const { shape } = this.plan;
    return links.map((link, index) => {
      const previous = links[index - 1]?.added;
      const isFirst = index === 0 && shape.boundOf(this.left) !== "item";
      const isLast = !link.added && shape.boundOf(this.right) !== "item";
      if (!ownLineEnd(previous) && !ownLineEnd(link.added)) return link;
      if (isFirst || isLast || link.gap.some(isBreak)) return link;
      const { text } = shape.node.placement.source;
      const indentation = indentationAt(text, (this.left ?? shape.node).start);
      const comments = splitEnd(link.gap)[0];
      return { ...link, gap: concat(comments, space(this.style.lineEnd + indentation)) };
    });
  }

  /** Leaves alone the old tokens that the new gaps still have, so that the changes stay small. */
  patch(edit: Edit, links: readonly Link[]): void {
    const { batch, shape } = this.plan;
    const { left, right, oldTokens } = this;
    for (const neighbour of [left, right]) if (neighbour) batch.rely(edit, neighbour);
    const dropped = new Set(oldTokens);
    let pending: PackedGreen[] = [];
    const flushBefore = (next: RedElement | undefined) => {
      if (pending.length === 0) return;
      batch.insert(edit, next ?? shape.node, next ? "before" : "inside", pending);
      pending = [];
    };
    let previous: { readonly text: string } | undefined = left;
    for (const { gap, added } of links) {
      const rest = ownLineEnd(previous) ? withoutLineEnd(gap) : gap;
      previous = added;
      for (const part of this.spell(rest)) {
        if ("green" in part) {
          batch.rely(edit, part);
          dropped.delete(part);
          flushBefore(part);
        } else pending.push(part);
      }
      if (added) pending.push(added);
    }
    flushBefore(right);
    for (const token of dropped) batch.replace(edit, [token], []);
  }

  private get style(): Style {
    const { batch, shape } = this.plan;
    return (this.#style ??= new Style(batch.root, this.left?.end ?? shape.node.start));
  }

  /** The gap that best shows the layout: one between two items, or else the one before the only item. */
  private modelFor(from: RedElement | undefined, to: RedElement | undefined) {
    const { shape } = this.plan;
    const isItem = (element: RedElement | undefined) => shape.boundOf(element) === "item";
    let item = isItem(from) ? from : to;
    if (!isItem(item)) return undefined;
    const next = shape.stepOn(item).reached;
    if (!isItem(shape.stepBack(item).reached) && isItem(next)) item = next;
    const { tokens, reached } = shape.stepBack(item);
    return { gap: gapAfter(reached, tokens), previous: shape.boundOf(reached) };
  }

  private insertion(
    place: Pick<Insertion, "previous" | "gap" | "next" | "anchor">,
    model: { gap: Gap; previous: Bound },
    item: PackedGreen,
  ): Insertion {
    const { separator: green, requiresTrailing, open, node } = this.plan.shape;
    const { style } = this;
    return {
      ...place,
      model,
      separator: green ? [{ role: "separator", text: green.text, green }] : [],
      requiresTrailing,
      wantsOwnLine:
        spansLines(item) || (open?.text === "{" && style.isIndented && !style.hasHardBreaks),
      style,
      baseIndentation: () => indentationAt(node.placement.source.text, (open ?? node).start),
    };
  }

  private fitted(piece: Piece, green: PackedGreen, before: Gap, from: RedElement | undefined) {
    if (!spansLines(green)) return green;
    const { node } = this.plan.shape;
    const lineBreak = before.findLast(isBreak);
    const indentation = lineBreak
      ? lastLine(lineBreak.text)
      : indentationAt(node.placement.source.text, from?.end ?? node.start);
    return fitPiece(piece, green, indentation, this.style);
  }

  /** A gap as tokens, old ones where they still fit. */
  private spell(gap: Gap): (RedToken | PackedGreen)[] {
    const { kinds } = this.plan.shape.node.placement.source;
    /** The line end that the comment just spelt has in its token. */
    let swallowed = "";
    return gap.flatMap(
      ({ role, text, tokens, green }, index): readonly (RedToken | PackedGreen)[] => {
        if (role === "separator") return tokens ?? [green!];
        if (role === "space") {
          const rest = text.slice(swallowed.length);
          swallowed = "";
          return spells(tokens, rest) ? tokens! : this.style.tokens(rest);
        }
        const token = tokens![0]!;
        const lineEnd = token.text.slice(text.length);
        const isIntact = lineEnd === "" || gap[index + 1]?.text.startsWith(lineEnd);
        swallowed = isIntact ? lineEnd : "";
        return [isIntact ? token : packToken(kinds, token.kind, text)];
      },
    );
  }
}
