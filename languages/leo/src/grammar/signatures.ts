import { list, lookahead, type NodeKind, type Parser } from "whitebeam";
import { K } from "../kinds.js";
import {
  eatWord,
  FIELD_START,
  IN_BRACKETS,
  IN_PARENS,
  MODE,
  optionalMode,
  TYPE_START,
} from "./shared.js";
import { type } from "./types.js";

/** params = '(' list(field) ')' */
export const params = list({
  ...IN_PARENS,
  node: K.ParamList,
  first: FIELD_START.labelled("a parameter"),
  item: (p) => field(p, K.Param),
});

/** signature = ID const_params? params ('->' (output | '(' list(output) ')'))? */
export function signature(p: Parser): void {
  p.expect(K.Name);
  if (p.at(K.ColonColon)) constParams(p);
  params(p);
  if (!p.eat(K.Arrow)) return;
  if (p.current() === K.LParen && !lookahead(p, isOptionalType)) outputs(p);
  else output(p);
}

/** field = mode? ID ':' type */
export function field(p: Parser, kind: NodeKind): void {
  const m = p.start();
  optionalMode(p);
  p.expect(K.Name);
  p.expect(K.Colon);
  type(p);
  m.complete(kind);
}

const constParamList = list({
  ...IN_BRACKETS,
  first: K.set(K.Name).labelled("a parameter"),
  item: (p) => field(p, K.ConstParam),
});

/** const_params = '::' '[' list(ID ':' type) ']' */
export function constParams(p: Parser): void {
  const m = p.start();
  p.bump();
  constParamList(p);
  m.complete(K.ConstParamList);
}

/** annotation = '@' word ('(' list(annotation_arg) ')')? */
export function annotation(p: Parser): void {
  const m = p.start();
  p.bump();
  const gap = { start: p.previousEnd(), end: p.currentStart() };
  if (!eatWord(p)) p.errorExpected();
  else if (gap.start < gap.end) {
    p.report({
      code: "space-after-at",
      message: "no space may follow an annotation's `@`",
      ...gap,
    });
  }
  if (p.at(K.LParen)) annotationArgs(p);
  m.complete(K.Annotation);
}

const annotationArgs = list({ ...IN_PARENS, node: K.AnnotationArgList, item: annotationArg });

/** annotation_arg = (ID | 'address' | 'mapping') '=' STRING */
function annotationArg(p: Parser): void {
  if (p.atText("address") || p.atText("mapping")) p.retag(K.Name);
  if (!p.at(K.Name)) return;
  const m = p.start();
  p.bump();
  p.expect(K.Eq);
  p.expect(K.String);
  m.complete(K.AnnotationArg);
}

const OUTPUT_START = K.set(MODE, TYPE_START).labelled("a type");
const outputs = list({ ...IN_PARENS, node: K.OutputList, first: OUTPUT_START, item: output });

/** output = mode? type */
function output(p: Parser): void {
  if (!p.atAny(OUTPUT_START)) return p.errorExpected();
  const m = p.start();
  optionalMode(p);
  type(p);
  m.complete(K.Output);
}

/** Tells the one output `(u8, u8)?` from the two outputs `(u8, u8)`. */
function isOptionalType(p: Parser): boolean {
  type(p);
  return p.previous() === K.Question;
}
