import { expect, test } from "vitest";
import { embed, GrammarError, list, operators } from "whitebeam";
import { json } from "whitebeam/json";
import { K, languageOf, rest, run } from "./support.js";

const item = (p) => p.bump();
const listOf = (options) => () => list({ item, ...options });
const tableOf = (row) => () => operators({ operand: item, levels: [row] });
const language = (options) => () => languageOf(rest, options);
const block = (words) => language({ brackets: [[K.LetKw, K.Semi, words]] });
const guest = (language, options) => () => run((p) => embed(p, language, options), "1");

test.each([
  [() => list(item), "a list must be given as an object, but is a function"],
  [listOf({ item: undefined }), "`item` of a list must be a rule"],
  [listOf({ first: K.Name }), "`first` of a list must be a set"],
  [listOf({ open: "(" }), '`open` of a list must be a token kind, but is "("'],
  [listOf({ close: K.set(K.RParen) }), "must be a token kind, but is a set of 1"],
  [listOf({ until: [K.Semi] }), "`until` of a list must be a token kind or a set"],
  [listOf({ separator: [K.Comma] }), "`separator` of a list must be a token kind or a set"],
  [listOf({ separator: K.set() }), "a set of one or more"],
  [listOf({ trailing: true }), 'must be "allow" or "forbid" or "require", but is true'],
  [listOf({ nonEmpty: "yes" }), "must be true or false"],
  [listOf({ node: "A" }), "`node` of a list must be a node kind"],
  [() => operators({ levels: [] }), "`operand` of a table of operators must be a rule"],
  [() => operators({ operand: item, levels: {} }), "`levels` of a table of operators must be"],
  [tableOf({ node: K.A }), "an operator needs one of prefix, postfix"],
  [tableOf({ left: K.Plus }), "`node` of an operator must be a node kind, but is undefined"],
  [tableOf({ node: K.A, left: "+" }), "`left` of an operator must be a token kind"],
  [tableOf({ node: K.A, right: [K.Plus, K.Misspelt] }), /but is \[\d+, undefined\]/],
  [tableOf({ node: K.A, ternary: K.Question }), "must be two token kinds"],
  [tableOf({ node: K.A, left: K.Plus, when: true }), "`when` of an operator must be a function"],
  [language({ extensions: ".x" }), "`extensions` of a language must be an array of strings"],
  [language({ lexer: undefined }), "`lexer` of a language must be made by"],
  [language({ lexer: { Name: /a/ } }), "defineLexer"],
  [language({ kinds: {} }), "`kinds` of a language must be made by `defineKinds`"],
  [language({ entries: rest }), "`entries` of a language must be an object of rules"],
  [language({ entries: { file: undefined } }), "must be an object of rules"],
  [language({ brackets: [K.LParen, K.RParen] }), "must be an array of pairs"],
  [language({ repair: "no" }), "`repair` of a language must be true or false"],
  [block(K.Colon), "the block words of LetKw must be given as an object"],
  [block({ header: [K.Colon] }), "`header` of the block words of LetKw must be a token kind"],
  [block({ header: K.A }), "must be a token kind"],
  [block({ middle: K.Colon }), "must be an array of token kinds"],
  [block({ middle: [K.Semi] }), "other than the pair's own"],
  [block({ middles: [K.Colon] }), "`header` and `middle`, not `middles`"],
  [guest(json.kinds, { kinds: K }), "`embed` needs a language"],
  [guest(json, undefined), "`embed`'s options must be given as an object"],
  [guest(json, {}), "must be made by `defineKinds`"],
  [guest(json, { kinds: K, entry: "nothing" }), /`entry` .* must be "file"/],
])("an option of the wrong shape says what is right %#", (make, message) => {
  expect(make).toThrow(GrammarError);
  expect(make).toThrow(message);
});

test("options may be undefined, have other properties, and bring their own sets", () => {
  const items = list({ item, first: new Set([K.Name]), until: K.EOF, open: undefined, note: "" });
  expect(run(items, "a b")).toEqual(["a b"]);
  expect(run(items, "a 1")).toHaveLength(2);
});
