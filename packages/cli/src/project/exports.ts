// The playground runs this in the browser, on a user's bundled module.
import type { Language } from "whitebeam";
import { type LanguageOrSupport, type LanguageSupport, supportOf } from "whitebeam/ide";

/** What a module exports. */
export type Exports = Readonly<Record<string, unknown>>;

/** The languages of a user's module, or of its export of one name. Throws if there are none. */
export function requireLanguages(exports: Exports, file: string, name?: string): LanguageSupport[] {
  const supports = languagesIn(name ? { default: exports[name] } : exports);
  if (supports.length > 0) return supports;
  const advice = "export what `defineLanguage` or `defineSupport` returns";
  throw new Error(`${file} exports no language${name ? ` as ${name}` : ""}; ${advice}`);
}

/** The languages among a module's exports, the default first, each with its support if it has one. */
export function languagesIn(exports: Exports): LanguageSupport[] {
  const values = [exports.default, ...Object.values(exports)].flat().filter(isLanguageOrSupport);
  const supports = new Map<Language, LanguageSupport>();
  for (const value of values) {
    const { language } = supportOf(value);
    const best = values.find((it) => "language" in it && it.language === language) ?? value;
    supports.set(language, supportOf(best));
  }
  // The exports of a CommonJS module arrive as its default.
  const inner = exports.default;
  const isWrapped = supports.size === 0 && typeof inner === "object" && inner !== null;
  return isWrapped ? languagesIn({ ...inner }) : [...supports.values()];
}

/** Whether a value is a language or a support. A parse also has a `language`, but is neither. */
export function isLanguageOrSupport(value: unknown): value is LanguageOrSupport {
  if (typeof value !== "object" || value === null || "root" in value) return false;
  const language = ("language" in value ? value.language : value) as Partial<Language> | undefined;
  return typeof language?.parse === "function" && language.kinds !== undefined;
}
