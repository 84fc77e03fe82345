// Shapes that match what their one part does, and change its tree.
import { GrammarError, type NodeKind } from "#syntax";
import type { Compiler } from "../compiler.js";
import { recoverTo } from "../engine.js";
import { type Follow, type CompiledShape, type Shape, Wrapper } from "../shape.js";
import type { Terminal } from "../starts.js";

/** Makes a node. */
export class InNode extends Wrapper {
  constructor(
    inner: Shape,
    private readonly kind: NodeKind,
  ) {
    super(inner);
  }

  override name(c: Compiler): string | undefined {
    const info = c.kinds[this.kind];
    return info?.isToken === false && info.name !== VALUE_ROOT ? info.name : super.name(c);
  }

  compile(c: Compiler, follow: Follow): CompiledShape {
    const { tree, value } = c.compiled(this.inner, follow);
    const { kind } = this;
    return {
      tree(p) {
        const marker = p.start();
        const isPresent = tree(p);
        if (isPresent) marker.complete(kind);
        else marker.abandon();
        return isPresent;
      },
      value(p, run) {
        if (!run.buildsTree) return value(p, run);
        const marker = p.start();
        const isMatch = value(p, run);
        marker.complete(kind);
        return isMatch;
      },
    };
  }
}

/** The one node kind of the language that stands in when `parseValue` is given a lexer. */
export const VALUE_ROOT = "(value)";

/** After an error, skips to one of some tokens. */
export class Recovering extends Wrapper {
  constructor(
    inner: Shape,
    private readonly stops: readonly Shape[],
  ) {
    super(inner);
  }

  compile(c: Compiler, follow: Follow): CompiledShape {
    const { tree, value } = c.compiled(this.inner, follow);
    const terminals: Terminal[] = this.stops.flatMap((stop) => c.first(stop));
    const stops = c.startsOf(terminals).exactKinds;
    if (!stops)
      throw new GrammarError("`recover` can only stop at tokens that have a kind of their own");
    return { tree: (p) => recoverTo(p, stops, tree), value };
  }
}
