// Run with `npx tsx examples/python/main.ts`, after `npm run build`.
import { dumpTree, renderDiagnostics } from "whitebeam";
import { python } from "./grammar.js";

// The `if` lacks its colon.
const parse = python.parse(`def clamp(n,
          limit=10):
    if n > limit
        n = limit
    return n
`);
console.log(dumpTree(parse.root));
console.log(renderDiagnostics(parse));
