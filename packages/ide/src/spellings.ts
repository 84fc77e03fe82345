import { programOf } from "#lexer";
import { describeKinds, type Language } from "whitebeam";
import { oncePer } from "./once.js";

/** By kind, the visible spellings that the lexer lists for it. Patterns may match others too. */
export const spellingsOf = oncePer(({ lexer, kinds }: Language): (readonly string[])[] => {
  const infos = describeKinds(kinds);
  const found = new Map(infos.map(({ name, literal }) => [name, new Set([literal ?? ""])]));
  for (const rules of programOf(lexer).states.values()) {
    for (const { name, patterns, options } of rules) {
      // A rule with a diagnostic matches what should not be written.
      const literals = options.diagnostic ? [] : patterns.filter((it) => typeof it === "string");
      for (const literal of literals) found.get(name)?.add(literal);
      for (const [keyword, words] of Object.entries(options.keywords ?? {})) {
        for (const word of [words].flat()) found.get(keyword)?.add(word);
      }
    }
  }
  return infos.map(({ name }) => [...found.get(name)!].filter((it) => it.trim() !== ""));
});
