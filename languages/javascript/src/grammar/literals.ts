// Strings, numbers and templates.
import { list, type Parser, type Report } from "whitebeam";
import { findEscape } from "../escapes.js";
import { K } from "../kinds.js";
import { explainBadEscape } from "../slips.js";
import { expression } from "./expressions.js";
import { claimSloppy } from "./goals.js";
import { STRING } from "./sets.js";

const templateShape = {
  node: K.TemplateLiteral,
  open: K.TemplateStart,
  close: K.TemplateEnd,
  first: K.set(K.TemplateText, K.DollarLBrace).labelled("text"),
};

/** TemplateLiteral, without a tag. */
export const template = list({ ...templateShape, item: checkedTemplatePart });

/** TemplateLiteral, after a tag. The tag gets the raw text, so any escape will do. */
export const taggedTemplate = list({ ...templateShape, item: templatePart });

/** StringLiteral. */
export function string(p: Parser): void {
  if (p.eat(K.String)) return;
  if (!p.atAny(STRING)) return p.errorExpected();
  const complaint = octalEscapeInStrictMode(p);
  if (complaint && !claimSloppy(p)) p.report(complaint);
  p.retag(K.String);
  p.bump();
}

/** What strict mode would have to say about the current string. */
export function octalEscapeInStrictMode(p: Parser): Report | undefined {
  return octalEscape(p, "strict-mode", "octal escapes are not allowed in strict mode");
}

/** A number with a leading zero, such as `017` or `089`. */
export function sloppyNumber(p: Parser): void {
  if (!claimSloppy(p)) {
    const message = "a number cannot have a leading 0 in strict mode; octal starts with `0o`";
    p.report({ code: "strict-mode", message });
  }
  p.retag(K.Number);
  p.bump();
}

function templatePart(p: Parser): void {
  if (p.eat(K.TemplateText)) return;
  const m = p.start();
  p.bump();
  expression(p);
  p.expect(K.RBrace);
  m.complete(K.TemplateSubstitution);
}

function checkedTemplatePart(p: Parser): void {
  const complaint =
    p.at(K.TemplateText) &&
    (octalEscape(p, "invalid-escape", "octal escapes are not allowed in a template") ??
      malformedEscape(p));
  if (complaint) p.report(complaint);
  templatePart(p);
}

function octalEscape(p: Parser, code: string, message: string): Report | undefined {
  const range = findEscape(p.currentText(), "octal");
  const offset = p.currentStart();
  return range && { code, message, start: offset + range.start, end: offset + range.end };
}

function malformedEscape(p: Parser): Report | undefined {
  const slip = explainBadEscape(p.currentText());
  if (!slip) return undefined;
  const { code, message, start = 0, end = 0 } = slip;
  return { code, message, start: p.currentStart() + start, end: p.currentStart() + end };
}
