import { GrammarError } from "./errors.js";

/** Packed trees keep a kind in 16 bits and reserve the last value. */
const MAX_KINDS = 0xffff;
const BUILT_IN_NAMES = new Set(["EOF", "UNKNOWN", "ERROR"]);

/** The names that a grammar cannot give to a kind. */
export const RESERVED_NAMES: ReadonlySet<string> = new Set([...BUILT_IN_NAMES, "set", "__proto__"]);

/** Throws if a language has too many kinds, or their names clash. The built-in ones are among them. */
export function checkKinds(named: readonly (readonly [string, unknown])[], count: number): void {
  if (count > MAX_KINDS) throw new GrammarError(`a language has at most ${MAX_KINDS} kinds`);
  const seen = new Set<string>();
  for (const [name] of named) {
    if (RESERVED_NAMES.has(name) && (seen.has(name) || !BUILT_IN_NAMES.has(name))) {
      throw new GrammarError(`the kind name \`${name}\` is reserved`);
    }
    if (seen.has(name)) throw new GrammarError(`the kind \`${name}\` is defined twice`);
    seen.add(name);
  }
}
