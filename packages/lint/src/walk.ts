import { describeKinds, type Kind, type Parse, type SyntaxElement } from "whitebeam";

/** Something to call for an element. */
export type Visit = (element: SyntaxElement) => void;

/** What the rules have subscribed to. It makes red nodes only for those kinds. */
export class Walk {
  readonly #enter: Visit[][];
  readonly #leave: Visit[][];
  readonly #byElement = new Map<string, Map<SyntaxElement, (() => void)[]>>();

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
  subscribeTo(when: "enter" | "leave", element: SyntaxElement, visit: () => void): void {
    const key = `${when} ${element.kind}`;
    let visits = this.#byElement.get(key);
    if (!visits) {
      const own = (visits = new Map<SyntaxElement, (() => void)[]>());
      this.#byElement.set(key, own);
      this.subscribe(when, element.kind, (it) => own.get(it)?.forEach((call) => call()));
    }
    visits.set(element, [...(visits.get(element) ?? []), visit]);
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
