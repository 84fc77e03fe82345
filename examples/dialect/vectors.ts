// A dialect of the sums that adds `[a, b]`: three tokens, a node, a rule and a view.
import { extendKinds, extendLanguage, extendLexer, extendViews, list } from "whitebeam";
import { expression, operand, OPERAND_START, sums, sumViews } from "./base.js";

const lexer = extendLexer(sums, { main: { LBracket: "[", RBracket: "]", Comma: "," } });
const K = extendKinds(sums.kinds, lexer, ["Vector"]);

const vector = list({
  node: K.Vector,
  open: K.LBracket,
  close: K.RBracket,
  separator: K.Comma,
  first: OPERAND_START,
  item: expression,
});

/** Statements such as `[1, a] + b;`. */
export const vectors = extendLanguage(sums, {
  name: "vectors",
  lexer,
  kinds: K,
  brackets: [[K.LBracket, K.RBracket]],
  rules: [operand.replace((inherited) => (p) => (p.at(K.LBracket) ? vector(p) : inherited(p)))],
  // The base's list of statements now takes an item at `[`, and recovers there.
  sets: [[OPERAND_START, K.LBracket]],
});

/** The base's views, with a vector as one more expression. */
export const vectorViews = extendViews(sumViews, K, {
  Expression: ["Vector"],
  Vector: {
    open: "LBracket",
    items: { many: "Expression" },
    commas: { many: "Comma" },
    close: "RBracket",
  },
});
