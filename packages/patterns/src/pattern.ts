import { damageOf, oncePer } from "#ide";
import { extendsTable } from "#syntax";
import {
  describeKinds,
  type Kind,
  type KindSet,
  type Language,
  type Parse,
  quote,
  type SyntaxElement,
} from "whitebeam";
import { type LanguageOrSupport, supportOf } from "whitebeam/ide";
import { ConditionReader, type Test } from "./conditions.js";
import { candidatesOf, noteAnchors } from "./dispatch.js";
import { PatternError } from "./error.js";
import { fit } from "./fit.js";
import { type Bindings, bindingOf, Matcher } from "./matcher.js";
import { readPattern } from "./read/read.js";
import { namedHolesIn, repeatedNamesIn, type ShapeList } from "./shape.js";
import { type Subject, subjectOf } from "./subject.js";
import type { Condition, Match, Pattern, PatternOptions } from "./types.js";

const OPTIONS = ["context", "where", "holes"];

/**
 * Reads a pattern: code in which `$A` stands for one node or token, `$_` for one that is not
 * captured, and `$$$A` or `$$$` for any number of items. It throws a `PatternError` if it cannot.
 */
export function pattern<const Source extends string>(
  languageOrSupport: LanguageOrSupport,
  source: Source,
  options: PatternOptions<NoInfer<Source>> = {},
): Pattern<Source> {
  if (typeof source !== "string") throw new TypeError("a pattern must be a string");
  const compiled = new CompiledPattern(languageOrSupport, source, options as PatternOptions);
  return compiled as Pattern as Pattern<Source>;
}

/** A pattern's work on one parse. */
interface Search {
  readonly subject: Subject;
  readonly matcher: Matcher;
}

class CompiledPattern implements Pattern {
  readonly language: Language;
  readonly context: string | undefined;
  readonly holes: ReadonlyMap<string, "one" | "many">;
  readonly kinds: KindSet;
  readonly #readings: readonly ShapeList[];
  readonly #where: Test | undefined;
  /** The conditions of holes that look at other holes, and so wait until all are filled. */
  readonly #lateTests = new Map<string, Test>();
  readonly #searchOf: (parse: Parse) => Search;

  constructor(
    languageOrSupport: LanguageOrSupport,
    readonly source: string,
    options: PatternOptions,
  ) {
    const support = supportOf(languageOrSupport);
    const language = (this.language = support.language);
    this.context = options.context;
    const stray = Object.keys(options).find((key) => !OPTIONS.includes(key));
    if (stray) throw new PatternError(source, `${quote(stray)} is none of ${OPTIONS.join(", ")}`);
    const readings = (this.#readings = readPattern(language, source, options.context));
    const holes = namedHolesIn(readings[0]!);
    this.holes = new Map(holes.map(({ name, type }) => [name, type]));

    const watched = repeatedNamesIn(readings[0]!);
    const read = (condition: Condition) => {
      const test = new ConditionReader(support, source, this.holes).read(condition);
      for (const name of test.uses) watched.add(name);
      return test;
    };
    this.#where = options.where === undefined ? undefined : read(options.where);
    const earlyTests = new Map<string, Test>();
    for (const [name, condition] of Object.entries(options.holes ?? {})) {
      if (!this.holes.has(name))
        throw new PatternError(source, `there is no hole ${quote(`$${name}`)}`);
      if (condition === undefined) continue;
      const test = read(condition);
      (test.isSelfContained ? earlyTests : this.#lateTests).set(name, test);
      if (!test.isSelfContained) watched.add(name);
    }

    const kinds = startingKinds(language, readings);
    const allowed = this.#where?.kinds;
    this.kinds = language.kinds.set(...kinds.filter((kind) => allowed?.has(kind) ?? true));
    noteAnchors(this, readings);
    this.#searchOf = oncePer((parse: Parse) => {
      checkLanguage(language, parse);
      const subject = subjectOf(parse);
      const tests = new Map<string, (element: SyntaxElement) => boolean>();
      for (const [name, test] of earlyTests) {
        tests.set(name, (element) => test.passes(element, undefined, subject));
      }
      const matcher = new Matcher(subject.anatomy, { watched, tests });
      return { subject, matcher };
    });
  }

  match(element: SyntaxElement, parse: Parse): Match | undefined {
    const search = this.#searchOf(parse);
    return this.kinds.has(element.kind) ? this.#matchAt(element, search) : undefined;
  }

  findAll(parse: Parse): Match[] {
    checkLanguage(this.language, parse);
    return candidatesOf([this], parse)[0]!.flatMap((it) => this.match(it, parse) ?? []);
  }

  #matchAt(element: SyntaxElement, search: Search): Match | undefined {
    const { subject, matcher } = search;
    let match: Match | undefined;
    fit(this.#readings, element, subject, matcher, undefined, (bindings, elements) => {
      const last = elements.at(-1)!;
      const { start } = element;
      const range = last === element ? element : { start, end: last.end };
      if (damageOf(subject.parse).touches(range)) return false;
      if (!this.#passesLateTests(bindings, search)) return false;
      if (this.#where && !this.#where.passes(element, bindings, subject, last)) return false;
      const end = subject.anatomy.endOf(last);
      match = { start, end, element, elements, captures: matcher.capturesOf(bindings) };
      return true;
    });
    return match;
  }

  #passesLateTests(bindings: Bindings | undefined, { subject, matcher }: Search): boolean {
    for (const [name, test] of this.#lateTests) {
      const items = matcher.itemsOf(bindingOf(name, bindings)!);
      if (!items.every((item) => test.passes(item, bindings, subject))) return false;
    }
    return true;
  }
}

function startingKinds({ kinds }: Language, readings: readonly ShapeList[]): Kind[] {
  const any = describeKinds(kinds).filter(
    ({ kind, isTrivia }) => !isTrivia && kind !== kinds.ERROR,
  );
  return readings.flatMap(({ shapes: [first] }) =>
    "kind" in first! ? [first.kind] : any.map(({ kind }) => kind),
  );
}

/** A dialect keeps its base's kinds, so either's pattern can search the other's trees. */
function checkLanguage(language: Language, parse: Parse): void {
  const [own, other] = [describeKinds(language.kinds), describeKinds(parse.language.kinds)];
  if (extendsTable(other, own) || extendsTable(own, other)) return;
  throw new TypeError(`a pattern in ${language.name} cannot search ${parse.language.name}`);
}
