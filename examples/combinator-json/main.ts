// Run with `npx tsx examples/combinator-json/main.ts`, after `npm run build`.
import { dumpTree } from "whitebeam";
import { formatErrorTree, formatFurthestFailure } from "whitebeam/combinators";
import { combinatorJson, readJson } from "./grammar.js";

for (const text of ['{"sizes": [1, 2.5], "open": true}', '{"sizes": [1 2.5]}']) {
  const result = readJson(text);
  if (result.ok) console.log(result.value);
  else {
    console.log(formatErrorTree(result.error, text));
    console.log(formatFurthestFailure(result.error, text));
    console.log(dumpTree(combinatorJson.parse(text).root));
  }
}
