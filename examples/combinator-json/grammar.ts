// JSON in combinators. One grammar gives both a lossless tree and a JavaScript value.
import { defineLanguage, type Parser } from "whitebeam";
import {
  alt,
  type Combinator,
  delimited,
  lazy,
  parseValue,
  rule,
  seq,
  skip,
  token,
} from "whitebeam/combinators";
import { json } from "whitebeam/json";

/** What a JSON text stands for. */
type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

// The shipped language's tokens and kinds, so that the trees can be compared.
const { lexer, kinds: K, brackets } = json;

const string = token(K.String).map((text) => JSON.parse(text) as string);
const word = rule(bareWord, { first: K.Word });

const value: Combinator<Json> = lazy(() =>
  alt(
    string,
    token(K.Number).map(Number),
    token("true").as(true),
    token("false").as(false),
    token("null").as(null),
    object,
    array,
    word,
  ).label("a value"),
);

const member = seq(alt(string, word).label("a key"), skip(":"), value).node(K.Member);

const object = delimited("{", member, "}", { separator: "," })
  .map((members) => Object.fromEntries(members))
  .node(K.Object)
  .context("an object");

const array = delimited("[", value, "]", { separator: "," }).node(K.Array).context("an array");

/** A hand-written rule among the combinators: a word without quotes keeps its place, with a complaint. */
function bareWord(p: Parser): string {
  const text = p.currentText();
  p.report({ code: "bare-word", message: "strings in JSON need double quotes" });
  p.bump();
  return text;
}

/** Gives trees, with recovery and incremental parsing. */
export const combinatorJson = defineLanguage({
  name: "combinator-json",
  extensions: [".json"],
  lexer,
  kinds: K,
  root: K.File,
  brackets,
  repair: true,
  entries: { file: value },
});

/** Gives the value of a JSON text, or an error tree. */
export function readJson(text: string) {
  return parseValue(value, lexer, text);
}
