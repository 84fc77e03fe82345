import { parser as lezerJavascript } from "@lezer/javascript";
import * as acorn from "acorn";
import * as meriyah from "meriyah";
import { javascript } from "whitebeam/javascript";
import { json } from "whitebeam/json";
import { leo } from "whitebeam/leo";
import { readFiles, readInstalled, readText } from "../../support/project.js";
import {
  lezerContender,
  treeSitterContender,
  walkWhitebeam,
  whitebeamContender,
} from "../contenders.js";
import { printCheckTime, printFirstTree, type Starter } from "../first-tree.js";
import { typescriptContender } from "../peers/typescript.js";
import type { Session } from "../session.js";
import { compare, installedInput } from "../throughput.js";

const SMALL_SCRIPT = "fixtures/javascript/table.cjs";
const SMALL_FILE_LENGTH = 20_000;
const OTHER_LANGUAGE_ROUNDS = 20;

const STARTERS: Starter[] = [
  {
    name: "Whitebeam",
    module: "whitebeam/javascript",
    parse: "module.javascript.parse(text).root",
  },
  { name: "Lezer", module: "@lezer/javascript", parse: "module.parser.parse(text)" },
  { name: "acorn", module: "acorn", parse: "module.parse(text, { ecmaVersion: 2025 })" },
  { name: "meriyah", module: "meriyah", parse: "module.parse(text, { ranges: true })" },
];

/** Parses real JavaScript beside other parsers that give a tree with positions. */
export function run(session: Session): Promise<void> {
  useOtherLanguages();
  return compare(session, {
    ours: whitebeamContender(javascript),
    peers: [
      lezerContender(lezerJavascript),
      treeSitterContender("tree-sitter-javascript"),
      { name: "acorn", parse: (text) => acorn.parse(text, { ecmaVersion: 2025 }) },
      { name: "meriyah", parse: (text) => meriyah.parse(text, { ranges: true, webcompat: true }) },
      typescriptContender("input.js"),
    ],
    inputs: [
      installedInput("jquery", "jquery/dist/jquery.js"),
      installedInput("minified", "jquery/dist/jquery.min.js"),
      // Nothing is tuned on this one.
      installedInput("held-back", "ajv/dist/ajv.min.js"),
      installedInput("lodash", "lodash/lodash.js"),
      installedInput("compiler", "typescript/lib/typescript.js"),
      { name: "small", source: "ESLint's rules", texts: smallFiles },
    ],
    startup() {
      printFirstTree(session, STARTERS, readText(SMALL_SCRIPT));
      printCheckTime(session, ["fixtures/json/route.json", SMALL_SCRIPT]);
    },
    targets: [
      { measure: "drop", peer: "meriyah", atLeast: 1.25 },
      { measure: "parse", peer: "Lezer", atLeast: 5 },
      { measure: "parse", peer: "meriyah", atLeast: 1 },
      { measure: "walk", peer: "Lezer", atLeast: 3 },
      { measure: "memory", peer: "Lezer", atMost: 1.5 },
    ],
  });
}

/** A language server runs every grammar through the same engine, which can't then specialise on one. */
function useOtherLanguages(): void {
  const manifest = readInstalled("mime-db/db.json");
  const programs = readFiles("fixtures/leo", /(?<!\.broken)\.leo$/);
  for (let round = 0; round < OTHER_LANGUAGE_ROUNDS; round++) {
    walkWhitebeam(json.parse(manifest));
    for (const { text } of programs) walkWhitebeam(leo.parse(text));
  }
}

function smallFiles(): string[] {
  const texts = readFiles("node_modules/eslint/lib/rules", /\.js$/).map(({ text }) => text);
  return texts.filter((text) => text.length <= SMALL_FILE_LENGTH);
}
