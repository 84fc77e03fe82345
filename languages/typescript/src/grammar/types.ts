// Types, from conditional types down to array types.
import {
  attempt,
  type Checkpoint,
  list,
  nestRight,
  type NodeKind,
  type Parser,
  type Rule,
  type TokenKind,
} from "whitebeam";
import { K } from "../kinds.js";
import { NAME } from "./base.js";
import { primaryType } from "./primary-types.js";
import { TYPE_START } from "./sets.js";
import { atFunctionType, functionType } from "./signatures.js";
import { bumpAs, currentWord, name } from "./words.js";

// Between `extends` and `?` no conditional type can start, which settles what follows an `infer`.
const laterOfUnion = laterMembers(K.Pipe, (p) => intersection(p, false));
const laterOfUnionInExtends = laterMembers(K.Pipe, (p) => intersection(p, true));
const laterOfIntersection = laterMembers(K.Amp, (p) => operand(p, false));
const laterOfIntersectionInExtends = laterMembers(K.Amp, (p) => operand(p, true));

/** Any type. */
export function type(p: Parser): void {
  const start = p.checkpoint();
  if (conditionalLink(p, start) === undefined) return;
  nestRight(p, conditionalLink);
  p.startAt(start).complete(K.TSConditionalType);
}

/** `: Type`, if a colon comes next. Returns whether it does. */
export function annotation(p: Parser): boolean {
  if (!p.at(K.Colon)) return false;
  const m = p.start();
  p.bump();
  type(p);
  m.complete(K.TSTypeAnnotation);
  return true;
}

/** The same, or `!: Type`. */
export function definiteAnnotation(p: Parser): boolean {
  if (p.current() !== K.Bang || p.afterLineBreak()) return annotation(p);
  p.bump();
  return annotation(p) || p.expect(K.Colon);
}

/** A whole type, or all of a conditional type but what follows its `:`. */
function conditionalLink(p: Parser, start: Checkpoint): NodeKind | undefined {
  if (atFunctionType(p)) return void functionType(p);
  union(p, false, start);
  if (p.current() !== K.ExtendsKw || p.afterLineBreak()) return undefined;
  const m = p.startAt(start);
  extendsType(p);
  if (p.expect(K.Question)) {
    type(p);
    if (p.expect(K.Colon)) {
      m.abandon();
      return K.TSConditionalType;
    }
  }
  m.complete(K.TSConditionalType);
  return undefined;
}

function extendsType(p: Parser): void {
  p.bump();
  if (atFunctionType(p)) functionType(p);
  else union(p, true, p.checkpoint());
}

function union(p: Parser, inExtends: boolean, start: Checkpoint): void {
  if (p.current() !== K.Pipe) intersection(p, inExtends, start);
  if (p.current() !== K.Pipe) return;
  const m = p.startAt(start);
  p.bump();
  (inExtends ? laterOfUnionInExtends : laterOfUnion)(p);
  m.complete(K.TSUnionType);
}

function intersection(p: Parser, inExtends: boolean, start = p.checkpoint()): void {
  if (p.current() !== K.Amp) operand(p, inExtends, start);
  if (p.current() !== K.Amp) return;
  const m = p.startAt(start);
  p.bump();
  (inExtends ? laterOfIntersectionInExtends : laterOfIntersection)(p);
  m.complete(K.TSIntersectionType);
}

function laterMembers(separator: TokenKind, item: Rule): Rule {
  return list({ separator, first: TYPE_START, nonEmpty: true, item });
}

function operand(p: Parser, inExtends: boolean, start = p.checkpoint()): void {
  const word = currentWord(p);
  if (word === K.KeyofKw || word === K.ReadonlyKw || word === K.UniqueKw) {
    const m = p.start();
    bumpAs(p, word);
    operand(p, inExtends);
    return void m.complete(K.TSTypeOperator);
  }
  if (word === K.InferKw && NAME.has(p.nth(1))) return inferType(p, inExtends);
  primaryType(p, word);
  while (p.current() === K.LBracket && !p.afterLineBreak()) {
    const m = p.startAt(start);
    p.bump();
    const hasIndex = !p.at(K.RBracket) && p.atAny(TYPE_START);
    if (hasIndex) type(p);
    p.expect(K.RBracket);
    m.complete(hasIndex ? K.TSIndexedAccessType : K.TSArrayType);
  }
}

function inferType(p: Parser, inExtends: boolean): void {
  const m = p.start();
  bumpAs(p, K.InferKw);
  const parameter = p.start();
  name(p);
  if (p.current() === K.ExtendsKw) {
    if (inExtends) extendsType(p);
    else attempt(p, constraintNotBeforeQuestion);
  }
  parameter.complete(K.TSTypeParameter);
  m.complete(K.TSInferType);
}

function constraintNotBeforeQuestion(p: Parser): boolean {
  extendsType(p);
  return p.current() !== K.Question;
}
