// What TypeScript adds to imports and exports.
import { lookahead, type NodeKind, type Parser } from "whitebeam";
import { K } from "../kinds.js";
import { Flag, flagsOf, js, NAME, setFlags, STRING, WORD } from "./base.js";
import {
  classAfter,
  declaration,
  decorated,
  exportedDeclaration,
  startsDeclaration,
} from "./declarations.js";
import { bumpAs, currentWord, name, qualifiedName } from "./words.js";

const SPECIFIER_NAME = K.set(WORD, STRING);
const BRACE_OR_STAR = K.set(K.LBrace, K.Star);

/** After `import`: a `type` or `defer`, and all of `a = require("b")` or `a = b.c`. */
export function afterImport(p: Parser): NodeKind | undefined {
  if (p.atText("type") && atImportModifier(p)) bumpAs(p, K.TypeKw);
  else if (p.atText("defer") && p.nth(1) === K.Star) bumpAs(p, K.DeferKw);
  if (!NAME.has(p.current()) || p.nth(1) !== K.Eq) return undefined;
  js.bindingName(p);
  p.bump();
  if (p.atText("require") && p.nth(1) === K.LParen) externalModule(p);
  else qualifiedName(p);
  js.semicolon(p);
  return K.TSImportEqualsDeclaration;
}

/** Whether `import a = b.c` comes next. It only names a namespace, so a script may have it too. */
export function atAlias(p: Parser): boolean {
  return (
    p.current() === K.ImportKw && p.nth(2) === K.Eq && NAME.has(p.nth(1)) && p.nth(4) !== K.LParen
  );
}

/** The `defer` of `import.defer(…)`. Returns whether it is here. */
export function importPhase(p: Parser): boolean {
  if (!p.atText("defer")) return false;
  bumpAs(p, K.DeferKw);
  return true;
}

/** After `export`: a `type` before braces or a star, and all of TypeScript's own exports. */
export function afterExport(p: Parser): NodeKind | undefined {
  switch (p.current()) {
    case K.Eq:
      p.bump();
      js.assignment(p);
      js.semicolon(p);
      return K.TSExportAssignment;
    case K.AsKw:
      p.bump();
      if (p.atText("namespace")) bumpAs(p, K.NamespaceKw);
      else p.errorExpected("`namespace`");
      name(p);
      js.semicolon(p);
      return K.TSNamespaceExportDeclaration;
    case K.ImportKw:
      return exportedImport(p);
    case K.DefaultKw:
      return defaultExport(p);
  }
  if (p.atText("type") && BRACE_OR_STAR.has(p.nth(1))) bumpAs(p, K.TypeKw);
  else if (exportedDeclaration(p)) return K.ExportNamedDeclaration;
  return undefined;
}

/** The `type` of `{ type A }`. In `{ type as B }` it is the name. */
export function specifierModifier(p: Parser): void {
  if (!p.atText("type") || !SPECIFIER_NAME.has(p.nth(1))) return;
  if (p.nth(1) === K.AsKw && SPECIFIER_NAME.has(p.nth(2))) {
    if (p.nth(2) !== K.AsKw || !SPECIFIER_NAME.has(p.nth(3))) return;
  }
  bumpAs(p, K.TypeKw);
}

/** In `import type from "a"`, `type` is the name. */
function atImportModifier(p: Parser): boolean {
  const second = p.nth(1);
  if (second === K.FromKw) return p.nth(2) === K.FromKw || p.nth(2) === K.Eq;
  return BRACE_OR_STAR.has(second) || NAME.has(second);
}

function externalModule(p: Parser): void {
  const m = p.start();
  bumpAs(p, K.RequireKw);
  p.bump();
  js.string(p);
  p.expect(K.RParen);
  m.complete(K.TSExternalModuleReference);
}

function exportedImport(p: Parser): NodeKind {
  const m = p.start();
  p.bump();
  if (afterImport(p) === undefined) {
    name(p);
    p.expect(K.Eq);
  }
  m.complete(K.TSImportEqualsDeclaration);
  return K.ExportNamedDeclaration;
}

/** Overloads and interfaces may share the default export, and only their names tell if they do. */
function defaultExport(p: Parser): NodeKind | undefined {
  const second = p.nth(1);
  setFlags(p, flagsOf(p) & ~Flag.SawDefaultExport);
  if (second !== K.At && !lookahead(p, defaultBeforeDeclaration)) return undefined;
  p.bump();
  if (second === K.At) decorated(p, false);
  else if (p.atText("abstract")) classAfter(p, false, p.start());
  else declaration(p);
  return K.ExportDefaultDeclaration;
}

function defaultBeforeDeclaration(p: Parser): boolean {
  p.bump();
  const word = currentWord(p);
  return (word === K.AbstractKw || word === K.InterfaceKw) && startsDeclaration(p, word);
}
