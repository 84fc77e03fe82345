/** A piece of a regular expression. */
export type Part =
  | { readonly type: "group" | "lookahead" | "lookbehind"; readonly alternatives: Part[][] }
  | Repeat
  /** `^`, `$`, `\b` or `\B`. */
  | { readonly type: "edge" }
  /** Anything that matches one character. `code` is set if it is a plain one. */
  | { readonly type: "character"; readonly source: string; readonly code: number | undefined };

/** A piece with a quantifier. */
export interface Repeat {
  readonly type: "repeat";
  readonly part: Part;
  readonly min: number;
  readonly max: number;
  readonly greedy: boolean;
}

/** What a pattern's syntax tells about how it can be run. */
export interface PatternTraits {
  /** An automaton can match it exactly as a backtracking engine would. */
  readonly isRegular: boolean;
  readonly canBeEmpty: boolean;
  readonly looksBehind: boolean;
}

/** Counted repeats are unrolled. Past this many nodes a pattern is left to the native engine. */
const MAX_UNROLLED = 500;

const OPENER = /\(\?(?:<?[=!]|:)/y;
const EDGE = /[$^]|\\[bB]/y;
const QUANTIFIER = /(?:[*+?]|\{(\d+)(,?)(\d*)\})(\??)/y;
const CLASS = /\[(?:\\[^]|[^\\\]])*\]/y;
const ESCAPE = /\\(?:u[\dA-Fa-f]{4}|x[\dA-Fa-f]{2}|c[A-Za-z]|[0-3][0-7]{0,2}|[4-7][0-7]?|[^c])/y;
const UNICODE_ESCAPE = /\\[pPu]\{[^}]*\}|\\u[dD][89abAB]\w\w\\u[dD][c-fC-F]\w\w/y;
const PUNCTUATION = /\\([^\w\ud800-\udfff])/y;

/**
 * Finds the structure of a pattern. The engine has already accepted it, and will judge each of its
 * characters, so nothing here validates. Returns undefined for a capture or a modifier.
 */
export function parsePattern({ source, unicode }: RegExp): Part | undefined {
  let at = 0;
  const take = (pattern: RegExp) => {
    pattern.lastIndex = at;
    const match = pattern.exec(source);
    if (match) at = pattern.lastIndex;
    return match;
  };

  function group(type: "group" | "lookahead" | "lookbehind"): Part | undefined {
    const alternatives: Part[][] = [[]];
    while (at < source.length && source[at] !== ")") {
      if (source[at] === "|") {
        at++;
        alternatives.push([]);
        continue;
      }
      const part = atom();
      if (!part) return undefined;
      alternatives.at(-1)!.push(quantified(part));
    }
    at++;
    return { type, alternatives };
  }

  function atom(): Part | undefined {
    if (source[at] === "(") {
      const mark = take(OPENER)?.[0][2];
      if (!mark) return undefined;
      return group(mark === ":" ? "group" : mark === "<" ? "lookbehind" : "lookahead");
    }
    if (take(EDGE)) return { type: "edge" };
    const escaped = take(PUNCTUATION);
    if (escaped) return plain(escaped[1]!.charCodeAt(0));
    const set =
      take(CLASS) ?? (unicode ? take(UNICODE_ESCAPE) : null) ?? take(ESCAPE) ?? take(/\./y);
    if (set) return { type: "character", source: set[0], code: undefined };
    const code = unicode ? source.codePointAt(at)! : source.charCodeAt(at);
    at += code > 0xffff ? 2 : 1;
    return plain(code);
  }

  function plain(code: number): Part {
    const hex = code.toString(16).padStart(4, "0");
    return { type: "character", source: unicode ? `\\u{${hex}}` : `\\u${hex}`, code };
  }

  function quantified(part: Part): Part {
    const match = take(QUANTIFIER);
    if (!match) return part;
    const [[mark], least, comma, most, lazy] = match;
    const min = least ? Number(least) : Number(mark === "+");
    const bound = least ? (comma ? most : least) : mark === "?" && "1";
    return { type: "repeat", part, min, max: bound ? Number(bound) : Infinity, greedy: !lazy };
  }

  return group("group");
}

/** Examines a pattern without building anything. */
export function traitsOf(pattern: Part): PatternTraits {
  const all = descendantsOf(pattern);
  const isRegular = all.every((part) =>
    part.type === "repeat"
      ? !canBeEmpty(part.part)
      : part.type === "group" || part.type === "character",
  );
  return {
    isRegular: isRegular && unrolledSize(pattern) <= MAX_UNROLLED,
    canBeEmpty: canBeEmpty(pattern),
    looksBehind: all.some((part) => part.type === "lookbehind"),
  };
}

function childrenOf(part: Part): Part[] {
  if (part.type === "repeat") return [part.part];
  return "alternatives" in part ? part.alternatives.flat() : [];
}

function descendantsOf(part: Part): Part[] {
  return childrenOf(part).flatMap((child) => [child, ...descendantsOf(child)]);
}

function canBeEmpty(part: Part): boolean {
  if (part.type === "repeat") return part.min === 0 || canBeEmpty(part.part);
  if (part.type === "group") return part.alternatives.some((parts) => parts.every(canBeEmpty));
  return part.type !== "character";
}

function unrolledSize(part: Part): number {
  const size = childrenOf(part).reduce((sum, child) => sum + unrolledSize(child), 1);
  if (part.type !== "repeat") return size;
  return size * (part.max === Infinity ? part.min + 1 : part.max);
}
