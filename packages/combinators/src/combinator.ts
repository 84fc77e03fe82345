import type { Parser } from "#parser";
import {
  EOF,
  GrammarError,
  type KindInfo,
  type KindSet,
  type NodeKind,
  type TextRange,
  type TokenKind,
} from "#syntax";
import { compilerFor } from "./compiler.js";
import { type Engine, engineOf, isEntry, kindsOf, progressOf } from "./engine.js";
import type { ErrorTree } from "./errors/tree.js";
import { ABSENT, FLAWED, read } from "./read.js";
import { type Follow, type CompiledShape, type Shape, UNKNOWN_FOLLOW } from "./shape.js";
import { cached, Dependent } from "./shapes/deferred.js";
import { Checked, conversion, predicate } from "./shapes/checks.js";
import type { Step } from "./shapes/sequence.js";
import { End, Token } from "./shapes/tokens.js";
import { ErrorMapped, InContext, Labelled, WithMessage } from "./shapes/messages.js";
import { InNode, Recovering } from "./shapes/trees.js";
import { Mapped, Replaced, WithRange } from "./shapes/values.js";

/** A piece of grammar whose text has a value. It is immutable, and it is also an ordinary rule. */
export interface Combinator<out Value> {
  /**
   * Parses for the tree alone, and returns whether that consumed anything. Like `expect`, it
   * reports text that is missing; `maybe` makes a rule that does not.
   */
  (p: Parser): boolean;
  /** Parses from a hand-written rule, for the tree and the value. Text with errors has no value. */
  read(p: Parser): Value | undefined;

  /** Changes the value. `change` runs only once the whole parse has succeeded, unless a check needs it. */
  map<Result>(change: (value: Value) => Result): Combinator<Result>;
  /** Has a fixed value instead. */
  as<const Result>(value: Result): Combinator<Result>;
  /** Adds the range of the text to the value. */
  located(): Combinator<Located<Value>>;
  /** Matches only where the value passes a test. */
  filter<Narrow extends Value>(
    test: (value: Value) => value is Narrow,
    message?: string | ((value: Value) => string),
  ): Combinator<Narrow>;
  filter(
    test: (value: Value) => boolean,
    message?: string | ((value: Value) => string),
  ): Combinator<Value>;
  /** Changes the value at once, and fails with whatever `change` throws. */
  convert<Result>(change: (value: Value) => Result): Combinator<Result>;
  /** Goes on with a part that is chosen by the value. */
  andThen<const Next extends Part>(
    next: (value: Value) => Next,
    options?: {
      /**
       * Calls `next` once for each distinct value, by `===`, and keeps its part. Set this if `next`
       * makes a combinator, which is otherwise analysed at every match and never reused.
       */
      readonly cache?: boolean;
    },
  ): Combinator<ValueOf<Next>>;

  /** Wraps the text in a node. */
  node(kind: NodeKind): this;
  /** In a parse for a tree, skips to one of these tokens after an error. */
  recover(...stops: readonly [TokenPart, ...TokenPart[]]): this;

  /** Says "expected `label`" if it fails at its first token. */
  label(label: string): this;
  /** Says "in `name`" in an error tree, wherever it fails. */
  context(name: string): this;
  /** Says `message` wherever it fails. The cause is by default the error that this replaces. */
  error(message: string, options?: { readonly cause?: unknown }): this;
  /** Changes the error tree. */
  mapError(change: (error: ErrorTree) => ErrorTree): this;
}

/** A combinator whose value is left out of the tuple or object of a sequence. */
export interface Skipped extends Combinator<undefined> {
  readonly isSkipped: true;
}

/** A value and the range of its text. */
export interface Located<Value> extends TextRange {
  readonly value: Value;
}

/** One token: of a kind, of a set of kinds, or with exactly this text. */
export type TokenPart = TokenKind | KindSet<TokenKind> | string;

/** What a combinator is built from: another combinator, or a token. */
export type Part = Combinator<unknown> | TokenPart;

/** The type of a part's value. A token's is its text. */
export type ValueOf<Of> =
  Of extends Combinator<infer Value> ? Value : Of extends string ? Of : string;

const WHOLE_TEXT: Follow = { terminals: [EOF], isOpen: false, isExact: true };

const shapes = new WeakMap<object, Shape>();

