// Turns the parse of a draft into shapes, with each hole in the place of its stand-in.
import type { Kind, SyntaxElement } from "whitebeam";
import { anatomyOf, type Parts } from "../parts.js";
import type { HoleShape, Shape, ShapeList } from "../shape.js";
import type { Attempt, Filler } from "./stand-ins.js";
import { elementAt, solidTokenFrom } from "./probe.js";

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

  if (whole) return { elements: [whole], commas: undefined };
  const holder = parse.root.coveringElement({ start, end });
  if (!holder || holder.isToken) return undefined;
  const { elements, commas } = anatomy.partsOf(holder);
  const inside = elements.filter((it) => it.end > start && it.start < end);
  // The fragment may lack the separator that ends its last element.
  const isWithin = (it: SyntaxElement) =>
    it.start >= start && /^[\s;]*$/.test(parse.text.slice(end, it.end));
  if (inside.length === 0 || !inside.every(isWithin)) return undefined;
  if (
    holder.parent &&
    inside.length === elements.length &&
    isWithin(holder) &&
    anatomy.endOf(holder) > anatomy.endOf(inside.at(-1)!)
  ) {
    return { elements: [holder], commas: undefined };
  }
  if (!inside.every((it) => anatomy.isItem(it))) return undefined;
  const offset = elements.indexOf(inside[0]!);
  return { elements: inside, commas: new Set([...(commas ?? [])].map((it) => it - offset)) };
}

/** The shapes of a fragment, unless a stand-in came apart or ran into its neighbours. */
export function outline(attempt: Attempt, filler: Filler): ShapeList | undefined {
  const { parse, draft } = attempt;
  const anatomy = anatomyOf(parse.language);
  const top = partsOfFragment(attempt);
  if (!top) return undefined;
  // Several stand-ins share an element if they run together into one token of text.
  const indexes = new Map<SyntaxElement, number[]>();
  for (const [index, place] of draft.places.entries()) {
    const element = elementAt(parse, place) ?? tokenOfHoles(attempt, index);
    if (!element) return undefined;
    indexes.set(element, [...(indexes.get(element) ?? []), index]);
  }

  /** The holes that an element is, with the nodes around its stand-in that hold nothing else. */
  const holesAt = (outermost: SyntaxElement): HoleShape[] | undefined => {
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
    const found = indexes.get(element)!;
    const holes = found.map((index) => draft.fragment.holes[index]!);
    // In `$A;` the hole is the expression, and not the statement.
    if (hasSeparator && holes[0]!.type === "one") return undefined;
    if (holes.length > 1 && wrappers.length > 0) return undefined;
    return holes.map(({ type, name }) => {
      const wrapper = type === "many" ? listAmong(wrappers, attempt, found[0]!, filler) : undefined;
      return { type, name, wrapper };
    });
  };
  const shapesOf = (element: SyntaxElement): Shape[] => {
    const holes = holesAt(element);
    if (holes) return holes;
    if (element.isToken) return [{ type: "token", kind: element.kind, text: element.text }];
    return [{ type: "node", kind: element.kind, ...listOf(anatomy.partsOf(element)) }];
  };
  const listOf = ({ elements, commas }: Parts) => ({ shapes: elements.flatMap(shapesOf), commas });
  return listOf(top);
}

/** The token around a stand-in, if it holds nothing but stand-ins and space. */
export function tokenOfHoles({ parse, draft }: Attempt, index: number): SyntaxElement | undefined {
  const token = parse.root.coveringElement(draft.places[index]!);
  if (!token?.isToken || token.isTrivia) return undefined;
  const inside = draft.places.filter(({ start, end }) => start >= token.start && end <= token.end);
  const standIns = inside.map(({ start, end }) => draft.text.slice(start, end));
  return token.text.trim().split(/\s+/).join(" ") === standIns.join(" ") ? token : undefined;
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
