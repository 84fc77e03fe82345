// What a pattern comes to once it is read: a tree of shapes, which keeps no parse alive.
import type { Kind } from "whitebeam";

/** A hole. It has no name if it does not capture. */
export interface HoleShape {
  readonly type: "one" | "many";
  readonly name: string | undefined;
  /** The kind of the node that holds a list and nothing else, as a block without braces does. */
  readonly wrapper?: Kind | undefined;
}

/** The parts of a node, or of a whole pattern. */
export interface ShapeList {
  readonly shapes: readonly Shape[];
  /** As in `Parts`. */
  readonly commas: ReadonlySet<number> | undefined;
}

/** One part of a pattern. */
export type Shape =
  | HoleShape
  | { readonly type: "token"; readonly kind: Kind; readonly text: string }
  | ({ readonly type: "node"; readonly kind: Kind } & ShapeList);

/** All the shapes of a list, at any depth. */
export function shapesIn({ shapes }: ShapeList): Shape[] {
  return shapes.flatMap((shape) => (shape.type === "node" ? [shape, ...shapesIn(shape)] : shape));
}

/** The holes that capture, once for each time that they are written. */
export function namedHolesIn(list: ShapeList): (HoleShape & { name: string })[] {
  return shapesIn(list).filter(
    (shape): shape is HoleShape & { name: string } => "name" in shape && shape.name !== undefined,
  );
}

/** The names of the holes that are written more than once. */
export function repeatedNamesIn(list: ShapeList): Set<string> {
  const names = namedHolesIn(list).map(({ name }) => name);
  return new Set(names.filter((name, index) => names.indexOf(name) < index));
}
