import { EOF, GrammarError, type TokenKind } from "#syntax";
import type { Compiler } from "../compiler.js";
import { closeBracket, type Engine, positionOf } from "../engine.js";
import { type Facts, type CompiledShape, Shape, type TreeRule, type ValueRule } from "../shape.js";
import { ANY, type Terminal } from "../starts.js";

/** A shape without parts. */
abstract class Leaf extends Shape {
  parts(): readonly Shape[] {
    return [];
  }
}

/** One token of some kinds, or with some text. */
export class Token extends Leaf {
  constructor(
    private readonly wanted: readonly TokenKind[] | string,
    private readonly options: {
      readonly label?: string | undefined;
      /** The kind that it gets in the tree. */
      readonly retag?: TokenKind | undefined;
      /** Whether it closes a bracket, so that recovery may skip up to it. */
      readonly closes?: boolean;
    } = {},
  ) {
    super();
  }

  /** The same token as the end of a bracketed group. */
  asCloser(): Token {
    return new Token(this.wanted, { ...this.options, closes: true });
  }

  /** Its kind, if it is exactly the tokens of one kind. */
  soleKind(c: Compiler): TokenKind | undefined {
    const [only, ...others] = this.terminals(c);
    const isPlain = others.length === 0 && this.options.retag === undefined;
    return isPlain && typeof only === "number" ? only : undefined;
  }

  facts(c: Compiler): Facts {
    const lead = { terminals: this.terminals(c), label: this.options.label };
    return { leads: [lead], isNullable: false, isGuarded: false };
  }

  compile(c: Compiler): CompiledShape {
    const { retag, closes, label } = this.options;
    const starts = c.starts(this);
    const consume = (p: Engine) => {
      if (retag !== undefined && retag < c.kinds.length) p.retag(retag);
      p.bump();
      return true;
    };
    const value: ValueRule = (p, run) =>
      starts.admits(p) ? run.push(p.currentText()) && consume(p) : run.mismatch(p, starts);

    const kind = this.soleKind(c);
    if (kind !== undefined && label === undefined) {
      return { value, tree: closes ? (p) => closeBracket(p, kind) : (p) => p.expect(kind) };
    }
    const tree: TreeRule = (p) => {
      starts.note(p);
      if (starts.admits(p)) return consume(p);
      p.errorExpected();
      return false;
    };
    return { tree, value };
  }

  /** Text that is the one spelling of a kind stands for that kind, which repairs can then insert. */
  private terminals({ kinds }: Compiler): readonly Terminal[] {
    const { wanted } = this;
    if (typeof wanted === "string") {
      const spelt = kinds.filter(({ literal }) => literal === wanted);
      return [spelt.length === 1 ? (spelt[0]!.kind as TokenKind) : wanted];
    }
    for (const kind of wanted) {
      const info = kinds[kind];
      if (!info?.isToken)
        throw new GrammarError(`${info?.name ?? kind} is not a token kind of this lexer`);
      if (info.isTrivia)
        throw new GrammarError(`${info.name} is trivia, which a grammar never sees`);
    }
    return wanted;
  }
}

/** Any one token. */
export class AnyToken extends Leaf {
  facts(): Facts {
    return { leads: [{ terminals: [ANY], label: "a token" }], isNullable: false, isGuarded: true };
  }

  compile(c: Compiler): CompiledShape {
    const starts = c.starts(this);
    return {
      tree(p) {
        const isPresent = p.current() !== EOF;
        if (isPresent) p.bump();
        else p.errorExpected("a token");
        return isPresent;
      },
      value(p, run) {
        if (p.atEof()) return run.mismatch(p, starts);
        run.push(p.currentText());
        p.bump();
        return true;
      },
    };
  }
}

/** The end of the text. */
export class End extends Leaf {
  facts(): Facts {
    return { leads: [{ terminals: [EOF] }], isNullable: false, isGuarded: false };
  }

  compile(c: Compiler): CompiledShape {
    const starts = c.starts(this);
    return {
      tree: (p) => p.expect(EOF),
      value: (p, run) => (p.atEof() ? run.push("") : run.mismatch(p, starts)),
    };
  }
}

/** Matches nothing, with a fixed value. */
export class Empty extends Leaf {
  constructor(
    private readonly result: unknown,
    private readonly isCut = false,
  ) {
    super();
  }

  override get cuts(): boolean {
    return this.isCut;
  }

  facts(): Facts {
    return { leads: [], isNullable: true, isGuarded: false };
  }

  compile(): CompiledShape {
    return { tree: () => true, value: (_, run) => run.push(this.result) };
  }
}

/** Never matches. */
export class Fail extends Leaf {
  constructor(
    private readonly message: string,
    private readonly options: ErrorOptions | undefined,
  ) {
    super();
  }

  facts(): Facts {
    return { leads: [{ terminals: [ANY] }], isNullable: false, isGuarded: true };
  }

  compile(): CompiledShape {
    const { message, options } = this;
    return {
      tree(p) {
        p.error(message);
        return false;
      },
      value(p, run) {
        if (!run.explains) return run.fail(positionOf(p), undefined);
        const range = { start: p.currentStart(), end: p.currentEnd() };
        return run.fail(positionOf(p), {
          type: "custom",
          ...range,
          message,
          cause: options?.cause,
        });
      },
    };
  }
}
