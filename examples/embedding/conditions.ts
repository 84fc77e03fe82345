// A small language with no lexer of its own. Any host that has these kinds can call its rule.
import { operators, type CompletedMarker, type Kinds, type Parser, type Rule } from "whitebeam";

/** The tokens that conditions need, for a host to spread into its lexer. */
export const CONDITION_TOKENS = {
  And: "&&",
  Or: "||",
  Not: "!",
  LParen: "(",
  RParen: ")",
} as const;

/** The nodes that conditions make, for a host to add to its kinds. */
export const CONDITION_NODES = ["Flag", "Group", "Negation", "Both", "Either"] as const;

type HostKinds = Kinds<keyof typeof CONDITION_TOKENS | "Name", (typeof CONDITION_NODES)[number]>;

/** The rule for `a && !(b || c)`. It stops before the first token that is not its own. */
export function conditionRule(K: HostKinds): Rule<void> {
  const label = "a condition";
  const expression = operators({
    operand,
    label,
    levels: [
      { prefix: K.Not, node: K.Negation },
      { left: K.And, node: K.Both },
      { left: K.Or, node: K.Either },
    ],
  });

  function condition(p: Parser): void {
    if (!expression(p)) p.errorExpected(label);
  }

  function operand(p: Parser): CompletedMarker | undefined {
    const kind = p.current();
    if (kind !== K.Name && kind !== K.LParen) return undefined;
    const m = p.start();
    p.bump();
    if (kind === K.Name) return m.complete(K.Flag);
    condition(p);
    p.expect(K.RParen);
    return m.complete(K.Group);
  }

  return condition;
}
