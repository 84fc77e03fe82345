import type { SyntaxElement } from "whitebeam";
import { type LanguageOrSupport, supportOf } from "whitebeam/ide";
import { pattern, type PatternOptions } from "whitebeam/patterns";

/** Each match as its text and its captures: `f(1, 2) F=f ARGS=[1|2]`. */
export function search(
  support: LanguageOrSupport,
  source: string,
  text: string,
  options?: PatternOptions,
): string[] {
  const show = (capture: SyntaxElement | readonly SyntaxElement[]) =>
    "text" in capture ? capture.text : `[${capture.map((it) => it.text).join("|")}]`;
  return pattern(support, source, options)
    .findAll(supportOf(support).language.parse(text))
    .map(({ start, end, captures }) => {
      const shown = Object.entries(captures).map(([name, it]) => ` ${name}=${show(it)}`);
      return text.slice(start, end) + shown.join("");
    });
}
