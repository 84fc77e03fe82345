import * as acorn from "acorn";
import { createScanner } from "jsonc-parser";
import type TypeScript from "typescript";
import { parseWithTypescript } from "./typescript-parser.js";

/** An independent judge of a language, so that no parser picks the cases it is measured on. */
export interface Oracle {
  isValid(text: string): boolean;
  /** The significant tokens of a valid text. */
  tokens(text: string): { start: number; end: number }[];
}

/** `JSON.parse`, with jsonc-parser's scanner for the tokens. */
export const jsonOracle: Oracle = {
  isValid: (text) => accepts(() => JSON.parse(text)),
  tokens(text) {
    const scanner = createScanner(text, true);
    const tokens = [];
    for (scanner.scan(); scanner.getTokenOffset() < text.length; scanner.scan()) {
      tokens.push({ start: scanner.getTokenOffset(), end: scanner.getPosition() });
    }
    return tokens;
  },
};

/** acorn, for which a text is valid if it is a script or a module. */
export const javascriptOracle: Oracle = {
  isValid: (text) => acornTokens(text) !== undefined,
  tokens: (text) => acornTokens(text)!.filter(({ start, end }) => start < end),
};

/** TypeScript's parser, without its checker. The name of the file chooses the language. */
export function typescriptOracle(fileName: string): Oracle {
  return {
    isValid: (text) => parseWithTypescript(fileName, text).diagnostics.length === 0,
    tokens(text) {
      const { file } = parseWithTypescript(fileName, text);
      const leaves = (node: TypeScript.Node): TypeScript.Node[] => {
        const children = node.getChildren(file);
        return children.length > 0 ? children.flatMap(leaves) : [node];
      };
      return leaves(file).flatMap((leaf) => {
        const start = leaf.getStart(file);
        // Text in JSX runs on to the next tag.
        const { length } = text.slice(start, leaf.end).trimEnd();
        return length > 0 ? [{ start, end: start + length }] : [];
      });
    },
  };
}

function acornTokens(text: string): acorn.Token[] | undefined {
  for (const sourceType of ["script", "module"] as const) {
    const onToken: acorn.Token[] = [];
    if (accepts(() => acorn.parse(text, { ecmaVersion: 2025, sourceType, onToken }))) {
      return onToken;
    }
  }
  return undefined;
}

function accepts(parse: () => unknown): boolean {
  try {
    parse();
    return true;
  } catch (error) {
    if (error instanceof SyntaxError) return false;
    throw error;
  }
}
