import { damageOf } from "#ide";
import { GrammarError, type Kind, type KindSet, quote, type SyntaxElement } from "whitebeam";
import { type LanguageSupport, namesOf, selector } from "whitebeam/ide";
import { PatternError } from "./error.js";
import { fit } from "./fit.js";
import { type Bindings, Matcher } from "./matcher.js";
import { anatomyOf } from "./parts.js";
import { readPattern } from "./read/read.js";
import { type Passes, RELATIONS, relationTest } from "./relations.js";
import { namedHolesIn, repeatedNamesIn } from "./shape.js";
import type { Condition, Conditions, Relation } from "./types.js";

/** A condition, ready to try. */
export interface Test {
  readonly passes: Passes;
  /** The kinds that can pass, if the condition names some. */
  readonly kinds: KindSet | undefined;
  /** The outer pattern's holes that its own patterns repeat. */
  readonly uses: ReadonlySet<string>;
  /** Whether its answer depends on the element alone. */
  readonly isSelfContained: boolean;
}

const KEYS = ["kind", "text", "pattern", "context", "definition", "not", "any", "all"];
const MAX_DEPTH = 100;

/** Checks one condition of a pattern, which may come from a file, and makes a test of it. */
export class ConditionReader {
  readonly #uses = new Set<string>();
  /** How many of the conditions so far look at captures. */
  #dependents = 0;
  #depth = 0;

  constructor(
    private readonly support: LanguageSupport,
    private readonly source: string,
    private readonly holes: ReadonlyMap<string, "one" | "many">,
  ) {}

  read(condition: Condition): Test {
    const passes = this.#read(condition);
    const { kind } = condition as Conditions;
    const kinds = kind === undefined ? undefined : this.#kind(kind).kinds;
    return { passes, kinds, uses: this.#uses, isSelfContained: this.#dependents === 0 };
  }

  #read(condition: Condition): Passes {
    if (typeof condition === "string") return this.#pattern(condition, undefined);
    if (typeof condition === "function") {
      this.#dependents++;
      const matcher = this.#matcher(new Set());
      return (element, bindings, { parse }) =>
        condition(element, matcher.capturesOf(bindings), parse);
    }
    if (typeof condition !== "object" || condition === null || Array.isArray(condition)) {
      this.#fail("a condition must be a pattern, an object or a function");
    }
    if (++this.#depth > MAX_DEPTH) this.#fail(`conditions nest more than ${MAX_DEPTH} deep`);
    const tests = this.#readEach(condition);
    this.#depth--;
    return (...given) => tests.every((test) => test(...given));
  }

  /** The tests of an object, the cheapest first. */
  #readEach(conditions: Conditions): Passes[] {
    const known = [...KEYS, ...RELATIONS];
    const stray = Object.keys(conditions).find((key) => !known.includes(key));
    if (stray) this.#fail(`${quote(stray)} is not a condition; there are ${known.join(", ")}`);
    const { kind, text, pattern, context, definition, not, any, all } = conditions;
    const tests: Passes[] = [];
    if (kind !== undefined) tests.push(this.#kind(kind).matches);
    if (text !== undefined) tests.push(this.#text(text));
    if (pattern !== undefined) tests.push(this.#pattern(pattern, context));
    else if (context !== undefined) this.#fail("`context` needs a `pattern` beside it");
    if (all !== undefined) tests.push(...this.#list("all", all));
    if (any !== undefined) {
      const choices = this.#list("any", any);
      tests.push((...given) => choices.some((test) => test(...given)));
    }
    if (not !== undefined) {
      const test = this.#read(not);
      tests.push((...given) => !test(...given));
    }
    if (definition !== undefined) tests.push(this.#definition(definition));
    for (const name of RELATIONS) {
      if (conditions[name] !== undefined) tests.push(this.#relation(name, conditions[name]));
    }
    return tests;
  }

  #list(name: string, conditions: readonly Condition[]): Passes[] {
    if (!Array.isArray(conditions)) this.#fail(`${quote(name)} must be an array of conditions`);
    return conditions.map((it) => this.#read(it));
  }

  #kind(kind: NonNullable<Conditions["kind"]>) {
    if (typeof kind === "string") {
      try {
        return selector(this.support, kind);
      } catch (error) {
        if (error instanceof GrammarError) this.#fail(error.message);
        throw error;
      }
    }
    const given = typeof kind === "number" ? this.support.language.kinds.set<Kind>(kind) : kind;
    const kinds = (given as { kinds?: KindSet } | null)?.kinds ?? (given as KindSet);
    if (typeof kinds?.has !== "function") {
      this.#fail("`kind` must be a selector, a kind, a set of kinds or a type of view");
    }
    return { kinds, matches: (element: SyntaxElement) => kinds.has(element.kind) };
  }

  #text(text: string | RegExp): Passes {
    if (typeof text !== "string" && !(text instanceof RegExp)) {
      this.#fail("`text` must be a regular expression, or a string that holds one");
    }
    let expression: RegExp;
    try {
      // With `g` or `y`, each test would start where the last one ended.
      expression = new RegExp(
        text,
        typeof text === "string" ? "" : text.flags.replace(/[gy]/g, ""),
      );
    } catch (error) {
      this.#fail((error as Error).message);
    }
    return (element, _, { parse }, last = element) =>
      expression.test(parse.text.slice(element.start, last.end));
  }

  #pattern(source: string, context: string | undefined): Passes {
    if (typeof source !== "string") this.#fail("`pattern` must be a string");
    const readings = readPattern(this.support.language, source, context);
    const holes = namedHolesIn(readings[0]!);
    for (const { name, type } of holes.filter((it) => this.holes.has(it.name))) {
      if (this.holes.get(name) !== type) {
        throw new PatternError(source, `${quote(name)} is both one element and a list`);
      }
      this.#uses.add(name);
      this.#dependents++;
    }
    const matcher = this.#matcher(repeatedNamesIn(readings[0]!));
    return (element, bindings: Bindings | undefined, subject) =>
      fit(readings, element, subject, matcher, bindings, () => true);
  }

  #definition(wanted: boolean | Condition): Passes {
    const { support } = this;
    if (!support.names) {
      this.#fail(
        `\`definition\` needs a support that describes the names of ${support.language.name}`,
      );
    }
    const test = typeof wanted === "boolean" ? undefined : this.#read(wanted);
    return (element, bindings, subject) => {
      const { parse } = subject;
      const names = namesOf(support, parse);
      const name = names.at(element.start);
      if (name?.start !== element.start || name.end !== element.end) return false;
      const definition = name.role === "definition" ? name : name.definition;
      // A syntax error may hide the definition, and no match rests on a guess.
      if (!definition) return wanted === false && !names.isInDoubt(name);
      if (!test || damageOf(parse).isCutBy(definition)) return wanted === true;
      return test(parse.root.coveringElement(definition)!, bindings, subject);
    };
  }

  #relation(name: (typeof RELATIONS)[number], relation: Condition | Relation): Passes {
    const before = this.#dependents;
    const isLimited = typeof relation === "object" && relation !== null && "stopAt" in relation;
    const { stopAt, ...others } = isLimited ? relation : { stopAt: undefined };
    const test = this.#read(isLimited ? others : relation);
    const stops =
      stopAt === true ? () => true : stopAt === undefined ? () => false : this.#read(stopAt);
    return relationTest(name, test, stops, this.#dependents === before);
  }

  #matcher(watched: ReadonlySet<string>): Matcher {
    return new Matcher(anatomyOf(this.support.language), { watched });
  }

  #fail(reason: string): never {
    throw new PatternError(this.source, reason);
  }
}
