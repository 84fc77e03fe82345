import type { Lexer } from "#lexer";
import type { Rule } from "#parser";
import { GrammarError, type TokenKind } from "#syntax";
import {
  type Combinator,
  combinator,
  type Part,
  shapeOf,
  type Skipped,
  skipped,
  type TokenPart,
  type ValueOf,
} from "./combinator.js";
import { Choice } from "./shapes/choice.js";
import { Lazy } from "./shapes/deferred.js";
import { Lookahead } from "./shapes/lookahead.js";
import { HandWritten } from "./shapes/hand-written.js";
import { Optional } from "./shapes/optional.js";
import { AnyToken, Empty, End, Fail, Token } from "./shapes/tokens.js";
import { Mapped, Replaced } from "./shapes/values.js";
import { entriesInOrder } from "./sequences.js";

/** One token, whose value is its text. Where a part is wanted, the bare kind, set or text will do. */
export function token<const Wanted extends TokenPart>(wanted: Wanted): Combinator<ValueOf<Wanted>> {
  return combinator(shapeOf(wanted, "token"));
}

/** A `token` for each kind of a lexer, by name. */
export function tokens<Name extends string>(
  lexer: Lexer<Name>,
): { readonly [Kind in Name]: Combinator<string> } {
  const entries = lexer.tokens.map(({ name, kind }) => [name, token(kind as TokenKind)]);
  return Object.fromEntries(entries) as Record<Name, Combinator<string>>;
}

/** A token with exactly this text, whatever the lexer took it for. In a tree it gets `kind`, if given. */
export function keyword<const Text extends string>(text: Text, kind?: TokenKind): Combinator<Text> {
  return combinator(
    kind === undefined ? shapeOf(text, "keyword") : new Token(text, { retag: kind }),
  );
}

/** Any one token, whose value is its text. */
export const anyToken: Combinator<string> = combinator(new AnyToken());

/** The end of the text. */
export const endOfInput: Skipped = skipped(new Replaced(new End(), undefined));

/** Ends backtracking. After it, a failure in the rest of its sequence is final. */
export const cut: Skipped = skipped(new Empty(undefined, true));

/** Consumes nothing, and has this value. */
export function succeed<const Value>(value: Value): Combinator<Value> {
  return combinator(new Empty(value));
}

/** Never matches, and says `message`. */
export function fail(message: string, options?: { readonly cause?: unknown }): Combinator<never> {
  return combinator(new Fail(message, options));
}

/** Matches `part`, and leaves its value out of a sequence. The value is never computed. */
export function skip(part: Part): Skipped {
  return skipped(new Replaced(shapeOf(part, "skip"), undefined));
}

/** The first of the branches that matches. Those that cannot start with the current token are not tried. */
export function alt<const Branches extends readonly Part[]>(
  ...branches: Branches
): Combinator<ValueOf<Branches[number]>> {
  if (branches.length === 0) throw new GrammarError("`alt` needs at least one branch");
  return combinator(new Choice(branches.map((branch) => shapeOf(branch, "alt"))));
}

/** Like `alt`, with a value that says which branch matched. */
export function tagged<const Branches extends Readonly<Record<string, Part>>>(
  branches: Branches,
): Combinator<
  { [Tag in keyof Branches]: { tag: Tag; value: ValueOf<Branches[Tag]> } }[keyof Branches]
> {
  const shapes = entriesInOrder(branches, "tagged").map(
    ([tag, branch]) => new Mapped(shapeOf(branch, "tagged"), (value) => ({ tag, value })),
  );
  if (shapes.length === 0) throw new GrammarError("`tagged` needs at least one branch");
  return combinator(new Choice(shapes));
}

/** `part`, or undefined if it is absent. */
export function maybe<const Item extends Part>(
  part: Item,
  options?: {
    /**
     * Always backtracks from a match that fails midway. By default that happens only if what
     * follows could start with the same token.
     */
    readonly backtrack?: boolean;
  },
): Combinator<ValueOf<Item> | undefined> {
  return combinator(new Optional(shapeOf(part, "maybe"), options?.backtrack));
}

/** Consumes nothing, and matches only if `part` comes next. */
export function followedBy(part: Part): Skipped {
  return skipped(new Lookahead(shapeOf(part, "followedBy"), true));
}

/** Consumes nothing, and matches only if `part` does not come next. */
export function notFollowedBy(part: Part): Skipped {
  return skipped(new Lookahead(shapeOf(part, "notFollowedBy"), false));
}

const lazies = new WeakMap<object, Combinator<unknown>>();

/**
 * A combinator that is defined later, for recursion. Messages about the grammar call it `name`, which
 * for `lazy(() => value)` is "value" already.
 */
export function lazy<Value>(get: () => Combinator<Value>, name?: string): Combinator<Value> {
  // A function that makes a rule and mentions itself in it must be called only once.
  let known = lazies.get(get);
  if (!known) {
    const ruleName = name ?? (get.name || /^\(\)\s*=>\s*([\w$.]+)$/.exec(String(get))?.[1]);
    lazies.set(get, (known = combinator(new Lazy(() => shapeOf(get(), "lazy"), ruleName))));
  }
  return known as Combinator<Value>;
}

/**
 * A hand-written rule as a combinator, whose value is what the rule returns. It has matched if it
 * consumed something or returned true.
 */
export function rule<Value>(
  handWritten: Rule<Value>,
  options?: {
    /** The tokens at which the rule applies. With them it is chosen without being tried first. */
    readonly first?: TokenPart;
    /** What messages about the grammar call it. The default is the function's name. */
    readonly name?: string;
  },
): Combinator<Value> {
  if (typeof handWritten !== "function") throw new GrammarError("`rule` needs a function");
  const first = options?.first === undefined ? undefined : shapeOf(options.first, "rule");
  return combinator(
    new HandWritten(handWritten, first, options?.name ?? (handWritten.name || undefined)),
  );
}
