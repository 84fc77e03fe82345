import { describeKinds, GrammarError, type Kind, type Language } from "whitebeam";
import { NO_SIBLING, type Path } from "./path.js";

/** What a selector asks of one element. A set that is absent allows any kind. */
interface Step {
  readonly kinds: ReadonlySet<number> | undefined;
  readonly after?: ReadonlySet<number> | undefined;
  readonly isFirst?: boolean;
  readonly isLast?: boolean;
}

/** The steps from an element up through its ancestors. */
export type Selector = readonly Step[];

/** For each kind, the selectors that can end on it with their values, the strongest first. */
export type SelectorTable<Value> = readonly (readonly (readonly [Selector, Value])[])[];

const STEP = /^(?:([^+:]+)\+)?([^+:]+)((?::first|:last)*)$/;

/** Reads a comma-separated list of selectors. A slip throws, quoting the list. */
export function parseSelectors(language: Language, source: string): Selector[] {
  const infos = describeKinds(language.kinds);
  const fail = (why: string): never => {
    throw new GrammarError(`in the selector \`${source}\` for ${language.name}: ${why}`);
  };
  const kindNamed = (name: string): Kind =>
    infos.find((info) => info.name === name)?.kind ?? fail(`there is no kind \`${name}\``);
  const kindsOf = (names: string) =>
    names.trim() === "*" ? undefined : new Set(names.split("|").map((it) => kindNamed(it.trim())));
  const step = (text: string): Step => {
    const [, after, names, places] = STEP.exec(text.trim()) ?? fail(`\`${text}\` is not a step`);
    if (after?.trim() === "*") fail("`*` cannot come before `+`");
    return {
      kinds: kindsOf(names!),
      after: after === undefined ? undefined : kindsOf(after),
      isFirst: places!.includes(":first"),
      isLast: places!.includes(":last"),
    };
  };
  return source.split(",").map((selector) => selector.split(">").map(step).reverse());
}

/** Files selectors under the kinds that they end on. `*` there stands for any but trivia. */
export function tabulate<Value>(
  language: Language,
  entries: readonly (readonly [Selector, Value])[],
): SelectorTable<Value> {
  const ranked = entries.toSorted(([left], [right]) => weight(right) - weight(left));
  return describeKinds(language.kinds).map(({ kind, isTrivia }) =>
    ranked.filter(([selector]) => selector[0]!.kinds?.has(kind) ?? !isTrivia),
  );
}

/** The table for a record whose keys are lists of selectors. */
export function tabulateRecord<Value>(language: Language, record: Readonly<Record<string, Value>>) {
  const entries = Object.entries(record).flatMap(([source, value]) =>
    parseSelectors(language, source).map((selector) => [selector, value] as const),
  );
  return tabulate(language, entries);
}

/** Whether the element under the cursor is in the place that a selector describes. */
export function matches(selector: Selector, path: Path): boolean {
  let { depth } = path.cursor;
  if (selector.length > depth + 1) return false;
  for (let index = 0; index < selector.length; index++, depth--) {
    const { kinds, after, isFirst, isLast } = selector[index]!;
    if (kinds && !kinds.has(path.kinds[depth]!)) return false;
    if (after && !after.has(path.previous[depth]!)) return false;
    if (isFirst && path.previous[depth] !== NO_SIBLING) return false;
    if (isLast && depth > 0 && path.ends[depth] !== path.ends[depth - 1]) return false;
  }
  return true;
}

function weight(selector: Selector): number {
  const extras = selector.flatMap(({ after, isFirst, isLast }) => [after, isFirst, isLast]);
  return selector.length + extras.filter(Boolean).length;
}
