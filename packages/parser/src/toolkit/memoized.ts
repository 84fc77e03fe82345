import { GrammarError } from "#syntax";
import { engineOf } from "../engine/engine.js";
import { mayReread, readOnce } from "../engine/reread.js";
import type { Rule } from "../parser.js";

/**
 * Makes a rule that is not run again over the same text after an attempt around it has failed. Use
 * it for a part that both readings share and in which such attempts nest, to keep the time linear.
 */
export function memoized<Result extends number | string | boolean | undefined | void>(
  rule: Rule<Result>,
): Rule<Result> {
  if (typeof rule !== "function") throw new GrammarError("`memoized` needs a rule");
  // The caller may also attempt `rule`, and the memo must not take that verdict for a reading.
  const own: Rule<Result> = (p) => rule(p);
  return (p) => (mayReread(engineOf(p)) ? readOnce(engineOf(p), own) : rule(p));
}
