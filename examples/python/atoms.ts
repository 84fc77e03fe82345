// Names, literals and bracketed expressions. What brackets hold shows only after their first item,
// so a rule parses that one and leaves the others to a list.
import { type CompletedMarker, list, type NodeKind, type Parser } from "whitebeam";
import { disjunction, element, expression, type Parsed, unpacked, value } from "./expressions.js";
import { ATOM_START, ELEMENT_START, EXPRESSION_START, FOR_START, STRING } from "./first.js";
import { K } from "./kinds.js";
import { targets } from "./targets.js";

const strings = list({ first: STRING, item: (p) => p.bump() });
const bytes = list({ first: K.set(K.Bytes).labelled("bytes"), item: (p) => p.bump() });
const clauses = list({ first: K.set(FOR_START, K.IfKw).labelled("`for` or `if`"), item: clause });

const commas = { separator: K.Comma, trailing: "allow" } as const;
const elements = { ...commas, first: ELEMENT_START, item: element };
const tupleElements = list({ ...elements, until: K.RParen });
const listElements = list({ ...elements, until: K.RBracket });
const setElements = list({ ...elements, until: K.RBrace });
const dictEntries = list({
  ...commas,
  first: K.set(EXPRESSION_START, K.StarStar).labelled("a key"),
  item: dictEntry,
  until: K.RBrace,
});

/** An atom, or nothing if none starts here. */
export function atom(p: Parser): Parsed {
  if (!p.atAny(ATOM_START)) return undefined;
  const m = p.start();
  if (p.eat(K.Name)) return m.complete(K.Variable);
  if (p.at(K.LParen)) return m.complete(parentheses(p));
  if (p.at(K.LBracket)) return m.complete(squareBrackets(p));
  if (p.at(K.LBrace)) return m.complete(braces(p));
  literal(p);
  return m.complete(K.Literal);
}

/** Consumes a literal. Strings that stand side by side are one. */
export function literal(p: Parser): void {
  if (p.atAny(STRING)) strings(p);
  else if (p.at(K.Bytes)) bytes(p);
  else p.bump();
}

/** Parses the clauses of a comprehension, if they follow `first`, and says whether they did. */
export function comprehension(p: Parser, first: Parsed): boolean {
  if (!p.atAny(FOR_START)) return false;
  if (first?.kind === K.Starred || first?.kind === K.DoubleStarred) {
    p.report({ code: "misplaced-star", message: "a comprehension cannot unpack its element" });
  }
  clauses(p);
  return true;
}

function clause(p: Parser): void {
  const m = p.start();
  const isCondition = p.eat(K.IfKw);
  if (!isCondition) {
    p.eat(K.AsyncKw);
    p.expect(K.ForKw);
    targets(p);
    p.expect(K.InKw);
  }
  disjunction(p);
  m.complete(isCondition ? K.IfClause : K.ForClause);
}

function parentheses(p: Parser): NodeKind {
  p.bump();
  const kind = p.at(K.RParen) ? K.Tuple : insideParentheses(p);
  p.expect(K.RParen);
  return kind;
}

function insideParentheses(p: Parser): NodeKind {
  if (p.current() === K.YieldKw) {
    value(p);
    return K.Parenthesized;
  }
  const first = element(p);
  if (comprehension(p, first)) return K.Generator;
  // Only a tuple can hold `*a`, so its comma is not optional.
  if (!(first?.kind === K.Starred ? p.expect(K.Comma) : p.eat(K.Comma))) return K.Parenthesized;
  tupleElements(p);
  return K.Tuple;
}

function squareBrackets(p: Parser): NodeKind {
  p.bump();
  const isComprehension = !p.at(K.RBracket) && comprehension(p, element(p));
  if (!isComprehension && p.eat(K.Comma)) listElements(p);
  p.expect(K.RBracket);
  return isComprehension ? K.ListComprehension : K.List;
}

function braces(p: Parser): NodeKind {
  p.bump();
  const kind = p.at(K.RBrace) ? K.Dict : insideBraces(p);
  p.expect(K.RBrace);
  return kind;
}

function insideBraces(p: Parser): NodeKind {
  const first = p.at(K.StarStar) ? unpacked(p) : elementOrPair(p);
  const isDict = first?.kind === K.Pair || first?.kind === K.DoubleStarred;
  if (comprehension(p, first)) return isDict ? K.DictComprehension : K.SetComprehension;
  if (p.eat(K.Comma)) (isDict ? dictEntries : setElements)(p);
  return isDict ? K.Dict : K.Set;
}

function elementOrPair(p: Parser): Parsed {
  const first = element(p);
  if (!first || first.kind === K.Starred || first.kind === K.NamedExpression) return first;
  return p.at(K.Colon) ? pair(p, first) : first;
}

function dictEntry(p: Parser): void {
  const first = p.at(K.StarStar) ? unpacked(p) : expression(p);
  if (first && first.kind !== K.DoubleStarred) pair(p, first);
}

function pair(p: Parser, key: CompletedMarker): CompletedMarker {
  const m = key.precede();
  p.expect(K.Colon);
  expression(p);
  return m.complete(K.Pair);
}
