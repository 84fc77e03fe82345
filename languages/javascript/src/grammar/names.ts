// Names (clause 13.1): which words may be one, and where.
import type { Parser, TokenKind } from "whitebeam";
import { decodeName } from "../escapes.js";
import { K } from "../kinds.js";
import { keywords } from "../lexer.js";
import { addFlags, Flag, flagsOf, has } from "./flags.js";
import { Form } from "./forms.js";
import { NAME, STRICTLY_RESERVED, WORD } from "./sets.js";

const KIND_OF_WORD = new Map(
  Object.entries(keywords).flatMap(([name, words]) =>
    [words].flat().map((word): [string, TokenKind] => [word, K[name as keyof typeof keywords]]),
  ),
);

/** IdentifierReference. The current token must be a word. */
export function reference(p: Parser): Form {
  const kind = wordKind(p);
  if (kind === K.RestrictedName && has(p, Flag.InInitializer) && spelling(p) === "arguments") {
    const message = "`arguments` cannot be used in a class field or static block";
    p.report({ code: "not-allowed-here", message });
  }
  bumpName(p, kind);
  return kind === K.RestrictedName ? Form.RestrictedName : Form.Name;
}

/** BindingIdentifier. */
export function bindingName(p: Parser): void {
  if (p.eat(K.Name)) return;
  if (!p.atAny(NAME)) return p.errorExpected();
  const kind = wordKind(p);
  const flags = flagsOf(p);
  if (flags & Flag.Strict) {
    if (kind === K.RestrictedName) {
      const message = `\`${spelling(p)}\` cannot be declared in strict mode`;
      p.report({ code: "strict-mode", message });
    }
  } else if (kind === K.LetKw && flags & Flag.InLexicalBinding) {
    p.report({ code: "reserved-word", message: "`let` and `const` cannot declare the name `let`" });
  } else if (flags & Flag.InParameters && isSloppyName(kind)) addFlags(p, Flag.SawSloppyName);
  bumpName(p, kind);
}

/** LabelIdentifier. The current token must be a word. */
export function label(p: Parser): void {
  bumpName(p, wordKind(p));
}

/** IdentifierName, where it names a property. */
export function propertyName(p: Parser): void {
  if (!p.at(K.Name) && !p.atAny(WORD)) return p.errorExpected();
  p.retag(K.PropertyName);
  p.bump();
}

/** PrivateIdentifier, where it is used rather than declared. */
export function privateName(p: Parser): void {
  if (!has(p, Flag.InClass)) {
    p.report({ code: "not-allowed-here", message: "a private name can only be used in a class" });
  }
  p.bump();
}

/** Whether strict mode forbids declaring a name of this kind. */
export function isSloppyName(kind: TokenKind): boolean {
  return kind === K.RestrictedName || STRICTLY_RESERVED.has(kind);
}

/** The kind that the current token would have if it were written without escapes. */
export function wordKind(p: Parser): TokenKind {
  const kind = p.current();
  return kind === K.EscapedName ? (KIND_OF_WORD.get(spelling(p)) ?? K.Name) : kind;
}

/** The current word, with its escapes decoded. */
export function spelling(p: Parser): string {
  const text = p.currentText();
  return text.includes("\\") ? (decodeName(text) ?? text) : text;
}

function bumpName(p: Parser, kind: TokenKind): void {
  const where = whereReserved(p, kind);
  if (where) p.report({ code: "reserved-word", message: `\`${spelling(p)}\` is ${where}` });
  p.retag(K.Name);
  p.bump();
}

function whereReserved(p: Parser, kind: TokenKind): string | undefined {
  if (!NAME.has(kind)) return "a reserved word";
  if (kind === K.AwaitKw) {
    if (has(p, Flag.Module)) return "reserved in a module";
    if (has(p, Flag.Await)) return "reserved in an async function";
    if (has(p, Flag.InStaticBlock)) return "reserved in a static block";
  }
  if (kind === K.YieldKw && has(p, Flag.Yield)) return "reserved in a generator";
  return STRICTLY_RESERVED.has(kind) && has(p, Flag.Strict) ? "reserved in strict mode" : undefined;
}
