// Names (clause 13.1): which words may be one, and where.
import { type Parser, quote, type TokenKind } from "whitebeam";
import { decodeName } from "../escapes.js";
import { K } from "../kinds.js";
import { keywords } from "../lexer.js";
import { listName } from "./distinct.js";
import { addFlags, Flag, has } from "./flags.js";
import { Form } from "./forms.js";
import { claimScript, claimSloppy } from "./goals.js";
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
  const isPlain = p.at(K.Name);
  if (!isPlain && !p.atAny(NAME)) return p.errorExpected();
  listName(p, spelling);
  if (isPlain) return p.bump();
  const kind = wordKind(p);
  if (kind === K.RestrictedName && !claimSloppy(p)) {
    const message = `${quote(spelling(p))} cannot be declared in strict mode`;
    p.report({ code: "strict-mode", message });
  } else if (kind === K.LetKw && has(p, Flag.InLexicalBinding) && claimSloppy(p)) {
    p.report({ code: "reserved-word", message: "`let` and `const` cannot declare the name `let`" });
  } else if (has(p, Flag.InParameters) && isSloppyName(kind)) addFlags(p, Flag.SawSloppyName);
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
  return kind === K.EscapedName ? kindOfWord(p.currentText()) : kind;
}

/** The kind of a word, whether or not it is written with escapes. */
export function kindOfWord(text: string): TokenKind {
  return KIND_OF_WORD.get(unescaped(text)) ?? K.Name;
}

/** The current word, with its escapes decoded. */
export function spelling(p: Parser): string {
  return p.current() === K.Name ? p.currentText() : unescaped(p.currentText());
}

/** A word with its escapes decoded. One with a malformed escape stays as it is. */
export function unescaped(word: string): string {
  return word.includes("\\") ? (decodeName(word) ?? word) : word;
}

function bumpName(p: Parser, kind: TokenKind): void {
  const where = whereReserved(p, kind);
  if (where) p.report({ code: "reserved-word", message: `${quote(spelling(p))} is ${where}` });
  p.retag(K.Name);
  p.bump();
}

function whereReserved(p: Parser, kind: TokenKind): string | undefined {
  if (!NAME.has(kind)) return "a reserved word";
  if (kind === K.AwaitKw && !has(p, Flag.Ambient)) {
    if (!claimScript(p)) return "reserved in a module";
    if (has(p, Flag.Await)) return "reserved in an async function";
    if (has(p, Flag.InStaticBlock)) return "reserved in a static block";
  }
  if (kind === K.YieldKw && has(p, Flag.Yield)) return "reserved in a generator";
  return STRICTLY_RESERVED.has(kind) && !claimSloppy(p) ? "reserved in strict mode" : undefined;
}
