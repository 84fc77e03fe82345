// Run with `npx tsx examples/indentation/main.ts`, after `npm run build`.
import { dumpTree, renderDiagnostics } from "whitebeam";
import { tasks } from "./grammar.js";

// The `if` lacks its colon.
const parse = tasks.parse(`task build:
  compile src
  if release
    minify dist
`);
console.log(dumpTree(parse.root));
console.log(renderDiagnostics(parse));
