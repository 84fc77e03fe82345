// Run with `npx tsx examples/dialect/main.ts`, after `npm run build`.
import { dumpTree, renderDiagnostics } from "whitebeam";
import { sums } from "./base.js";
import { vectors, vectorViews } from "./vectors.js";

const text = "[1, a + 2] + b;";
const { root } = vectors.parse(text);
console.log(dumpTree(root));
for (const { items } of vectorViews.Vector.findAll(root)) console.log(`${items.length} items`);
// The base is as it was.
console.log(renderDiagnostics(sums.parse(text)));
