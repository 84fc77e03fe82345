import { defineKinds, defineLanguage, defineLexer, list, type Parser } from "whitebeam";

const lexer = defineLexer({
  Space: { match: /\s+/, trivia: true },
  Comment: { match: [/#[^\r\n]*/, /\(\*[^]*?\*\)/], trivia: true },
  Name: {
    match: /[a-z]+/,
    keywords: { LetKw: "let", DoKw: "do", EndKw: "end", TrueKw: "true" },
  },
  IntLiteral: /[0-9]+/,
  Str: /"[^"]*"/,
  Eq: "=",
  Plus: "+",
  Semi: ";",
  Comma: ",",
  LParen: "(",
  RParen: ")",
});

export const K = defineKinds(lexer, ["File", "Let", "Do", "Call", "Args", "Sum"]);

const ATOM = K.set(K.Name, K.IntLiteral, K.Str, K.TrueKw);
const STATEMENT = K.set(K.LetKw, K.DoKw);
const args = list({
  ...{ node: K.Args, open: K.LParen, close: K.RParen, separator: K.Comma },
  first: ATOM,
  item: sum,
});
const statements = list({ first: STATEMENT, item: statement });
const body = list({ first: STATEMENT, item: statement, close: K.EndKw });

const definition = {
  ...{ name: "tiny", extensions: [".tiny"], lexer, kinds: K, root: K.File },
  brackets: [[K.LParen, K.RParen]],
  entries: { file: statements },
} as const;

export const tiny = defineLanguage(definition);

/** For properties, which parse heaps of nonsense and need a tree but not the best one. */
export const hasty = defineLanguage({ ...definition, repair: false });

function statement(p: Parser): void {
  const m = p.start();
  if (p.eat(K.DoKw)) {
    p.expect(K.Name);
    body(p);
    m.complete(K.Do);
    return;
  }
  p.bump();
  p.expect(K.Name);
  p.expect(K.Eq);
  sum(p);
  p.expect(K.Semi);
  m.complete(K.Let);
}

function sum(p: Parser): void {
  const start = p.checkpoint();
  call(p);
  while (p.eat(K.Plus)) {
    call(p);
    p.startAt(start).complete(K.Sum);
  }
}

function call(p: Parser): void {
  if (!p.atAny(ATOM)) return p.errorExpected();
  const start = p.checkpoint();
  p.bump();
  if (!p.at(K.LParen)) return;
  args(p);
  p.startAt(start).complete(K.Call);
}
