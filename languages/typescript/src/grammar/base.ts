// JavaScript's grammar, which this one is built on.
import { type ExpressionForm, javascriptGrammar } from "whitebeam/javascript";

/** JavaScript's hooks, and the rules that can be called. */
export const { hooks, rules: js } = javascriptGrammar;

/** JavaScript's sets of tokens. */
export const {
  EXPRESSION_START,
  KEY_START,
  MEMBER_START,
  NAME,
  PARAMETER_START,
  SIGNATURE_START,
  STATEMENT_START,
  STRING,
  WORD,
} = javascriptGrammar.sets;

/** What JavaScript's rules know and tell. */
export const { Flag, flagsOf, Form, setFlags, Stop, withFlags } = javascriptGrammar.state;

/** One of `Form`'s values. */
export type Form = ExpressionForm;
