import { oncePer } from "../once.js";
import { type LanguageSupport, type RuleInfo, supportOf } from "../support.js";

/** Whether a support can have guests at all. */
export function takesGuests({ embeds, inject }: LanguageSupport): boolean {
  return inject !== undefined || (embeds !== undefined && embeds.length > 0);
}

/** A support and all that it embeds, at any depth, each once. */
export const supportsIn = oncePer((support: LanguageSupport): readonly LanguageSupport[] => {
  const found = new Set([support]);
  for (const { embeds = [] } of found) for (const it of embeds) found.add(supportOf(it));
  return [...found];
});

/** The lint rules of a support and of all that it embeds. Several may share a name. */
export function allRules(support: LanguageSupport): RuleInfo[] {
  return supportsIn(support).flatMap(({ rules = [] }) => rules);
}

/** Whether a support, or any that it embeds, describes names. */
export function hasNames(support: LanguageSupport): boolean {
  return supportsIn(support).some(({ names }) => names !== undefined);
}

/** A support whose linter finds only syntax errors, in its guests too. */
export const withoutRules = oncePer((support: LanguageSupport): LanguageSupport => {
  const { embeds = [] } = support;
  return { ...support, rules: [], embeds: embeds.map((it) => withoutRules(supportOf(it))) };
});
