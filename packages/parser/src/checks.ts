import { programOf } from "#lexer";
import { type BaseKinds, describeKinds, EOF, GrammarError, type Kind } from "#syntax";
import type { LanguageDefinition } from "./language.js";
import type { ListOptions } from "./toolkit/list.js";

/** Throws if a language's definition has a mistake in it. */
export function checkLanguage(definition: LanguageDefinition<string, BaseKinds>): void {
  const { name, root, entries, brackets = [], lexerStateByEntry = {} } = definition;
  if (Object.keys(entries).length === 0)
    throw new GrammarError(`the language ${name} has no entry`);
  const { tokens, modes } = programOf(definition.lexer);
  const kinds = describeKinds(definition.kinds);
  if (tokens.some((token) => kinds[token.kind]?.name !== token.name)) {
    throw new GrammarError(
      "`kinds` must come from `defineKinds` with a lexer that has these tokens",
    );
  }
  if (kinds[root]?.isToken !== false) throw new GrammarError("`root` must be a node kind");

  const openers = new Set<Kind>();
  const closers = new Set<Kind>([EOF]);
  for (const [open, close] of brackets) {
    const areTokens = kinds[open]?.isToken && kinds[close]?.isToken;
    if (
      !areTokens ||
      open === close ||
      openers.has(open) ||
      closers.has(open) ||
      openers.has(close)
    ) {
      throw new GrammarError(
        `the brackets ${kinds[open]?.name} and ${kinds[close]?.name} must be two token kinds, ` +
          "and an opener can be in one pair only",
      );
    }
    openers.add(open);
    closers.add(close);
  }
  for (const state of Object.values(lexerStateByEntry)) {
    if (state !== undefined && !modes.has(state)) {
      throw new GrammarError(`there is no lexer state \`${state}\``);
    }
  }
}

/** Throws if a list's options have a mistake in them. */
export function checkList({ item, close, until }: ListOptions): void {
  if (typeof item !== "function") {
    throw new GrammarError(
      "a list's `item` must be a rule; wrap one defined later as `(p) => rule(p)`",
    );
  }
  if (close !== undefined && typeof until === "number") {
    throw new GrammarError("give `until` as a set when the list also has `close`");
  }
}
