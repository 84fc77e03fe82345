import type { SyntaxElement } from "whitebeam";
import type { Bindings, Matcher } from "./matcher.js";
import type { ShapeList } from "./shape.js";
import type { Subject } from "./subject.js";

/** Tries each reading of a pattern from an element on, until `accept` takes a way to fit. */
export function fit(
  readings: readonly ShapeList[],
  element: SyntaxElement,
  subject: Subject,
  matcher: Matcher,
  outer: Bindings | undefined,
  accept: (bindings: Bindings | undefined, elements: readonly SyntaxElement[]) => boolean,
): boolean {
  const { anatomy } = subject;
  return readings.some((reading) => {
    const first = reading.shapes[0]!;
    if ("kind" in first ? first.kind !== element.kind : !anatomy.isItem(element)) return false;
    if (anatomy.isLayout(element)) return false;
    if (reading.shapes.length === 1) {
      return matcher.one(first, element, outer, (bindings) => accept(bindings, [element]));
    }
    const { parts, index } = subject.placeOf(element);
    if (index < 0) return false;
    return matcher.list(reading, parts, index, false, outer, (bindings, end) =>
      accept(bindings, parts.elements.slice(index, end)),
    );
  });
}
