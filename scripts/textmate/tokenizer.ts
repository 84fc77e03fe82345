import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import type { TextMateGrammar } from "whitebeam/textmate";

/** Gives the innermost scope of each UTF-16 unit of a text, less its last part, or "" for none. */
export type Tokenizer = (text: string) => string[];

let engine: Promise<textmate.IOnigLib> | undefined;

/** Runs a grammar as VS Code does. */
export async function tokenizerFor(grammar: TextMateGrammar): Promise<Tokenizer> {
  const wasm = createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm");
  engine ??= oniguruma.loadWASM(readFileSync(wasm)).then(() => oniguruma);
  const registry = new textmate.Registry({
    onigLib: engine,
    loadGrammar: async () => textmate.parseRawGrammar(JSON.stringify(grammar), "grammar.json"),
  });
  const loaded = (await registry.loadGrammar(grammar.scopeName))!;

  return (text) => {
    const scopes = new Array<string>(text.length).fill("");
    let state = textmate.INITIAL;
    for (const { 0: line, index } of text.matchAll(/(?<=^|\n)[^\r\n]*/g)) {
      const { tokens, ruleStack } = loaded.tokenizeLine(line, state);
      state = ruleStack;
      for (const { startIndex, endIndex, scopes: stack } of tokens) {
        const scope = stack.length > 1 ? stack.at(-1)!.replace(/\.[^.]*$/, "") : "";
        scopes.fill(scope, index + startIndex, index + Math.min(endIndex, line.length));
      }
    }
    return scopes;
  };
}