/** The shape of a part. `where` names the function that was given it. */
export function shapeOf(part: Part, where: string): Shape {
  if (part === EOF) return new End();
  if (typeof part === "number") return new Token([part]);
  if (typeof part === "string" && part !== "") return new Token(part);
  if (typeof part === "object" && part !== null && "labelled" in part)
    return new Token([...part], { label: part.label });
  const shape = shapes.get(part as object);
  if (shape) return shape;
  const advice =
    typeof part === "function"
      ? "a plain function; wrap a hand-written rule in `rule`"
      : `${JSON.stringify(part)}; is a kind misspelt, or does a later definition need \`lazy\`?`;
  throw new GrammarError(`\`${where}\` needs a combinator or a token, and was given ${advice}`);
}

/** A part as a place in a sequence. */
export function stepOf(part: Part, where: string): Step {
  return {
    shape: shapeOf(part, where),
    isSkipped: typeof part === "function" && "isSkipped" in part,
  };
}

/** The public face of a shape. */
export function combinator<Value>(shape: Shape): Combinator<Value> {
  let kinds: readonly KindInfo[] | undefined;
  let called: CompiledShape | undefined;
  let entered: CompiledShape | undefined;
  const compiledFor = (p: Engine, isWhole: boolean): CompiledShape => {
    if (kinds !== kindsOf(p)) [kinds, called, entered] = [kindsOf(p), undefined, undefined];
    if (isWhole) return (entered ??= compilerFor(p).root(shape, WHOLE_TEXT));
    return (called ??= compilerFor(p).root(shape, UNKNOWN_FOLLOW));
  };
  const self = (parser: Parser): boolean => {
    const p = engineOf(parser);
    const progress = progressOf(p);
    compiledFor(p, isEntry(p, self)).tree(p);
    return progressOf(p) !== progress;
  };
  self.read = (parser: Parser) => {
    const value = read(engineOf(parser), compiledFor(engineOf(parser), false));
    return value === ABSENT || value === FLAWED ? undefined : value;
  };
  shapes.set(self, shape);
  return Object.setPrototypeOf(self, METHODS) as Combinator<Value>;
}

/** The public face of a shape whose value is always undefined. */
export function skipped(shape: Shape): Skipped {
  return Object.assign(combinator<undefined>(shape), { isSkipped: true } as const);
}

type Self = Combinator<unknown>;

function derive(from: Self, wrap: (inner: Shape) => Shape): Self {
  return combinator(wrap(shapes.get(from)!));
}

/** Like `derive`, for what leaves the value alone, so that a skipped part stays skipped. */
function decorate(from: Self, wrap: (inner: Shape) => Shape): Self {
  return ("isSkipped" in from ? skipped : combinator)(wrap(shapes.get(from)!));
}

const METHODS = {
  __proto__: Function.prototype,
  map(this: Self, change: (value: unknown) => unknown) {
    return derive(this, (inner) => new Mapped(inner, change));
  },
  as(this: Self, value: unknown) {
    return derive(this, (inner) => new Replaced(inner, value));
  },
  located(this: Self) {
    return derive(this, (inner) => new WithRange(inner));
  },
  filter(this: Self, test: (value: unknown) => boolean, message = "this is not allowed here") {
    return derive(this, (inner) => new Checked(inner, predicate(test, message)));
  },
  convert(this: Self, change: (value: unknown) => unknown) {
    return derive(this, (inner) => new Checked(inner, conversion(change)));
  },
  andThen(this: Self, next: (value: unknown) => Part, options?: { readonly cache?: boolean }) {
    const make = (value: unknown) => shapeOf(next(value), "andThen");
    const shapeFor = options?.cache ? cached(make) : make;
    const choose = ([value]: readonly unknown[]) => shapeFor(value);
    return derive(this, (inner) => new Dependent(inner, 2, choose, ([, last]) => last));
  },
  node(this: Self, kind: NodeKind) {
    if (typeof kind !== "number")
      throw new GrammarError("`node` needs a node kind; is its name misspelt?");
    return decorate(this, (inner) => new InNode(inner, kind));
  },
  recover(this: Self, ...stops: TokenPart[]) {
    return decorate(
      this,
      (inner) =>
        new Recovering(
          inner,
          stops.map((stop) => shapeOf(stop, "recover")),
        ),
    );
  },
  label(this: Self, label: string) {
    return decorate(this, (inner) => new Labelled(inner, label));
  },
  context(this: Self, name: string) {
    return decorate(this, (inner) => new InContext(inner, name));
  },
  error(this: Self, message: string, options?: ErrorOptions) {
    return decorate(this, (inner) => new WithMessage(inner, message, options));
  },
  mapError(this: Self, change: (error: ErrorTree) => ErrorTree) {
    return decorate(this, (inner) => new ErrorMapped(inner, change));
  },
};
