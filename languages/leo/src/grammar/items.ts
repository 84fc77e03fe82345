import { defineContext, list, type NodeKind, type Parser, quote, withContext } from "whitebeam";
import { K } from "../kinds.js";
import { expression } from "./expressions.js";
import { annotation, constParams, field, params, signature } from "./signatures.js";
import { COMMAS, FIELD_START, IN_BRACES } from "./shared.js";
import { block } from "./statements.js";
import { type } from "./types.js";

/** What the declarations being parsed stand in. */
const CONTAINER = defineContext<"file" | "module" | "program">("file");

const FUNCTION_START = K.set(K.At, K.FnKw, K.ConstructorKw, K.FinalKw, K.ViewKw);
const ITEM_START = K.set(K.ExportKw, K.StructKw, K.ConstKw, K.InterfaceKw, FUNCTION_START);
const PROGRAM_ONLY = K.set(K.RecordKw, K.MappingKw, K.StorageKw);
const FILE_ONLY = K.set(K.ImportKw, K.ProgramKw);
const MEMBER_START = K.set(ITEM_START, PROGRAM_ONLY).labelled("an item");
const DECLARATION_START = K.set(MEMBER_START, FILE_ONLY).labelled("an item");
const PROTOTYPE_START = K.set(K.ViewKw, K.FnKw, PROGRAM_ONLY).labelled("a prototype");

/** file = (import | program | item)* */
export const file = list({ item: declaration, first: DECLARATION_START, until: K.EOF });

/** module = item* */
export function module(p: Parser): void {
  withContext(p, CONTAINER, "module", file);
}

/** const = 'const' ID ':' type '=' expr ';' */
export function constant(p: Parser): NodeKind {
  p.bump();
  nameAndType(p);
  p.expect(K.Eq);
  expression(p);
  p.expect(K.Semi);
  return K.Const;
}

/** Any declaration. One that belongs elsewhere is parsed all the same, and then explained. */
function declaration(p: Parser): void {
  const m = p.start();
  checkContainer(p);
  m.complete(declarationBody(p));
}

// An item's node starts before its annotations and `export`, when its kind is still unknown. So the
// caller holds the marker, and these rules return the kind.
function declarationBody(p: Parser): NodeKind {
  switch (p.current()) {
    case K.ImportKw:
      return importDeclaration(p);
    case K.ProgramKw:
      return program(p);
    case K.RecordKw:
      return composite(p, K.Record);
    case K.MappingKw:
      return mapping(p);
    case K.StorageKw:
      return storage(p);
    default:
      return item(p);
  }
}

/** import = 'import' program_id ';' */
function importDeclaration(p: Parser): NodeKind {
  p.bump();
  programId(p);
  p.expect(K.Semi);
  return K.Import;
}

const members = list({
  node: K.ItemList,
  open: K.LBrace,
  close: K.RBrace,
  first: MEMBER_START,
  item: declaration,
});

/** program = 'program' program_id parents? '{' (item | record | mapping | storage)* '}' */
function program(p: Parser): NodeKind {
  p.bump();
  programId(p);
  if (p.at(K.Colon)) parents(p);
  withContext(p, CONTAINER, "program", members);
  return K.Program;
}

/** program_id = ID '.' 'aleo' */
function programId(p: Parser): void {
  if (!p.at(K.Name)) return p.errorExpected();
  const m = p.start();
  p.bump();
  p.expect(K.Dot);
  p.expect(K.AleoKw);
  m.complete(K.ProgramId);
}

/** parents = ':' type ('+' type)* */
function parents(p: Parser): void {
  const m = p.start();
  p.bump();
  do type(p);
  while (p.eat(K.Plus));
  m.complete(K.ParentList);
}

/** item = 'export'? (struct | const | interface) | function */
function item(p: Parser): NodeKind {
  const isAnnotated = p.at(K.At);
  while (p.at(K.At)) annotation(p);
  if (p.at(K.ExportKw)) exportKeyword(p);
  if (isAnnotated) return func(p);
  if (p.at(K.StructKw)) return composite(p, K.Struct);
  if (p.at(K.ConstKw)) return constant(p);
  if (p.at(K.InterfaceKw)) return interfaceDeclaration(p);
  return func(p);
}

