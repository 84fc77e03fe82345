import { list, type NodeKind, type Parser, type Rule } from "whitebeam";
import { NAME } from "./first.js";
import { K } from "./kinds.js";

const DOTS = K.set(K.Dot, K.Ellipsis).labelled("`.`");

const leadingDots = list({ first: DOTS, item: (p) => p.bump() });
const dottedName = list({
  node: K.DottedName,
  first: NAME,
  item: (p) => p.bump(),
  separator: K.Dot,
  nonEmpty: true,
});

const commaSeparated = { first: NAME, separator: K.Comma, nonEmpty: true };
const modules = list({ ...commaSeparated, item: (p) => importedName(p, dottedName) });
const members = list({ ...commaSeparated, item: member });
const parenthesizedMembers = list({
  ...commaSeparated,
  open: K.LParen,
  close: K.RParen,
  item: member,
  trailing: "allow",
});

/** Consumes `import a.b as c`, and returns the kind of its node. */
export function importModules(p: Parser): NodeKind {
  p.bump();
  modules(p);
  return K.Import;
}

/** Consumes `from .a import b as c`, and returns the kind of its node. */
export function importMembers(p: Parser): NodeKind {
  p.bump();
  const isRelative = p.atAny(DOTS);
  leadingDots(p);
  if (!isRelative || p.at(K.Name)) dottedName(p);
  p.expect(K.ImportKw);
  if (p.at(K.LParen)) parenthesizedMembers(p);
  else if (!p.eat(K.Star)) members(p);
  return K.ImportFrom;
}

function member(p: Parser): void {
  importedName(p, (p) => p.bump());
}

function importedName(p: Parser, name: Rule): void {
  const m = p.start();
  name(p);
  if (p.eat(K.AsKw)) p.expect(K.Name);
  m.complete(K.ImportedName);
}
