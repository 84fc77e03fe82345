// Run with `npx tsx examples/html/main.ts`, after `npm run build`.
import { dumpTree, renderDiagnostics } from "whitebeam";
import { html } from "./grammar.js";

// The inner `<div>` lacks its end tag, which only the indentation shows.
const parse = html.parse(`<div class=page>
  <div class=card>
    <h2>Rowan</h2>
  <p>More to come
</div>
`);
console.log(dumpTree(parse.root));
console.log(renderDiagnostics(parse));
