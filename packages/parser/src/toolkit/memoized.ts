import { GrammarError } from "#syntax";
import { engineOf } from "../engine/engine.js";
import { mayReread, readOnce } from "../engine/reread.js";
import type { Rule } from "../parser.js";

/**
 * Makes a rule whose result outlives a failed `attempt` around it, so that the next alternative
 * need not parse the same text again. Where attempts nest, wrap the rule that the alternatives
 * share, to keep the time linear. Make it once, outside any rule.
 */
export function memoized<Result extends number | string | boolean | undefined | void>(
  rule: Rule<Result>,
): Rule<Result> {
  if (typeof rule !== "function") throw new GrammarError("`memoized` needs a rule");
  // The caller may also attempt `rule`, and the memo must not take that verdict for a reading.
  const own: Rule<Result> = (p) => rule(p);
  return (p) => (mayReread(engineOf(p)) ? readOnce(engineOf(p), own) : rule(p));
}
