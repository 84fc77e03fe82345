import { parser as lezerJavascript } from "@lezer/javascript";
import { parser as lezerJson } from "@lezer/json";
import type { Language } from "whitebeam";
import { javascriptOracle, jsonOracle, type Oracle } from "../support/oracles.js";
import { readFiles, type SourceFile } from "../support/project.js";
import {
  jsoncParserReader,
  lezerReader,
  treeSitterReader,
  typescriptReader,
  type Reader,
} from "./readers.js";

/** A language to score. */
export interface Subject {
  /** Valid, hand-formatted files of 1 to 12 KB. */
  files(): SourceFile[];
  oracle(language: Language): Oracle;
  peers: Reader[];
  /** The percentage that both scores should reach. */
  target: number;
}

/** The languages to score, by name. */
export const SUBJECTS: Record<string, Subject> = {
  json: {
    files: () => [
      ...installed(["mdn-data"], /\.json$/, 16),
      ...installed(["ajv/lib", "eslint/conf", "eslint/lib"], /\.json$/, 5),
      ...installed(
        ["acorn", "chevrotain", "commander", "eslint", "fast-check", "jquery", "meriyah"],
        /^[^/]+\/[^/]+\/package\.json$/,
        1,
      ),
      ...installed(["mime-db", "publint", "tree-sitter", "typescript"], /\/package\.json$/, 1),
    ],
    oracle: () => jsonOracle,
    peers: [lezerReader(lezerJson), treeSitterReader("tree-sitter-json"), jsoncParserReader],
    target: 92,
  },
  leo: {
    files: () => readFiles("fixtures/leo", /(?<!\.broken)\.leo$/).filter(isSuitable),
    oracle: ownOracle,
    peers: [],
    target: 90,
  },
  javascript: {
    files: () =>
      installed(
        ["commander/lib", "eslint/lib", "jquery/src", "js-yaml/lib", "lodash", "publint/src"],
        /\.js$/,
        10,
      ),
    oracle: () => javascriptOracle,
    peers: [
      lezerReader(lezerJavascript),
      treeSitterReader("tree-sitter-javascript"),
      typescriptReader,
    ],
    target: 85,
  },
};

/** Takes up to `count` suitable files from each installed folder, evenly spread over its listing. */
function installed(folders: string[], pattern: RegExp, count: number): SourceFile[] {
  return folders.flatMap((folder) => {
    const files = readFiles(`node_modules/${folder}`, pattern).filter(isSuitable);
    if (files.length <= count) return files;
    return Array.from({ length: count }, (_, i) => files[Math.floor((i * files.length) / count)]!);
  });
}

function isSuitable({ text }: SourceFile): boolean {
  const isMinified = text.length / text.split("\n").length > 80;
  return text.length >= 1024 && text.length <= 12 * 1024 && !isMinified;
}

/** For a language with no other parser on npm, ours has to be the judge. */
function ownOracle(language: Language): Oracle {
  return {
    isValid: (text) => language.parse(text).diagnostics.length === 0,
    tokens: (text) =>
      [...language.parse(text).root.descendantsWithTokens()].filter(
        (element) => element.isToken && !element.isTrivia,
      ),
  };
}
