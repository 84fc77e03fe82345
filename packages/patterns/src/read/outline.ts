// Turns the parse of a draft into shapes, with each hole in the place of its stand-in.
import type { Kind, SyntaxElement, SyntaxNode } from "whitebeam";
import { anatomyOf, type Parts } from "../parts.js";
import type { HoleShape, Shape, ShapeList } from "../shape.js";
import type { Attempt, Filler } from "./stand-ins.js";
import { elementAt, solidTokenFrom } from "./trial.js";

/** The parts that make up the fragment: one element, or several siblings. */
export function partsOfFragment({ parse, draft }: Attempt): Parts | undefined {
  const anatomy = anatomyOf(parse.language);
  const first = solidTokenFrom(parse, draft.range.start);
  let last = parse.root.tokenAtOffset(draft.range.end).left;
  while (last && anatomy.isLayout(last)) last = last.previousToken;
  if (!first || !last || last.end > draft.range.end || last.end <= first.start) return undefined;
  const { start } = first;
  const { end } = last;
  const whole = elementAt(parse, { start, end });
  if (whole?.isToken) return { elements: [whole], commas: undefined };
  const holder = (whole ?? parse.root.coveringElement({ start, end })) as SyntaxNode;
  const { elements, commas } = anatomy.partsOf(holder);
  if (whole) return { elements: [whole], commas: undefined };
  const inside = elements.filter((it) => it.end > start && it.start < end);
  if (!inside.every((it) => it.start >= start && anatomy.endOf(it) <= end)) return undefined;
  if (inside.length === 0 || !inside.every((it) => anatomy.isItem(it))) return undefined;
  const offset = elements.indexOf(inside[0]!);
  return { elements: inside, commas: new Set([...(commas ?? [])].map((it) => it - offset)) };
}

/** The shapes of a fragment, unless a stand-in came apart or ran into its neighbours. */
export function outline(attempt: Attempt, filler: Filler): ShapeList | undefined {
  const { parse, draft } = attempt;
  const anatomy = anatomyOf(parse.language);
  const indexes = new Map(draft.places.map((place, index) => [elementAt(parse, place), index]));
  const top = partsOfFragment(attempt);
  if (!top || indexes.has(undefined)) return undefined;

  /** The hole that an element is, with the nodes around its stand-in that hold nothing else. */
  const holeAt = (outermost: SyntaxElement): HoleShape | undefined => {
    const wrappers: Kind[] = [];
    let hasSeparator = false;
    let element = outermost;
    while (!indexes.has(element)) {
      if (element.isToken) return undefined;
      const [only, other] = anatomy.partsOf(element).elements;
      if (!only || other) return undefined;
      hasSeparator ||= anatomy.endOf(only) < anatomy.endOf(element);
      wrappers.push(element.kind);
      element = only;
    }
    const index = indexes.get(element)!;
    const { type, name } = draft.fragment.holes[index]!;
    // In `$A;` the hole is the expression, and not the statement.
    if (type === "one") return hasSeparator ? undefined : { type, name };
    return { type, name, wrapper: listAmong(wrappers, attempt, index, filler) };
  };
  const shapeOf = (element: SyntaxElement): Shape => {
    const hole = holeAt(element);
    if (hole) return hole;
    if (element.isToken) return { type: "token", kind: element.kind, text: element.text };
    return { type: "node", kind: element.kind, ...listOf(anatomy.partsOf(element)) };
  };
  const listOf = ({ elements, commas }: Parts) => ({ shapes: elements.map(shapeOf), commas });
  return listOf(top);
}

/** Which of the nodes around a stand-in is a list: the one that would hold a second beside it. */
function listAmong(wrappers: Kind[], { draft }: Attempt, index: number, filler: Filler) {
  if (wrappers.length === 0) return undefined;
  const standIn = draft.standIns[index]!;
  const line = /[^\n]*$/.exec(draft.text.slice(0, draft.places[index]!.start))![0];
  for (const joint of [", ", "; ", `\n${/^\s*/.exec(line)![0]}`]) {
    const twice = filler.attempt(draft.withStandIn(index, standIn + joint + standIn));
    const holder = twice.parse.root.coveringElement(twice.draft.places[index]!);
    if (!twice.fault && holder && wrappers.includes(holder.kind)) return holder.kind;
  }
  return undefined;
}
