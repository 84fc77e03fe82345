// Left-hand-side expressions (clause 13.3): members, calls, `new`, `super` and `import`.
import { type Checkpoint, list, type Parser } from "whitebeam";
import { K } from "../kinds.js";
import { assignment, expression } from "./expressions.js";
import { Flag, has } from "./flags.js";
import { Form, isReference, reportFrom } from "./forms.js";
import { claimModule, onlyInModule } from "./goals.js";
import { beforeNewArguments, extraSuffix, importPhase } from "./hooks.js";
import { taggedTemplate } from "./literals.js";
import { privateName, propertyName } from "./names.js";
import { primary } from "./primary.js";
import { EXPRESSION_START } from "./sets.js";

const EXTRA_SUFFIX = K.set(K.Bang, K.Lt, K.LtLt);
const SUFFIX = K.set(K.Dot, K.LParen, K.LBracket, K.QuestionDot, K.TemplateStart, EXTRA_SUFFIX);

/** Arguments. */
export const argumentList = list({
  node: K.ArgumentList,
  open: K.LParen,
  close: K.RParen,
  separator: K.Comma,
  trailing: "allow",
  first: K.set(EXPRESSION_START, K.Ellipsis).labelled("an expression"),
  item: spreadOrAssignment,
});

/** LeftHandSideExpression. */
export function leftHandSide(p: Parser): Form {
  const start = p.checkpoint();
  return suffixes(p, primary(p), start);
}

/** Extends the operand at `start` with members, calls and templates. `new` leaves out the calls. */
export function suffixes(p: Parser, form: Form, start: Checkpoint, inNew = false): Form {
  let isOptional = false;
  for (let next = p.current(); SUFFIX.has(next); next = p.current()) {
    if (next === K.LParen && inNew) break;
    if (EXTRA_SUFFIX.has(next)) {
      const kind = extraSuffix(p, inNew);
      if (kind === undefined) break;
      p.startAt(start).complete(kind);
      form = next === K.Bang && isReference(form) ? Form.Member : Form.Other;
      continue;
    }
    const m = p.startAt(start);
    if (next === K.Dot) p.bump();
    else if (next === K.QuestionDot) {
      if (inNew) notInOptionalChain(p, "`new`");
      isOptional = true;
      p.bump();
      if (p.at(K.LParen) || p.at(K.LBracket)) next = p.current();
      else if (EXTRA_SUFFIX.has(p.current())) {
        const kind = extraSuffix(p, inNew);
        if (kind === undefined) propertyName(p);
        m.complete(kind ?? K.MemberExpression);
        continue;
      }
    }

    if (next === K.Dot || next === K.QuestionDot) {
      form = memberName(p);
      m.complete(K.MemberExpression);
    } else if (next === K.LParen) {
      form = Form.Other;
      argumentList(p);
      m.complete(K.CallExpression);
    } else if (next === K.LBracket) {
      form = Form.Member;
      p.bump();
      expression(p);
      p.expect(K.RBracket);
      m.complete(K.IndexExpression);
    } else {
      form = Form.Other;
      if (isOptional) notInOptionalChain(p, "a tagged template");
      taggedTemplate(p);
      m.complete(K.TaggedTemplateExpression);
    }
  }
  if (!isOptional) return form;
  return form === Form.PrivateMember ? Form.PrivateOptionalChain : Form.OptionalChain;
}

/** An argument, or an element of an array. */
export function spreadOrAssignment(p: Parser): void {
  if (p.current() !== K.Ellipsis) return void assignment(p);
  const m = p.start();
  p.bump();
  assignment(p);
  m.complete(K.SpreadElement);
}

/** `new C(…)`, `new C` or `new.target`. */
export function newExpression(p: Parser): void {
  const m = p.start();
  const offset = p.currentStart();
  p.bump();
  if (p.eat(K.Dot)) {
    if (metaName(p, "target") && !has(p, Flag.NewTarget)) {
      reportFrom(p, offset, "not-allowed-here", "`new.target` is only allowed in a function");
    }
    return void m.complete(K.MetaProperty);
  }
  if ((p.current() === K.SuperKw || p.current() === K.ImportKw) && p.nth(1) === K.LParen) {
    const message = `\`new\` cannot be applied to \`${p.currentText()}(…)\``;
    p.report({ code: "not-allowed-here", message });
  }
  const start = p.checkpoint();
  suffixes(p, primary(p), start, true);
  beforeNewArguments(p);
  if (p.at(K.LParen)) argumentList(p);
  m.complete(K.NewExpression);
}

/** The `super` of `super(…)`, `super.x` or `super[x]`. */
export function superKeyword(p: Parser): void {
  const offset = p.currentStart();
  p.bump();
  if (p.at(K.LParen)) {
    if (has(p, Flag.SuperCall)) return;
    const message = "`super(…)` is only allowed in the constructor of a class that extends another";
    reportFrom(p, offset, "not-allowed-here", message);
  } else if (!p.at(K.Dot) && !p.at(K.LBracket)) p.errorExpected();
  else if (!has(p, Flag.SuperProperty)) {
    reportFrom(p, offset, "not-allowed-here", "`super` is only allowed in methods and classes");
  } else if (p.at(K.Dot) && p.nth(1) === K.PrivateName) {
    reportFrom(p, offset, "not-allowed-here", "`super` has no private members");
  }
}

/** `import(…)` or `import.meta`. */
export function importExpression(p: Parser): void {
  const m = p.start();
  const offset = p.currentStart();
  p.bump();
  if (p.eat(K.Dot) && !importPhase(p)) {
    if (metaName(p, "meta") && !claimModule(p)) {
      reportFrom(p, offset, "module-only", onlyInModule(p, "import.meta"));
    }
    return void m.complete(K.MetaProperty);
  }
  if (p.expect(K.LParen)) {
    assignment(p);
    if (p.eat(K.Comma) && !p.at(K.RParen)) {
      assignment(p);
      p.eat(K.Comma);
    }
    p.expect(K.RParen);
  }
  m.complete(K.ImportExpression);
}

function memberName(p: Parser): Form {
  if (p.current() === K.PrivateName) {
    privateName(p);
    return Form.PrivateMember;
  }
  propertyName(p);
  return Form.Member;
}

/** Parses the name after `new.` or `import.`, and returns whether it is the right one. */
function metaName(p: Parser, name: string): boolean {
  const isRight = p.atText(name);
  if (isRight) propertyName(p);
  else p.errorExpected(`\`${name}\``);
  return isRight;
}

function notInOptionalChain(p: Parser, what: string): void {
  const message = `${what} cannot be applied to an optional chain without parentheses`;
  p.report({ code: "needs-parentheses", message });
}
