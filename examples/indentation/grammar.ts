// To the grammar, `Indent` and `Dedent` are brackets like any others.
import { defineKinds, defineLanguage, list, type Parser } from "whitebeam";
import { lexer } from "./lexer.js";

const K = defineKinds(lexer, ["File", "Task", "Block", "If", "Command"]);

const file = list({ item: task, first: K.set(K.TaskKw), until: K.EOF });

const block = list({
  node: K.Block,
  open: K.Indent,
  item: step,
  first: K.set(K.IfKw, K.Name).labelled("a step"),
  close: K.Dedent,
});

/** Named tasks, each a block of commands and conditions. */
export const tasks = defineLanguage({
  name: "tasks",
  extensions: [".tasks"],
  lexer,
  kinds: K,
  root: K.File,
  brackets: [[K.Indent, K.Dedent]],
  entries: { file },
});

function task(p: Parser): void {
  const m = p.start();
  p.bump();
  p.expect(K.Name);
  body(p);
  m.complete(K.Task);
}

function step(p: Parser): void {
  if (p.at(K.IfKw)) condition(p);
  else command(p);
}

function condition(p: Parser): void {
  const m = p.start();
  p.bump();
  p.expect(K.Name);
  body(p);
  if (p.eat(K.ElseKw)) body(p);
  m.complete(K.If);
}

function command(p: Parser): void {
  const m = p.start();
  while (p.eat(K.Name));
  p.expect(K.Newline);
  m.complete(K.Command);
}

function body(p: Parser): void {
  p.expect(K.Colon);
  p.expect(K.Newline);
  block(p);
}
