import { parser as lezerJavascript } from "@lezer/javascript";
import { parser as lezerJson } from "@lezer/json";
import { parser as lezerPython } from "@lezer/python";
import { visibleTokens } from "#testing";
import type { Language } from "whitebeam";
import { javascriptOracle, jsonOracle, type Oracle, typescriptOracle } from "../support/oracles.js";
import {
  type FileSet,
  type FileSets,
  HTML_FILES,
  JAVASCRIPT_FILES,
  JSON_FILES,
  LEO_FILES,
  LUA_FILES,
  onlySamples,
  PYTHON_FILES,
  readSet,
  TSX_FILES,
  TYPESCRIPT_FILES,
} from "./files.js";
import {
  jsoncParserReader,
  lezerReader,
  treeSitterReader,
  typescriptReader,
  type Reader,
} from "./readers.js";

/** A language to score. */
export interface Subject {
  files: FileSets;
  oracle(language: Language): Oracle;
  peers: Reader[];
}

/** The languages and examples to score, by name. */
export const SUBJECTS = {
  json: {
    files: JSON_FILES,
    oracle: () => jsonOracle,
    peers: [lezerReader(lezerJson), treeSitterReader("tree-sitter-json"), jsoncParserReader],
  },
  leo: { files: LEO_FILES, oracle: ownOracle, peers: [] },
  javascript: {
    files: JAVASCRIPT_FILES,
    oracle: () => javascriptOracle,
    peers: [
      lezerReader(lezerJavascript),
      treeSitterReader("tree-sitter-javascript"),
      typescriptReader("sample.js"),
    ],
  },
  typescript: typescriptSubject(TYPESCRIPT_FILES, "sample.ts", "ts"),
  tsx: typescriptSubject(TSX_FILES, "sample.tsx", "ts jsx"),
  lua: {
    files: LUA_FILES,
    oracle: ownOracle,
    peers: [treeSitterReader("@tree-sitter-grammars/tree-sitter-lua")],
  },
  python: {
    files: PYTHON_FILES,
    oracle: ownOracle,
    peers: [lezerReader(lezerPython), treeSitterReader("tree-sitter-python")],
  },
  html: { files: HTML_FILES, oracle: ownOracle, peers: [] },
  toml: { files: onlySamples("toml", /\.toml$/), oracle: ownOracle, peers: [] },
} satisfies Record<string, Subject>;

/** The name of a language or example that is scored. */
export type SubjectName = keyof typeof SUBJECTS;

/** Parses a set of a subject's files. Those that its judge or our parser rejects are only named. */
export function loadSamples(subject: Subject, language: Language, wanted: FileSet) {
  const { set, files } = readSet(subject.files, wanted);
  const oracle = subject.oracle(language);
  const rejected: string[] = [];
  const samples = files.flatMap(({ path, text }) => {
    const parse = language.parse(text);
    if (parse.diagnostics.length === 0 && oracle.isValid(text)) {
      return [{ name: path, text, parse, tokens: oracle.tokens(text) }];
    }
    rejected.push(path);
    return [];
  });
  return { set, samples, rejected, oracle };
}

function typescriptSubject(files: FileSets, fileName: string, dialect: string): Subject {
  const peers = [lezerReader(lezerJavascript.configure({ dialect })), typescriptReader(fileName)];
  return { files, oracle: () => typescriptOracle(fileName), peers };
}

/** For a language with no exact parser on npm, ours has to be the judge. */
function ownOracle(language: Language): Oracle {
  return {
    isValid: (text) => language.parse(text).diagnostics.length === 0,
    tokens: (text) => visibleTokens(language.parse(text).root),
  };
}
