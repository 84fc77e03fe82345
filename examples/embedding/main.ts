// Run with `npx tsx examples/embedding/main.ts`, after `npm run build`.
import { dumpTree, renderDiagnostics } from "whitebeam";
import { routes } from "./grammar.js";

// The second reply lacks a colon.
const parse = routes.parse(
  'route /ping reply json({"ok": true});\n' +
    'route /cart when [member && !trial] reply `{"items" []}`;\n',
);
console.log(dumpTree(parse.root));
console.log(renderDiagnostics(parse));