/** ('final' | 'view')? ('fn' signature | 'constructor' params) block */
function func(p: Parser): NodeKind {
  if (!p.eat(K.FinalKw)) p.eat(K.ViewKw);
  const kind = p.at(K.ConstructorKw) ? K.Constructor : K.Function;
  if (p.eat(K.ConstructorKw)) params(p);
  else if (p.expect(K.FnKw)) signature(p);
  else return kind;
  block(p);
  return kind;
}

const fields = list({
  ...IN_BRACES,
  node: K.FieldList,
  first: FIELD_START,
  item: (p) => field(p, K.Field),
});

/** struct, record = ('struct' | 'record') ID const_params? '{' list(field) '}' */
function composite(p: Parser, kind: NodeKind): NodeKind {
  p.bump();
  p.expect(K.Name);
  if (p.at(K.ColonColon)) constParams(p);
  fields(p);
  return kind;
}

/** mapping = 'mapping' ID ':' type '=>' type ';' */
function mapping(p: Parser): NodeKind {
  p.bump();
  nameAndType(p);
  p.expect(K.FatArrow);
  type(p);
  p.expect(K.Semi);
  return K.Mapping;
}

/** storage = 'storage' ID ':' type ';' */
function storage(p: Parser): NodeKind {
  p.bump();
  nameAndType(p);
  p.expect(K.Semi);
  return K.Storage;
}

const prototypes = list({
  node: K.PrototypeList,
  open: K.LBrace,
  close: K.RBrace,
  first: PROTOTYPE_START,
  item: prototype,
});

/** interface = 'interface' ID parents? '{' prototype* '}' */
function interfaceDeclaration(p: Parser): NodeKind {
  p.bump();
  p.expect(K.Name);
  if (p.at(K.Colon)) parents(p);
  prototypes(p);
  return K.Interface;
}

/** prototype = function_prototype | mapping | storage | record_prototype */
function prototype(p: Parser): void {
  const m = p.start();
  if (p.at(K.MappingKw)) m.complete(mapping(p));
  else if (p.at(K.StorageKw)) m.complete(storage(p));
  else if (p.at(K.RecordKw)) m.complete(recordPrototype(p));
  else m.complete(functionPrototype(p));
}

/** function_prototype = 'view'? 'fn' signature ';' */
function functionPrototype(p: Parser): NodeKind {
  p.eat(K.ViewKw);
  p.expect(K.FnKw);
  signature(p);
  p.expect(K.Semi);
  return K.FunctionPrototype;
}

const requiredFields = list({
  ...COMMAS,
  until: K.set(K.DotDot, K.RBrace),
  first: FIELD_START,
  item: (p) => field(p, K.Field),
});

/** record_prototype = 'record' ID (';' | '{' list(field) '..' '}') */
function recordPrototype(p: Parser): NodeKind {
  p.bump();
  p.expect(K.Name);
  if (!p.at(K.LBrace)) {
    p.expect(K.Semi);
    return K.RecordPrototype;
  }
  const m = p.start();
  p.bump();
  requiredFields(p);
  p.expect(K.DotDot);
  p.expect(K.RBrace);
  m.complete(K.FieldList);
  return K.RecordPrototype;
}

function nameAndType(p: Parser): void {
  p.expect(K.Name);
  p.expect(K.Colon);
  type(p);
}

function exportKeyword(p: Parser): void {
  if (p.context(CONTAINER) === "program") {
    const changes = [{ start: p.currentStart(), end: p.currentEnd(), text: "" }];
    p.report({
      code: "misplaced-export",
      message: "`export` is not allowed inside a program",
      fix: { title: "Remove `export`", changes },
    });
  }
  p.bump();
}

function checkContainer(p: Parser): void {
  const container = p.context(CONTAINER);
  const code = "misplaced-item";
  if (container !== "program" && PROGRAM_ONLY.has(p.current())) {
    p.report({ code, message: `${quote(p.currentText())} is only allowed inside a program` });
  } else if (container === "module" && FILE_ONLY.has(p.current())) {
    p.report({ code, message: `${quote(p.currentText())} is not allowed in a module` });
  }
}
