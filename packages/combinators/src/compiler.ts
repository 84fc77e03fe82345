import { GrammarError, type KindInfo } from "#syntax";
import { type Engine, kindsOf } from "./engine.js";
import type { Facts, Follow, CompiledShape, Shape } from "./shape.js";
import { ANY, Starts, type Terminal, terminalsOf } from "./starts.js";

const MAX_SHAPES = 100_000;

const compilers = new WeakMap<readonly KindInfo[], Compiler>();

/** The compiler for the language that `p` is parsing. */
export function compilerFor(p: Engine): Compiler {
  const kinds = kindsOf(p);
  let compiler = compilers.get(kinds);
  if (!compiler) compilers.set(kinds, (compiler = new Compiler(kinds)));
  return compiler;
}

/** Analyses shapes for one table of kinds, and turns them into closures. Each is done once. */
export class Compiler {
  private readonly known = new WeakMap<Shape, Facts>();
  private readonly tails = new WeakMap<Shape, ReadonlySet<Terminal>>();
  private readonly compiledShapes = new WeakMap<Shape, Map<string, CompiledShape>>();
  private readonly checked = new WeakSet<Shape>();
  /** The shapes whose facts are being worked out, outermost first. */
  private readonly path = new Set<Shape>();

  constructor(readonly kinds: readonly KindInfo[]) {}

  /** Checks all that `root` is made of, so that a mistake shows whatever the text, and compiles it. */
  root(root: Shape, follow: Follow): CompiledShape {
    const owners = new Map<Shape, string | undefined>();
    if (!this.checked.has(root)) owners.set(root, root.name(this));
    for (const [shape, owner] of owners) {
      for (const part of shape.parts()) {
        if (!owners.has(part) && !this.checked.has(part))
          owners.set(part, part.name(this) ?? owner);
      }
      if (owners.size > MAX_SHAPES) {
        throw new GrammarError(
          "the grammar has no end: `lazy` must return a combinator that is made once",
        );
      }
    }
    for (const [shape, owner] of owners) {
      this.facts(shape);
      shape.check(this, owner);
    }
    for (const shape of owners.keys()) this.checked.add(shape);
    return this.compiled(root, follow);
  }

  /** Places that differ only in what the shape never asks about share one compiled form. */
  compiled(shape: Shape, follow: Follow): CompiledShape {
    if ((follow.rest || follow.isExact) && shape.wantsPlace(follow))
      return shape.compile(this, follow);
    const tail = this.tail(shape);
    const asksAll = [...tail].some((it) => typeof it !== "number");
    const matters = (it: Terminal) =>
      asksAll || (typeof it === "number" ? tail.has(it) : tail.size > 0);
    const terminals = [...new Set(follow.terminals.filter(matters))];
    const isOpen = follow.isOpen && tail.size > 0;
    const key = JSON.stringify([isOpen, terminals.map((it) => (it === ANY ? null : it)).sort()]);

    const variants = this.compiledShapes.get(shape) ?? new Map<string, CompiledShape>();
    this.compiledShapes.set(shape, variants);
    let compiled = variants.get(key);
    if (!compiled) variants.set(key, (compiled = shape.compile(this, { terminals, isOpen })));
    return compiled;
  }

  facts(shape: Shape): Facts {
    let facts = this.known.get(shape);
    if (facts) return facts;
    if (this.path.has(shape)) throw this.leftRecursion(shape);
    this.path.add(shape);
    try {
      facts = shape.facts(this);
    } finally {
      this.path.delete(shape);
    }
    this.known.set(shape, facts);
    return facts;
  }

  /** A shape's FIRST set as a list. */
  first(shape: Shape): Terminal[] {
    return terminalsOf(this.facts(shape).leads);
  }

  /** A shape's FIRST set as a test. */
  starts(shape: Shape): Starts {
    return new Starts(this.kinds, this.facts(shape).leads);
  }

  /** Some terminals as a test. */
  startsOf(terminals: readonly Terminal[]): Starts {
    return new Starts(this.kinds, [{ terminals }]);
  }

  /** The tokens at which the end of a shape depends on what follows it. */
  private tail(shape: Shape): ReadonlySet<Terminal> {
    const known = this.tails.get(shape);
    if (known) return known;
    const tail = new Set<Terminal>();
    const reached = new Set([shape]);
    for (const each of reached) {
      const settled = this.tails.get(each);
      for (const terminal of settled ?? each.undecided(this)) tail.add(terminal);
      if (!settled) for (const part of each.lastParts(this)) reached.add(part);
    }
    this.tails.set(shape, tail);
    return tail;
  }

  private leftRecursion(shape: Shape): GrammarError {
    const path = [...this.path];
    const names = [
      ...new Set(path.slice(path.indexOf(shape)).flatMap((it) => it.name(this) ?? [])),
    ];
    return leftRecursion(names.length > 0 ? names : ["lazy"]);
  }
}

/** The error for rules, each of which starts with the next. */
export function leftRecursion(names: readonly string[]): GrammarError {
  const cycle = [...names, names[0]].map((name) => `\`${name}\``).join(" → ");
  return new GrammarError(
    `left recursion: ${cycle} comes back to itself without consuming a token; use \`fold\` or \`operators\``,
  );
}

/** The error for a loop that would never end. */
export function emptyRepeat(name: string | undefined): GrammarError {
  const where = name === undefined ? "" : ` in \`${name}\``;
  return new GrammarError(
    `a repeated item${where} can match nothing, so the repeat would never end`,
  );
}
