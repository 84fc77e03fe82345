// Routes of a mock server, with two other languages inside them:
//
//   route /cart when [member && !trial] reply `{"items": []}`;
//   route /ping reply json({"ok": true});
import {
  defineKinds,
  defineLanguage,
  defineLexerStates,
  embed,
  list,
  type Parser,
} from "whitebeam";
import { json } from "whitebeam/json";
import { CONDITION_NODES, CONDITION_TOKENS, conditionRule } from "./conditions.js";

const lexer = defineLexerStates({
  main: {
    Space: { match: /\s+/, trivia: true },
    Name: {
      match: /[a-z]\w*/,
      keywords: { RouteKw: "route", WhenKw: "when", ReplyKw: "reply", JsonKw: "json" },
    },
    Path: /\/[\w/-]*/,
    ...CONDITION_TOKENS,
    LBracket: "[",
    RBracket: "]",
    Semi: ";",
    Backtick: { match: "`", push: "quoted" },
  },
  // A quote ends with its line, so that a missing backtick spoils only one route.
  quoted: {
    Quoted: { match: /[^`\r\n]+/, display: "JSON" },
    Backtick: { match: "`", pop: 1 },
    Space: { match: /[\r\n]/, trivia: true, pop: 1 },
  },
});

/** JSON's kinds are here too, under a prefix: `K.json.Object`. */
const K = defineKinds(lexer, ["File", "Route", "Guard", "Reply", ...CONDITION_NODES], {
  json: json.kinds,
});

const condition = conditionRule(K);

/** Routes, each with an optional condition and a reply in JSON. */
export const routes = defineLanguage({
  name: "routes",
  extensions: [".routes"],
  lexer,
  kinds: K,
  root: K.File,
  brackets: [
    [K.LParen, K.RParen],
    [K.LBracket, K.RBracket],
  ],
  entries: { file: list({ item: route, first: K.set(K.RouteKw), until: K.EOF }) },
});

function route(p: Parser): void {
  const m = p.start();
  p.bump();
  p.expect(K.Path);
  if (p.at(K.WhenKw)) guard(p);
  reply(p);
  p.expect(K.Semi);
  m.complete(K.Route);
}

// On the same tokens, another language's rule is just a function. It leaves the `]` to this one.
function guard(p: Parser): void {
  const m = p.start();
  p.bump();
  p.expect(K.LBracket);
  condition(p);
  p.expect(K.RBracket);
  m.complete(K.Guard);
}

// With a lexer of its own, a language is embedded. Its nodes and diagnostics join the host's.
function reply(p: Parser): void {
  const m = p.start();
  p.expect(K.ReplyKw);
  if (p.eat(K.JsonKw)) {
    // The guest goes as far as its entry does, and hands the position back.
    if (p.expect(K.LParen)) embed(p, json, { kinds: K.json });
    p.expect(K.RParen);
  } else if (p.expect(K.Backtick)) {
    // The guest gets a range, which no mistake inside it can leave.
    if (p.at(K.Quoted)) embed(p, json, { kinds: K.json, end: p.currentEnd() });
    else p.errorExpected();
    p.expect(K.Backtick);
  }
  m.complete(K.Reply);
}
