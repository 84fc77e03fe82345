// Where a tree has guests: the nodes that `embed` made, and the elements that `inject` selects.
import { withoutHost } from "#parser";
import {
  describeKinds,
  GrammarError,
  guestParse,
  type Parse,
  type SyntaxElement,
  type SyntaxNode,
  type TextRange,
} from "whitebeam";
import { oncePer } from "../once.js";
import type { PathCursor } from "../path.js";
import { matches, tabulateRecord } from "../selector.js";
import { type LanguageSupport, supportOf } from "../support.js";
import type { Injection } from "./guest.js";
import { parseGuest } from "./recent.js";

/** A guest in the offsets of the text directly around it. */
export interface Site {
  readonly support: LanguageSupport;
  readonly ranges: readonly TextRange[];
  /** The length of what stands for a hole. */
  readonly gap: number;
  /** Whether its syntax errors are among the host's. */
  readonly isEmbedded: boolean;
  readonly indent: Injection["indent"];
  parse(): Parse;
}

/** By kind, the rules of `inject` that can select it, and whether it is an embedded language's. */
export const siteKindsOf = oncePer(({ language, inject = {}, embeds = [] }: LanguageSupport) => {
  const table = tabulateRecord(language, inject);
  return describeKinds(language.kinds).map(({ kind, name, isToken }) => {
    const isForeign = !isToken && embeds.length > 0 && name.includes(".");
    return isForeign || table[kind]!.length > 0 ? { rules: table[kind]!, isForeign } : undefined;
  });
});

/** The guest at the cursor. `hosts` are the supports around it, the innermost first. */
export function siteAt(
  hosts: readonly LanguageSupport[],
  parse: Parse,
  path: PathCursor,
): Site | undefined {
  const { rules, isForeign } = siteKindsOf(hosts[0]!)[path.cursor.kind]!;
  const embedded = isForeign && embeddedAt(hosts[0]!, parse, path.cursor.element() as SyntaxNode);
  if (embedded) return embedded;
  for (const [selector, rule] of rules) {
    if (!matches(selector, path)) continue;
    const element = path.cursor.element();
    const injection = typeof rule === "string" ? { language: rule } : rule(element);
    if (injection) return injectedAt(hosts, parse, element, injection);
  }
  return undefined;
}

function embeddedAt(host: LanguageSupport, parse: Parse, node: SyntaxNode): Site | undefined {
  const guest = guestParse(node);
  const support = host.embeds?.map(supportOf).find((it) => it.language === guest?.language);
  if (!guest || !support) return undefined;
  const { language, entry, root } = guest;
  return {
    ...{ support, ranges: [root], gap: 0, isEmbedded: true, indent: "flush" },
    parse: () => parseGuest(parse, root, language, entry, root.text, () => withoutHost(guest)),
  };
}

function injectedAt(
  hosts: readonly LanguageSupport[],
  parse: Parse,
  element: SyntaxElement,
  { language: name, entry, ranges = [element], placeholder = "", indent }: Injection,
): Site | undefined {
  checkRanges(element, ranges);
  const support = hosts.map((it) => namesIn(it).get(name.toLowerCase())).find(Boolean);
  if (!support || ranges.length === 0) return undefined;
  const { language } = support;
  entry ??= language.entryByExtension[`.${name.toLowerCase()}`] ?? language.entries[0]!;
  return {
    ...{ support, ranges, gap: placeholder.length, isEmbedded: false, indent },
    parse() {
      const text = ranges.map(({ start, end }) => parse.text.slice(start, end)).join(placeholder);
      return parseGuest(parse, element, language, entry, text);
    },
  };
}

/** What an injection may call a support and those that it embeds. A name outranks an extension. */
const namesIn = oncePer((host: LanguageSupport): ReadonlyMap<string, LanguageSupport> => {
  const supports = [...(host.embeds ?? []).map(supportOf), host].reverse();
  const entries = (namesOf: (support: LanguageSupport) => readonly string[]) =>
    supports.flatMap((it) => namesOf(it).map((name) => [name.toLowerCase(), it] as const));
  return new Map([
    ...entries(({ language }) => language.extensions.map((it) => it.slice(1))),
    ...entries(({ language, languageIds = [] }) => [language.name, ...languageIds]),
  ]);
});

function checkRanges(element: SyntaxElement, ranges: readonly TextRange[]): void {
  let from = element.start;
  for (const { start, end } of ranges) {
    if (!(from <= start && start <= end && end <= element.end)) {
      const owner = `${element.kindName} at ${element.start}..${element.end}`;
      throw new GrammarError(
        `the injected range ${start}..${end} is out of order, or not in ${owner}`,
      );
    }
    from = end;
  }
}
