import { createToken, CstParser, Lexer, type CstNode } from "chevrotain";
import { reject } from "../contenders.js";

const token = (name: string, pattern: RegExp | string) => createToken({ name, pattern });

const Space = createToken({ name: "Space", pattern: /[ \t\r\n]+/, group: Lexer.SKIPPED });
const Text = token("Text", /"(?:[^"\\\x00-\x1f]+|\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4}))*"/);
const Numeral = token("Numeral", /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/);
const Word = token("Word", /true|false|null/);
const Comma = token("Comma", ",");
const Colon = token("Colon", ":");
const LBrace = token("LBrace", "{");
const RBrace = token("RBrace", "}");
const LBracket = token("LBracket", "[");
const RBracket = token("RBracket", "]");
const TOKENS = [Space, Text, Numeral, Word, Comma, Colon, LBrace, RBrace, LBracket, RBracket];

class JsonParser extends CstParser {
  constructor() {
    super(TOKENS, { recoveryEnabled: true, nodeLocationTracking: "onlyOffset" });
    this.performSelfAnalysis();
  }

  // Built once, as Chevrotain's guide to performance advises.
  private readonly values = [
    { ALT: () => this.CONSUME(Text) },
    { ALT: () => this.CONSUME(Numeral) },
    { ALT: () => this.CONSUME(Word) },
    { ALT: () => this.SUBRULE(this.object) },
    { ALT: () => this.SUBRULE(this.array) },
  ];

  readonly value: () => CstNode = this.RULE("value", () => {
    this.OR(this.values);
  });

  private readonly object: () => CstNode = this.RULE("object", () => {
    this.CONSUME(LBrace);
    this.MANY_SEP({ SEP: Comma, DEF: () => this.SUBRULE(this.member) });
    this.CONSUME(RBrace);
  });

  private readonly member: () => CstNode = this.RULE("member", () => {
    this.CONSUME(Text);
    this.CONSUME(Colon);
    this.SUBRULE(this.value);
  });

  private readonly array: () => CstNode = this.RULE("array", () => {
    this.CONSUME(LBracket);
    this.MANY_SEP({ SEP: Comma, DEF: () => this.SUBRULE(this.value) });
    this.CONSUME(RBracket);
  });
}

// Offsets alone, without lines and columns: the cheaper setting, and what the others record.
const lexer = new Lexer(TOKENS, { positionTracking: "onlyOffset", ensureOptimizations: true });
const parser = new JsonParser();

/** Parses JSON to a concrete syntax tree with Chevrotain, with recovery and locations on. */
export function parseWithChevrotain(text: string): CstNode {
  const { tokens, errors } = lexer.tokenize(text);
  parser.input = tokens;
  const tree = parser.value();
  if (errors.length > 0 || parser.errors.length > 0) reject("Chevrotain");
  parser.input = [];
  return tree;
}
