// For a tree, named pairs are the toolkit's. For a value, the first tag that does not match fails.
import {
  type NamedPairs,
  namedPairs,
  type NamedPairsOptions,
  TagNames,
  type TagOptions,
} from "#parser";
import { BitSet, EOF, quote, type TokenKind } from "#syntax";
import { type Compiler, emptyRepeat } from "../compiler.js";
import {
  describeCurrent,
  type Engine,
  engineOf,
  positionOf,
  progressOf,
  rewind,
  save,
} from "../engine.js";
import { read } from "../read.js";
import type { Run } from "../run.js";
import { type Facts, type CompiledShape, mergeFacts, Shape, UNKNOWN_FOLLOW } from "../shape.js";
import type { Starts } from "../starts.js";

type Side = "start" | "end";
type Settings = Omit<NamedPairsOptions, Side | "name" | "item" | "first"> &
  Record<Side, TagOptions<unknown>>;
type Parts<Of> = Record<"open" | "name" | "item", Of> & Record<Side, Of | undefined>;

/** What the element and the content of one call of `namedPairs` share. */
export class PairsSpec {
  readonly #compiled = new WeakMap<Compiler, Compiled>();

  constructor(
    readonly settings: Settings,
    readonly shapes: Parts<Shape>,
  ) {}

  /** Reuse knows the content by its identity, so it is made once for a language. */
  compile(c: Compiler): Compiled {
    let compiled = this.#compiled.get(c);
    if (!compiled) this.#compiled.set(c, (compiled = new Compiled(c, this)));
    return compiled;
  }
}

/** One element, or any number of elements and items. */
export class Paired extends Shape {
  constructor(
    private readonly spec: PairsSpec,
    private readonly extent: "element" | "content",
  ) {
    super();
  }

  parts(): readonly Shape[] {
    return Object.values(this.spec.shapes).filter((shape) => shape !== undefined);
  }

  override lastParts(): readonly Shape[] {
    return [];
  }

  facts(c: Compiler): Facts {
    const { open, item } = this.spec.shapes;
    if (this.extent === "element") return c.facts(open);
    return mergeFacts([c.facts(open), c.facts(item)], true);
  }

  override check(c: Compiler, owner: string | undefined): void {
    const { item } = this.spec.shapes;
    if (c.facts(item).isNullable) throw emptyRepeat(item.name(c) ?? owner);
  }

  compile(c: Compiler): CompiledShape {
    const compiled = this.spec.compile(c);
    const { element, content } = compiled.rules;
    if (this.extent === "element") {
      const tree = (p: Engine) => element(p) || (p.errorExpected(), false);
      return { tree, value: (p, run) => compiled.element(p, run) };
    }
    return { tree: (p) => (content(p), true), value: (p, run) => compiled.content(p, run) };
  }
}

class Compiled {
  readonly rules: NamedPairs;
  readonly #settings: Settings;
  readonly #parts: Parts<CompiledShape>;
  readonly #items: Starts;
  readonly #names: TagNames;

  constructor(c: Compiler, { settings, shapes }: PairsSpec) {
    const match = (shape: Shape) => c.compiled(shape, UNKNOWN_FOLLOW);
    const parts = (this.#parts = {
      open: match(shapes.open),
      name: match(shapes.name),
      item: match(shapes.item),
      start: shapes.start && match(shapes.start),
      end: shapes.end && match(shapes.end),
    });
    const items = (this.#items = c.starts(shapes.item));
    const tag = (side: Side): TagOptions => {
      const { open, node, spell } = settings[side];
      const rest = parts[side];
      return { open, node, spell, ...(rest && { rest: (p) => rest.tree(engineOf(p)) }) };
    };
    const kinds = c.kinds.flatMap(({ kind, isToken }) =>
      isToken && kind !== EOF && items.mayAdmit(kind as TokenKind) ? [kind as TokenKind] : [],
    );
    const options: NamedPairsOptions = {
      ...settings,
      start: tag("start"),
      end: tag("end"),
      name(p) {
        const name = read(engineOf(p), parts.name);
        return typeof name === "string" ? name : undefined;
      },
      item: (p) => items.admits(engineOf(p)) && parts.item.tree(engineOf(p)),
      first: items.exactKinds ?? BitSet.of(c.kinds.length, kinds),
    };
    this.#settings = settings;
    this.#names = new TagNames(options);
    this.rules = namedPairs(options);
  }

  element(p: Engine, run: Run): boolean {
    if (p.kind !== this.#settings.start.open) return this.#parts.open.value(p, run);
    const marker = run.buildsTree ? p.start() : undefined;
    const isMatch = this.#inside(p, run);
    marker?.complete(this.#settings.node);
    return isMatch && run.build(3, ([name, rest, content]) => ({ name, rest, content }));
  }

  /** `enders` are the start tags that end the element around it. */
  content(p: Engine, run: Run, enders?: ReadonlySet<string | undefined>): boolean {
    const { start, end } = this.#settings;
    let count = 0;
    for (; p.kind !== end.open && p.kind !== EOF; count++) {
      const progress = progressOf(p);
      if (p.kind === start.open) {
        if (enders?.has(this.#names.keyOf(this.#peekName(p, run)))) break;
        if (!this.element(p, run)) return false;
      } else if (!this.#items.admits(p)) break;
      else if (!this.#parts.item.value(p, run)) return false;
      if (progressOf(p) === progress) throw emptyRepeat(undefined);
    }
    return run.build(count, (values) => values);
  }

  /** Leaves three values: the name, the rest of the start tag and the content. */
  #inside(p: Engine, run: Run): boolean {
    const { end, isEmpty } = this.#settings;
    const name = this.#tag(p, run, "start");
    if (name === undefined) return false;
    const key = this.#names.keyOf(name)!;
    if (isEmpty?.(key, p.previousKind)) return run.push([]);
    const enders = this.#names.endersOf(key);
    if (!this.content(p, run, enders)) return false;
    const other = p.kind === end.open ? this.#peekName(p, run) : undefined;
    if (this.#names.keyOf(other) === key) {
      const { size } = run;
      const isMatch = this.#tag(p, run, "end") !== undefined;
      run.size = size;
      return isMatch;
    }
    if (enders) return true;
    const found = other === undefined ? describeCurrent(p) : quote(end.spell(other));
    const range = { start: p.currentStart(), end: p.currentEnd() };
    const expected = [quote(end.spell(name))];
    return run.fail(positionOf(p), { type: "mismatch", ...range, expected, found });
  }

  /** Leaves the values of the name and the rest, and returns the name unless it fails. */
  #tag(p: Engine, run: Run, side: Side): string | undefined {
    const marker = run.buildsTree ? p.start() : undefined;
    const name = this.#name(p, run);
    const rest = this.#parts[side];
    const isMatch =
      name !== undefined && run.push(name) && (rest ? rest.value(p, run) : run.push(undefined));
    marker?.complete(this.#settings[side].node);
    return isMatch ? name : undefined;
  }

  #name(p: Engine, run: Run): string | undefined {
    const { size } = run;
    p.bump();
    if (this.#parts.name.value(p, run)) return run.take(size) as string;
    run.size = size;
    return undefined;
  }

  #peekName(p: Engine, run: Run): string | undefined {
    const saved = save(p);
    const name = this.#name(p, run);
    rewind(p, saved);
    return name;
  }
}
