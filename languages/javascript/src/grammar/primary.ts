// Primary expressions (clause 13.2).
import { list, type Parser } from "whitebeam";
import { K } from "../kinds.js";
import { importExpression, newExpression, spreadOrAssignment, superKeyword } from "./calls.js";
import { classExpression } from "./classes.js";
import { expression } from "./expressions.js";
import { Form, inParentheses } from "./forms.js";
import { atAsyncFunction, functionExpression } from "./functions.js";
import { extraPrimary } from "./hooks.js";
import { sloppyNumber, string, template } from "./literals.js";
import { reference } from "./names.js";
import { object } from "./objects.js";
import { regExp } from "./regexps.js";
import { EXPRESSION_START, NAME } from "./sets.js";

const ONE_TOKEN = K.set(K.Number, K.ThisKw, K.NullKw, K.TrueKw, K.FalseKw);

const array = list({
  node: K.ArrayExpression,
  open: K.LBracket,
  close: K.RBracket,
  first: K.set(EXPRESSION_START, K.Ellipsis, K.Comma).labelled("an expression"),
  item: arrayElement,
});

/** PrimaryExpression, and the other things that members and calls can follow. */
export function primary(p: Parser): Form {
  const first = p.current();
  if (ONE_TOKEN.has(first)) {
    p.bump();
    return Form.Other;
  }
  switch (first) {
    case K.String:
    case K.SloppyString:
      string(p);
      return Form.String;
    case K.LParen:
      return parenthesized(p);
    case K.FunctionKw:
      functionExpression(p);
      break;
    case K.LBrace:
      object(p);
      break;
    case K.LBracket:
      array(p);
      break;
    case K.NewKw:
      newExpression(p);
      break;
    case K.TemplateStart:
      template(p);
      break;
    case K.Slash:
    case K.SlashEq:
      regExp(p);
      break;
    case K.ClassKw:
      classExpression(p);
      break;
    case K.SuperKw:
      superKeyword(p);
      break;
    case K.ImportKw:
      importExpression(p);
      break;
    case K.SloppyNumber:
      sloppyNumber(p);
      break;
    default:
      if (atAsyncFunction(p)) functionExpression(p);
      else if (NAME.has(first)) return reference(p);
      else return extraPrimary(p) ?? missingExpression(p);
  }
  return Form.Other;
}

/** ParenthesizedExpression. */
export function parenthesized(p: Parser): Form {
  const m = p.start();
  p.bump();
  const form = expression(p);
  p.expect(K.RParen);
  m.complete(K.ParenthesizedExpression);
  return inParentheses(form);
}

function missingExpression(p: Parser): Form {
  p.errorExpected("an expression");
  return Form.Other;
}

/** An element takes its own comma, because a comma alone is an element too: a hole. */
function arrayElement(p: Parser): void {
  if (p.eat(K.Comma)) return;
  spreadOrAssignment(p);
  if (!p.at(K.RBracket)) p.expect(K.Comma);
}
