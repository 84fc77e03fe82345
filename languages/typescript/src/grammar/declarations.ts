// TypeScript's own declarations: interfaces, aliases, enums, namespaces, and what `declare` marks.
import { list, lookahead, type Marker, type Parser, type TokenKind } from "whitebeam";
import { K } from "../kinds.js";
import {
  Flag,
  flagsOf,
  hooks,
  js,
  KEY_START,
  NAME,
  setFlags,
  STATEMENT_START,
  STRING,
  withFlags,
} from "./base.js";
import { decorators, heritageList } from "./classes.js";
import { typeParameters } from "./generics.js";
import { atAlias } from "./modules.js";
import { interfaceBody } from "./object-types.js";
import { type } from "./types.js";
import { bumpAs, currentWord, isFollowedBy, name, qualifiedName } from "./words.js";

const CLASS = K.set(K.ClassKw);
const BRACE = K.set(K.LBrace);
const MODULE_NAME = K.set(NAME, STRING);
const DECLARABLE = K.set(K.VarKw, K.LetKw, K.ConstKw, K.FunctionKw, K.ClassKw);
// prettier-ignore
const DECLARATION_WORD = K.set(
  K.InterfaceKw, K.TypeKw, K.EnumKw, K.NamespaceKw, K.ModuleKw, K.AbstractKw, K.DeclareKw,
).labelled("a declaration");
// prettier-ignore
const AFTER_DECLARE = K.set(
  DECLARABLE, K.AsyncKw, K.InterfaceKw, K.TypeKw, K.EnumKw, K.NamespaceKw, K.ModuleKw, K.GlobalKw,
  K.AbstractKw,
).labelled("a declaration");
const NAME_OR_BRACE = K.set(NAME, K.LBrace);
/** The flags that reach into a namespace. */
const INHERITED = Flag.Strict | Flag.Module | Flag.EitherGoal | Flag.Ambient;

const extended = heritageList(K.TSInterfaceHeritage);

const enumBody = list({
  node: K.TSEnumBody,
  open: K.LBrace,
  close: K.RBrace,
  separator: K.Comma,
  trailing: "allow",
  first: KEY_START,
  item: enumMember,
});

const moduleBlock = list({
  node: K.TSModuleBlock,
  open: K.LBrace,
  close: K.RBrace,
  first: STATEMENT_START,
  item: (p) => (hooks.atModuleDeclaration(p) ? js.moduleDeclaration(p) : js.statement(p)),
});

/** Parses one of TypeScript's declarations if it starts here. Returns whether it does. */
export function declaration(p: Parser): boolean {
  const word = currentWord(p);
  if (word === K.At) decorated(p, true);
  else if (word === K.ImportKw && atAlias(p)) js.moduleDeclaration(p);
  else if (startsDeclaration(p, word)) declarationAfter(p, p.start());
  else return false;
  return true;
}

/** The same after `export`, where no word is a name. */
export function exportedDeclaration(p: Parser): boolean {
  if (!p.atAny(DECLARATION_WORD) && !DECLARATION_WORD.has(currentWord(p))) return declaration(p);
  declarationAfter(p, p.start());
  return true;
}

/** A class that starts with decorators. Those before `export` are no part of its node. */
export function decorated(p: Parser, needsName: boolean): void {
  const m = p.start();
  decorators(p);
  if (p.at(K.ExportKw) && lookahead(p, exportedClass)) return m.abandon();
  if (p.atText("declare")) declared(p, m);
  else classAfter(p, needsName, m);
}

/** `class …` or `abstract class …`, in a node that is already started. */
export function classAfter(p: Parser, needsName: boolean, m: Marker): void {
  if (p.atText("abstract")) bumpAs(p, K.AbstractKw);
  if (p.at(K.ClassKw)) return js.classDeclaration(p, needsName, m);
  p.errorExpected();
  m.complete(K.ClassDeclaration);
}

