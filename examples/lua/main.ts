// Run with `npx tsx examples/lua/main.ts`, after `npm run build`.
import { dumpTree, renderDiagnostics } from "whitebeam";
import { lua } from "./grammar.js";

// The `if` lacks its `end`.
const parse = lua.parse(`local function clamp(n, limit)
  if n > limit then
    n = limit
  return n
end
`);
console.log(dumpTree(parse.root));
console.log(renderDiagnostics(parse));
