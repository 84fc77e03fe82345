import type { Kind, KindSet, Parse, SyntaxElement } from "whitebeam";
import { supportFor } from "./guests/layer.js";
import { type Path, PathCursor, pathTo } from "./path.js";
import { matches, parseSelectors, tabulate } from "./selector.js";
import { type LanguageOrSupport, supportOf } from "./support.js";

/** A list of selectors, ready to search with. */
export interface ElementSelector {
  /** The kinds of the elements that it can select. */
  readonly kinds: KindSet;
  /** Whether an element is in a place that it describes. */
  matches(element: SyntaxElement): boolean;
  /** The elements that it selects, in preorder. It passes over `ERROR` nodes. */
  findAll(parse: Parse): SyntaxElement[];
}

/**
 * Reads selectors as highlighting does, such as `Call > Name:first, Dot + Name`. A faulty one
 * throws a `GrammarError`.
 */
export function selector(languageOrSupport: LanguageOrSupport, source: string): ElementSelector {
  const { language } = supportOf(languageOrSupport);
  const selectors = parseSelectors(language, source);
  const table = tabulate(
    language,
    selectors.map((it) => [it, true] as const),
  );
  const height = Math.max(...selectors.map(({ length }) => length));
  const selects = (kind: Kind, path: Path) => table[kind]!.some(([it]) => matches(it, path));
  const kinds = language.kinds.set(...table.flatMap((row, kind) => (row[0] ? [kind as Kind] : [])));
  return {
    kinds,
    matches: (element) =>
      kinds.has(element.kind) && selects(element.kind, pathTo(language, element, height)),
    findAll(parse) {
      supportFor(language, parse);
      const found: SyntaxElement[] = [];
      const path = new PathCursor(parse);
      const { cursor } = path;
      for (let more = true; more;) {
        const isError = cursor.kind === language.kinds.ERROR;
        if (!isError && kinds.has(cursor.kind) && selects(cursor.kind, path)) {
          found.push(cursor.element());
        }
        more = isError ? path.nextAfter(cursor.end) : path.next();
      }
      return found;
    },
  };
}
