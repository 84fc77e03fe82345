import { Option } from "commander";
import type { LanguageSupport } from "whitebeam/ide";
import { javascriptSupport } from "whitebeam/javascript";
import { jsonSupport } from "whitebeam/json";
import { leoSupport } from "whitebeam/leo";
import { textMateGrammar } from "whitebeam/textmate";
import { tsxSupport, typescriptSupport } from "whitebeam/typescript";
import { htmlSupport } from "../../examples/html/support.js";
import { luaSupport } from "../../examples/lua/support.js";
import { pythonSupport } from "../../examples/python/support.js";
import { tomlSupport } from "../../examples/toml/support.js";
import { FILE_SETS, type FileSet, readSet } from "../recovery/files.js";
import { type SubjectName, SUBJECTS } from "../recovery/subjects.js";
import { script } from "../support/command.js";
import { agreementOn } from "./agreement.js";
import { tokenizerFor } from "./tokenizer.js";

const SUPPORTS: Record<SubjectName, LanguageSupport> = {
  json: jsonSupport,
  leo: leoSupport,
  javascript: javascriptSupport,
  typescript: typescriptSupport,
  tsx: tsxSupport,
  lua: luaSupport,
  python: pythonSupport,
  html: htmlSupport,
  toml: tomlSupport,
};

const options = script("textmate", "Compare generated TextMate grammars with our own tokens.")
  .addOption(new Option("--files <set>", "which files").choices(FILE_SETS).default("held-out"))
  .option("--misses", "show where each file first differs from the lexer")
  .parse()
  .opts<{ files: FileSet; misses?: boolean }>();

console.log("| Language | Files | Characters | Lexer | Strings and comments | Highlighting |");
console.log("| --- | --- | --- | --- | --- | --- |");
for (const [name, support] of Object.entries(SUPPORTS)) {
  const tokenize = await tokenizerFor(textMateGrammar(support));
  const { set, files } = readSet(SUBJECTS[name as SubjectName].files, options.files);
  const results = files.map(({ path, text }) => {
    const result = agreementOn(support, tokenize, text);
    const at = result.firstMiss;
    if (options.misses && at !== undefined) {
      const sides = [text.slice(Math.max(0, at - 30), at), text.slice(at, at + 30)];
      console.error(`${path}: ${JSON.stringify(sides)}`);
    }
    return result;
  });
  const total = (key: "characters" | "lexer" | "stringsAndComments" | "highlight") =>
    results.reduce((sum, result) => sum + result[key], 0);
  // Rounded down, so that 100 means every character.
  const shares = (["lexer", "stringsAndComments", "highlight"] as const).map(
    (key) => `${(Math.floor((1000 * total(key)) / total("characters")) / 10).toFixed(1)}%`,
  );
  const cells = [name, `${files.length} ${set}`, total("characters").toLocaleString("en")];
  console.log(`| ${[...cells, ...shares].join(" | ")} |`);
}
