import { extendLanguage } from "whitebeam";
import type { LanguageSupport } from "whitebeam/ide";

type JavaScriptModule = typeof import("whitebeam/javascript");

/**
 * Lets a support of the shipped JavaScript take JSX, which projects keep in .js files. The result
 * keeps the name and the rules, so configs and the readers of reports see no change.
 */
export function jsxAdder(module: JavaScriptModule): (support: LanguageSupport) => LanguageSupport {
  const { javascript, jsx, jsxDialect } = module;
  const { name, extensions } = javascript;
  const language = extendLanguage(jsx, { name, extensions });
  const variants = new WeakMap<LanguageSupport, LanguageSupport>();
  return (support) => {
    if (support.language !== javascript) return support;
    if (!variants.has(support)) variants.set(support, jsxDialect.support(support, language));
    return variants.get(support)!;
  };
}
