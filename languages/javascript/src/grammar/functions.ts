// Functions and methods (clause 15).
import { lookahead, type Marker, type NodeKind, type Parser, type Rule } from "whitebeam";
import { K } from "../kinds.js";
import { directives } from "./directives.js";
import { Flag, type Flags, flagsOf, LABELS, setFlags } from "./flags.js";
import { afterParameters, beforeParameters, insteadOfBody } from "./hooks.js";
import { bindingName, isSloppyName, wordKind } from "./names.js";
import { getterParameters, parameters, setterParameters, uniqueParameters } from "./parameters.js";
import { NAME } from "./sets.js";
import { statementsAndBrace } from "./statements.js";

/** What may stand before a function's name. */
export const Modifier = { None: 0, Async: 1, Star: 2, Get: 4, Set: 8 } as const;

/** A union of `Modifier` bits. */
export type Modifier = number;

/** The flags that reach into a function. */
export const INHERITED = Flag.Strict | Flag.Module | Flag.EitherGoal | Flag.InClass | Flag.Ambient;

/** FunctionDeclaration, in all its forms. After `export default` it needs no name. */
export function functionDeclaration(p: Parser, needsName = true, m: Marker = p.start()): void {
  let flags = functionFlags(p, functionKeywords(p));
  if (needsName || p.atAny(NAME)) flags |= functionName(p);
  m.complete(parametersAndBody(p, flags, parameters, insteadOfBody) ?? K.FunctionDeclaration);
}

/** FunctionExpression, in all its forms. */
export function functionExpression(p: Parser): void {
  const m = p.start();
  let flags = functionFlags(p, functionKeywords(p));
  if (p.atAny(NAME)) {
    // Unlike a declaration's, this name belongs to the function itself.
    const outer = flagsOf(p);
    setFlags(p, flags);
    flags |= functionName(p);
    setFlags(p, outer);
  }
  parametersAndBody(p, flags, parameters);
  m.complete(K.FunctionExpression);
}

/** What follows a method's key. If `ending` returns a kind, it stood for the body, and so does this. */
export function method(
  p: Parser,
  modifiers: Modifier,
  extra: Flags,
  ending?: Rule<NodeKind | undefined>,
): NodeKind | undefined {
  const flags = functionFlags(p, modifiers) | Flag.SuperProperty | extra;
  if (modifiers === Modifier.Get) return parametersAndBody(p, flags, getterParameters, ending);
  const head = modifiers === Modifier.Set ? setterParameters : uniqueParameters;
  return parametersAndBody(p, flags, head, ending);
}

/** Whether `async function` comes next, on one line. */
export function atAsyncFunction(p: Parser): boolean {
  return p.current() === K.AsyncKw && lookahead(p, asyncBeforeFunction);
}

/** `{ FunctionBody }`, given the flags for its inside. The caller puts its own back. */
export function functionBody(p: Parser, flags: Flags, statements = statementsAndBrace): void {
  const head = flagsOf(p);
  if (!p.at(K.LBrace)) return void p.expect(K.LBrace);
  const m = p.start();
  const labels = p.context(LABELS);
  p.setContext(LABELS, LABELS.initial);
  setFlags(p, flags & ~Flag.SawSloppyName);
  p.bump();
  directives(p, head);
  statements(p);
  p.setContext(LABELS, labels);
  m.complete(K.BlockStatement);
}

function functionKeywords(p: Parser): Modifier {
  const async = p.eat(K.AsyncKw) ? Modifier.Async : Modifier.None;
  p.expect(K.FunctionKw);
  return p.eat(K.Star) ? async | Modifier.Star : async;
}

function functionFlags(p: Parser, modifiers: Modifier): Flags {
  const kind =
    (modifiers & Modifier.Async ? Flag.Await : 0) | (modifiers & Modifier.Star ? Flag.Yield : 0);
  return (flagsOf(p) & INHERITED) | Flag.Return | Flag.NewTarget | kind;
}

function functionName(p: Parser): Flags {
  const isSloppy = isSloppyName(wordKind(p));
  bindingName(p);
  return isSloppy ? Flag.SawSloppyName : 0;
}

function parametersAndBody(
  p: Parser,
  flags: Flags,
  head: Rule,
  ending?: Rule<NodeKind | undefined>,
): NodeKind | undefined {
  const outer = flagsOf(p);
  setFlags(p, flags | Flag.InParameters);
  beforeParameters(p);
  head(p);
  afterParameters(p);
  const kind = p.current() === K.LBrace ? undefined : ending?.(p);
  if (kind === undefined) functionBody(p, flags);
  setFlags(p, outer);
  return kind;
}

function asyncBeforeFunction(p: Parser): boolean {
  p.bump();
  return p.at(K.FunctionKw) && !p.afterLineBreak();
}
