import { describeKinds, type Kind, type Parse, type SyntaxElement } from "whitebeam";

/** Something to call for an element. */
export type Visit = (element: SyntaxElement) => void;

/** What the rules have subscribed to. It makes red nodes only for those kinds. */
export class Walk {
  readonly #enter: Visit[][];
  readonly #leave: Visit[][];
  readonly #byElement: Record<"enter" | "leave", Map<SyntaxElement, Visit[]>[]> = {
    enter: [],
    leave: [],
  };

  constructor(private readonly parse: Parse) {
    const infos = describeKinds(parse.language.kinds);
    this.#enter = infos.map(() => []);
    this.#leave = infos.map(() => []);
  }

  subscribe(when: "enter" | "leave", kind: Kind, visit: Visit): void {
    const visits = (when === "enter" ? this.#enter : this.#leave)[kind];
    if (!visits) throw new RangeError(`${this.parse.language.name} has no kind ${kind}`);
    visits.push(visit);
  }

  /** Calls back for one element. However many do, the walk makes one look-up for each of its kind. */
  subscribeTo(when: "enter" | "leave", element: SyntaxElement, visit: Visit): void {
    let visits = this.#byElement[when][element.kind];
    if (!visits) {
      const own =
        (visits =
        this.#byElement[when][element.kind] =
          new Map<SyntaxElement, Visit[]>());
      this.subscribe(when, element.kind, (it) => own.get(it)?.forEach((call) => call(it)));
    }
    const earlier = visits.get(element);
    if (earlier) earlier.push(visit);
    else visits.set(element, [visit]);
  }

  /** Goes through the tree once, passing over `ERROR` nodes. */
  run(): void {
    const { ERROR } = this.parse.language.kinds;
    const cursor = this.parse.root.cursor();
    const [enter, leave] = [this.#enter, this.#leave];
    const entered: SyntaxElement[] = [];
    const depths: number[] = [];
    for (let more = true; more;) {
      const { kind } = cursor;
      if (kind !== ERROR) {
        for (const visit of enter[kind]!) visit(cursor.element());
        if (leave[kind]!.length > 0) {
          entered.push(cursor.element());
          depths.push(cursor.depth);
        }
      }
      more = kind === ERROR ? cursor.skip() : cursor.next();
      while (depths.length > 0 && (!more || depths.at(-1)! >= cursor.depth)) {
        depths.pop();
        const element = entered.pop()!;
        for (const visit of leave[element.kind]!) visit(element);
      }
    }
  }
}
