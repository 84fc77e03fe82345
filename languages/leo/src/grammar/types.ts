import { type CompletedMarker, eatSplit, list, type NodeKind, type Parser, quote } from "whitebeam";
import { K } from "../kinds.js";
import { enclosed, expression } from "./expressions.js";
import {
  COMMAS,
  EXPRESSION_START,
  IN_BRACKETS,
  IN_PARENS,
  MODE,
  optionalMode,
  TYPE_START,
} from "./shared.js";

const CAST_TYPE_START = K.set(K.Primitive, K.DynKw).labelled("a primitive type");

/** type = bare_type '?'? */
export function type(p: Parser): void {
  if (!p.atAny(TYPE_START)) return p.errorExpected();
  const bare = bareType(p);
  if (p.current() !== K.Question) return;
  const m = bare.precede();
  p.bump();
  m.complete(K.OptionalType);
}

/** What may follow `as`: PRIMITIVE | 'dyn' 'record' */
export function castType(p: Parser): void {
  if (p.atAny(CAST_TYPE_START)) bareType(p);
  else p.errorExpected();
}

/** path = ID ('.' 'aleo')? ('::' ID)* ('::' const_args)? */
export function path(p: Parser): void {
  const start = p.checkpoint();
  p.bump();
  if (p.current() === K.Dot && p.nth(1) === K.AleoKw) {
    p.bump();
    p.bump();
    p.startAt(start).complete(K.ProgramId);
  }
  while (p.current() === K.ColonColon) {
    p.bump();
    if (p.eat(K.Name)) continue;
    constArgs(p);
    break;
  }
  p.startAt(start).complete(K.Path);
}

function bareType(p: Parser): CompletedMarker {
  const m = p.start();
  return m.complete(bareTypeBody(p));
}

const types = list({ ...IN_PARENS, first: TYPE_START, item: type });

/** bare_type = PRIMITIVE | 'dyn' 'record' | '(' list(type) ')' | array | final | mapping | path */
function bareTypeBody(p: Parser): NodeKind {
  switch (p.current()) {
    case K.Primitive:
      p.bump();
      return K.PrimitiveType;
    case K.DynKw:
      p.bump();
      p.expect(K.RecordKw);
      return K.DynRecordType;
    case K.LParen:
      types(p);
      return K.TupleType;
    case K.LBracket:
      return arrayType(p);
    case K.FinalTypeKw:
      return finalType(p);
    case K.MappingKw:
      return mappingType(p);
    default:
      path(p);
      return K.PathType;
  }
}

/** array = '[' type (';' expr)? ']' */
function arrayType(p: Parser): NodeKind {
  p.bump();
  type(p);
  const hasLength = p.eat(K.Semi);
  if (hasLength) expression(p);
  p.expect(K.RBracket);
  return hasLength ? K.ArrayType : K.VectorType;
}

/** final = 'Final' ('<' fn_type '>')? */
function finalType(p: Parser): NodeKind {
  p.bump();
  if (p.eat(K.Lt)) {
    fnType(p);
    closeAngle(p);
  }
  return K.FinalType;
}

const fnParams = list({ ...IN_PARENS, node: K.TypeList, first: TYPE_START, item: type });

/** fn_type = 'Fn' '(' list(type) ')' ('->' type)? */
function fnType(p: Parser): void {
  if (!p.at(K.FnTypeKw)) return p.errorExpected();
  const m = p.start();
  p.bump();
  fnParams(p);
  if (p.eat(K.Arrow)) type(p);
  m.complete(K.FnType);
}

/** mapping = 'mapping' type '=>' type */
function mappingType(p: Parser): NodeKind {
  p.bump();
  type(p);
  p.expect(K.FatArrow);
  type(p);
  return K.MappingType;
}

const squareArgs = list({
  ...IN_BRACKETS,
  node: K.ConstArgList,
  first: K.set(MODE, K.Primitive, K.DynKw, EXPRESSION_START).labelled("an argument"),
  item: squareArg,
});
const angleArgs = list({ ...COMMAS, first: K.set(K.Name, K.Integer), item: angleArg });

/** const_args = '[' list(square_arg) ']' | '<' list(ID | INT) '>' */
function constArgs(p: Parser): void {
  if (p.at(K.LBracket)) return void enclosed(p, squareArgs);
  if (!p.at(K.Lt)) return p.errorExpected();
  const m = p.start();
  p.bump();
  angleArgs(p);
  closeAngle(p);
  m.complete(K.ConstArgList);
}

/** square_arg = mode type | type | expr */
function squareArg(p: Parser): void {
  if (!atTypeArg(p)) return expression(p);
  const m = p.start();
  optionalMode(p);
  type(p);
  m.complete(K.TypeArg);
}

/** An argument is a type only where its first two tokens say so. */
function atTypeArg(p: Parser): boolean {
  const kind = p.current();
  if (kind === K.LBracket) return p.nth(1) === K.Primitive;
  if (kind === K.LParen) return p.nth(1) === K.RParen || CAST_TYPE_START.has(p.nth(1));
  return MODE.has(kind) || CAST_TYPE_START.has(kind) || kind === K.FinalTypeKw;
}

/** ID | INT, in the same nodes as anywhere else. */
function angleArg(p: Parser): void {
  const isName = p.at(K.Name);
  const m = p.start();
  p.bump();
  if (isName) m.complete(K.Path).precede().complete(K.PathExpr);
  else m.complete(K.LiteralExpr);
}

const STARTS_WITH_GT = K.set(K.Shr, K.GtEq);

/** '>'. Leo never splits `>>` or `>=`, but the meaning is plain, so the tree has it and a fix. */
function closeAngle(p: Parser): void {
  if (!STARTS_WITH_GT.has(p.current())) return void p.expect(K.Gt);
  const gap = p.currentStart() + 1;
  p.report({
    code: "joined-angle",
    message: `${quote(p.currentText())} is one token; put a space after the \`>\``,
    fix: { title: "Insert a space", changes: [{ start: gap, end: gap, text: " " }] },
  });
  eatSplit(p, K.Gt);
}
