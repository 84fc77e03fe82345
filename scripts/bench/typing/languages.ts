import { existsSync } from "node:fs";
import { parser as lezerJavascript } from "@lezer/javascript";
import { parser as lezerJson } from "@lezer/json";
import { parser as lezerPython } from "@lezer/python";
import {
  LEO_FILES,
  LUA_FILES,
  PYTHON_FILES,
  PYTHON_LIBRARY,
  readSet,
} from "../../recovery/files.js";
import type { SubjectName } from "../../recovery/subjects.js";
import { readFiles, readInstalled, readText } from "../../support/project.js";
import { type Editor, lezerEditor, treeSitterEditor } from "../edit/editors.js";

/** A language to type in. Its small files are the tuning set of the recovery score. */
export interface TypingLanguage {
  name: SubjectName;
  peers: Editor[];
  /** A valid text of about 40 KB. */
  medium(): string;
  /** A valid text of about 0.5 MB. */
  large(): string;
  /** A call or value on a line of its own, with `‸` where its author broke off. */
  unfinished: string;
  /** The percentage of keystrokes that should be stable. */
  stable: number;
  /** How many times Lezer's time a keystroke may take. */
  allowance: number;
}

const MEDIUM = 40_000;
const LARGE = 500_000;

/** The languages of the typing suite. */
export const TYPING_LANGUAGES: TypingLanguage[] = [
  {
    name: "json",
    peers: [lezerEditor(lezerJson), treeSitterEditor("tree-sitter-json")],
    medium: () => readInstalled("mdn-data/api/inheritance.json"),
    large() {
      const files = ["mdn-data/css/properties.json", "mime-db/db.json"];
      const members = files.map((path) => `"${path}": ${readInstalled(path).trim()}`);
      return `{\n${indent(members.join(",\n"))}\n}\n`;
    },
    unfinished: '"sizes": [1,‸ 2],',
    stable: 99,
    allowance: 1,
  },
  {
    name: "javascript",
    peers: [lezerEditor(lezerJavascript), treeSitterEditor("tree-sitter-javascript")],
    medium: () => readInstalled("ws/lib/websocket.js"),
    large: () => readInstalled("lodash/lodash.js"),
    unfinished: "report(first,‸ second);",
    stable: 97,
    allowance: 1,
  },
  {
    name: "typescript",
    peers: [lezerEditor(lezerJavascript.configure({ dialect: "ts" }))],
    medium: () => readInstalled("chevrotain/src/scan/lexer.ts"),
    large: () => joined(zodModules(), LARGE),
    unfinished: "report(first,‸ second);",
    stable: 97,
    allowance: 1,
  },
  {
    name: "python",
    peers: [lezerEditor(lezerPython), treeSitterEditor("tree-sitter-python")],
    medium: () => joined(pythonModules("smtplib"), MEDIUM),
    large: () => joined(pythonModules("_pydecimal", "argparse", "tarfile", "zipfile"), LARGE),
    unfinished: "report(first,‸ second)",
    stable: 92,
    allowance: 2,
  },
  {
    name: "lua",
    peers: [treeSitterEditor("@tree-sitter-grammars/tree-sitter-lua")],
    medium: () => joined(luaBlocks(), MEDIUM),
    large: () => joined(luaBlocks(), LARGE),
    unfinished: "report(first,‸ second)",
    stable: 95,
    allowance: 1,
  },
  {
    name: "leo",
    peers: [],
    medium: () => joined(leoPrograms(), MEDIUM),
    large: () => joined(leoPrograms(), LARGE),
    unfinished: "report(first,‸ second);",
    stable: 97,
    allowance: 1,
  },
];

function zodModules(): string[] {
  const files = readFiles("node_modules/zod/src/v4/core", /(?<!\.test)\.ts$/);
  return files.map(({ text }) => text);
}

function pythonModules(...names: string[]): string[] {
  const paths = names.map((name) => `${PYTHON_LIBRARY}/${name}.py`);
  if (paths.every((path) => existsSync(path))) return paths.map(readText);
  return PYTHON_FILES.portable().map(({ text }) => text);
}

/** Nothing may follow a module's `return`, so each module becomes a block. */
function luaBlocks(): string[] {
  const { files } = readSet(LUA_FILES, "tuning");
  return files.map(({ text }) => `do\n${indent(text.replace(/^#!.*/, ""))}\nend\n`);
}

function leoPrograms(): string[] {
  return LEO_FILES.tuning().map(({ text }) => text);
}

/** Joins whole texts, going round again if need be, until the result is long enough. */
function joined(texts: string[], length: number): string {
  const parts = [];
  for (let total = 0; total < length; total += parts.at(-1)!.length) {
    parts.push(texts[parts.length % texts.length]!);
  }
  return parts.join("\n");
}

function indent(text: string): string {
  return text.replace(/^(?=.)/gm, "  ");
}
