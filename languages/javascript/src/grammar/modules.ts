// Imports and exports (clauses 16.2.2 and 16.2.3).
import { defineHook, list, lookahead, type NodeKind, type Parser, type Rule } from "whitebeam";
import { stringValue } from "../escapes.js";
import { K } from "../kinds.js";
import { classDeclaration } from "./classes.js";
import { findRepeat, listName } from "./distinct.js";
import { assignment } from "./expressions.js";
import { addFlags, Flag, has } from "./flags.js";
import { atAsyncFunction, functionDeclaration } from "./functions.js";
import { beforeSpecifier, extraExport, extraImport } from "./hooks.js";
import { string } from "./literals.js";
import { bindingName, propertyName, reference, spelling } from "./names.js";
import { NAME, STRING, WORD } from "./sets.js";
import { semicolon } from "./statements.js";
import { variableStatement } from "./variables.js";

const EXPORT_NAME = K.set(WORD, STRING).labelled("a name");
const INSIDE_BRACES = K.set(EXPORT_NAME, K.Comma);
const VARIABLE_KEYWORD = K.set(K.VarKw, K.LetKw, K.ConstKw);
const LONE_SURROGATE = /\p{Surrogate}/u;

const namedImports = braced(importSpecifier);
const localExports = braced((p) => exportSpecifier(p, localName));
const reExports = braced((p) => exportSpecifier(p, exportName));
const attributes = braced(attribute);

/** Whether an import or export declaration starts here, as `import(…)` and `import.meta` do not. */
export const atModuleDeclaration = defineHook((p: Parser): boolean => {
  if (p.current() !== K.ImportKw) return p.current() === K.ExportKw;
  const second = p.nth(1);
  return second !== K.LParen && second !== K.Dot;
});

/** Objects to the current `assert`, which once stood where `with` does. */
export const oldAttributes = defineHook((p: Parser): void => {
  const changes = [{ start: p.currentStart(), end: p.currentEnd(), text: "with" }];
  p.report({
    code: "not-allowed-here",
    message: "import attributes start with `with`; `assert` is no longer allowed",
    fix: { title: "Replace `assert` with `with`", changes },
  });
});

/** ImportDeclaration or ExportDeclaration. */
export function moduleDeclaration(p: Parser): void {
  const m = p.start();
  const isImport = p.at(K.ImportKw);
  p.bump();
  m.complete(isImport ? (extraImport(p) ?? afterImport(p)) : (extraExport(p) ?? afterExport(p)));
}

function afterImport(p: Parser): NodeKind {
  if (!p.atAny(STRING)) {
    importClause(p);
    p.expect(K.FromKw);
  }
  source(p);
  return K.ImportDeclaration;
}

function importClause(p: Parser): void {
  if (p.atAny(NAME)) {
    node(p, K.ImportDefaultSpecifier, bindingName);
    if (!p.eat(K.Comma)) return;
  }
  if (p.at(K.Star)) node(p, K.ImportNamespaceSpecifier, namespaceImport);
  else if (p.at(K.LBrace)) node(p, K.NamedImports, namedImports);
  else p.errorExpected();
}

function namespaceImport(p: Parser): void {
  p.bump();
  if (p.expect(K.AsKw)) bindingName(p);
}

function importSpecifier(p: Parser): void {
  const m = p.start();
  beforeSpecifier(p);
  if (!p.atAny(NAME) || p.nth(1) === K.AsKw) {
    exportName(p);
    if (p.expect(K.AsKw)) bindingName(p);
  } else bindingName(p);
  m.complete(K.ImportSpecifier);
}

function afterExport(p: Parser): NodeKind {
  if (p.at(K.DefaultKw)) {
    defaultExport(p);
    return K.ExportDefaultDeclaration;
  }
  if (p.eat(K.Star)) {
    if (p.eat(K.AsKw)) exportName(p);
    if (p.expect(K.FromKw)) source(p);
    return K.ExportAllDeclaration;
  }
  if (p.at(K.LBrace)) namedExports(p);
  else if (p.atAny(VARIABLE_KEYWORD)) variableStatement(p);
  else if (p.at(K.FunctionKw) || atAsyncFunction(p)) functionDeclaration(p);
  else if (p.at(K.ClassKw)) classDeclaration(p);
  else p.errorExpected();
  return K.ExportNamedDeclaration;
}

function defaultExport(p: Parser): void {
  if (has(p, Flag.SawDefaultExport)) {
    p.report({ code: "duplicate", message: "a module can have only one `export default`" });
  }
  addFlags(p, Flag.SawDefaultExport);
  p.bump();
  if (p.current() === K.FunctionKw || atAsyncFunction(p)) return functionDeclaration(p, false);
  if (p.current() === K.ClassKw) return classDeclaration(p, false);
  assignment(p);
  semicolon(p);
}

/** With `from`, the names are another module's; without, they are variables of this one. */
function namedExports(p: Parser): void {
  node(p, K.NamedExports, lookahead(p, bracesBeforeFrom) ? reExports : localExports);
  if (p.eat(K.FromKw)) source(p);
  else semicolon(p);
}

function bracesBeforeFrom(p: Parser): boolean {
  do p.bump();
  while (p.atAny(INSIDE_BRACES));
  return p.eat(K.RBrace) && p.at(K.FromKw);
}

function exportSpecifier(p: Parser, first: Rule): void {
  const m = p.start();
  beforeSpecifier(p);
  first(p);
  if (p.eat(K.AsKw)) exportName(p);
  m.complete(K.ExportSpecifier);
}

function localName(p: Parser): void {
  if (!p.atAny(STRING)) return void reference(p);
  p.report({ code: "not-allowed-here", message: "exporting a string needs `from` and a module" });
  string(p);
}

/** ModuleExportName. */
function exportName(p: Parser): void {
  if (!p.atAny(STRING)) return propertyName(p);
  if (LONE_SURROGATE.test(stringValue(p.currentText()))) {
    p.report({ code: "invalid-escape", message: "an export's name cannot have a lone surrogate" });
  }
  string(p);
}

/** The module's name, its attributes, and the end of the declaration. */
function source(p: Parser): void {
  string(p);
  if (p.atText("assert") && !p.afterLineBreak()) {
    oldAttributes(p);
    p.retag(K.AssertKw);
  }
  if (p.at(K.WithKw) || p.current() === K.AssertKw) node(p, K.ImportAttributes, withClause);
  semicolon(p);
}

function withClause(p: Parser): void {
  p.bump();
  const repeat = findRepeat(p, attributes);
  if (!repeat) return;
  const { start, end } = repeat;
  p.report({ code: "duplicate", message: "an earlier attribute has the same key", start, end });
}

function attributeKey(p: Parser): string {
  return p.atAny(STRING) ? stringValue(p.currentText()) : spelling(p);
}

function attribute(p: Parser): void {
  const m = p.start();
  listName(p, attributeKey);
  if (p.atAny(STRING)) string(p);
  else propertyName(p);
  if (p.expect(K.Colon)) string(p);
  m.complete(K.ImportAttribute);
}

function node(p: Parser, kind: NodeKind, rule: Rule): void {
  const m = p.start();
  rule(p);
  m.complete(kind);
}

function braced(item: Rule): Rule {
  const shape = { open: K.LBrace, close: K.RBrace, separator: K.Comma, first: EXPORT_NAME };
  return list({ ...shape, trailing: "allow", item });
}