/** Whether the current word starts a declaration. Most of them may also be names. */
export function startsDeclaration(p: Parser, word: TokenKind): boolean {
  switch (word) {
    case K.Name:
      return false;
    case K.ConstKw:
      return p.nth(1) === K.EnumKw;
    case K.InterfaceKw:
      return isFollowedBy(p, NAME_OR_BRACE);
    case K.TypeKw:
      return isFollowedBy(p, NAME);
    case K.DeclareKw:
      return lookahead(p, declareBeforeDeclaration);
    case K.NamespaceKw:
    case K.ModuleKw:
      return isFollowedBy(p, MODULE_NAME);
    case K.AbstractKw:
      return isFollowedBy(p, CLASS);
    case K.GlobalKw:
      return flagsOf(p) & Flag.Ambient ? p.nth(1) === K.LBrace : isFollowedBy(p, BRACE);
    default:
      return word === K.EnumKw;
  }
}

function declareBeforeDeclaration(p: Parser): boolean {
  p.bump();
  if (p.afterLineBreak()) return false;
  const word = currentWord(p);
  if (word === K.GlobalKw || DECLARABLE.has(word)) return true;
  if (word === K.AsyncKw) return p.nth(1) === K.FunctionKw;
  return word !== K.DeclareKw && startsDeclaration(p, word);
}

function exportedClass(p: Parser): boolean {
  p.bump();
  p.eat(K.DefaultKw);
  if (p.atText("declare")) p.bump();
  return p.at(K.ClassKw) || p.atText("abstract");
}

function declared(p: Parser, m: Marker): void {
  const outer = flagsOf(p);
  setFlags(p, outer | Flag.Ambient);
  bumpAs(p, K.DeclareKw);
  if (p.atAny(AFTER_DECLARE) || AFTER_DECLARE.has(currentWord(p))) declarationAfter(p, m);
  else {
    p.errorExpected();
    m.abandon();
  }
  setFlags(p, outer);
}

function declarationAfter(p: Parser, m: Marker): void {
  const word = currentWord(p);
  switch (word) {
    case K.DeclareKw:
      return declared(p, m);
    case K.InterfaceKw:
      return interfaceDeclaration(p, m);
    case K.TypeKw:
      return typeAlias(p, m);
    case K.NamespaceKw:
    case K.ModuleKw:
    case K.GlobalKw:
      return moduleDeclaration(p, word, m);
    case K.FunctionKw:
    case K.AsyncKw:
      return js.functionDeclaration(p, true, m);
    case K.EnumKw:
      return enumDeclaration(p, m);
    case K.ConstKw:
    case K.LetKw:
    case K.VarKw:
      if (word === K.ConstKw && p.nth(1) === K.EnumKw) return enumDeclaration(p, m);
      return js.variableStatement(p, m);
    default:
      return classAfter(p, true, m);
  }
}

function interfaceDeclaration(p: Parser, m: Marker): void {
  bumpAs(p, K.InterfaceKw);
  name(p);
  typeParameters(p);
  if (p.eat(K.ExtendsKw)) extended(p);
  interfaceBody(p);
  m.complete(K.TSInterfaceDeclaration);
}

function typeAlias(p: Parser, m: Marker): void {
  bumpAs(p, K.TypeKw);
  name(p);
  typeParameters(p);
  if (p.expect(K.Eq)) {
    if (p.atText("intrinsic") && p.nth(1) !== K.Dot) bumpAs(p, K.IntrinsicKw);
    else type(p);
  }
  js.semicolon(p);
  m.complete(K.TSTypeAliasDeclaration);
}

function enumDeclaration(p: Parser, m: Marker): void {
  p.eat(K.ConstKw);
  p.bump();
  js.bindingName(p);
  enumBody(p);
  m.complete(K.TSEnumDeclaration);
}

function enumMember(p: Parser): void {
  const m = p.start();
  js.propertyKey(p);
  if (p.eat(K.Eq)) js.assignment(p);
  m.complete(K.TSEnumMember);
}

function moduleDeclaration(p: Parser, keyword: TokenKind, m: Marker): void {
  bumpAs(p, keyword);
  const isQuoted = keyword === K.ModuleKw && p.atAny(STRING);
  if (isQuoted) js.string(p);
  else if (keyword !== K.GlobalKw) qualifiedName(p);
  if (isQuoted && !p.at(K.LBrace)) js.semicolon(p);
  else withFlags(p, 0, ~INHERITED, moduleBlock);
  m.complete(K.TSModuleDeclaration);
}
