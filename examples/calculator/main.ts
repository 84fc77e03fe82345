// Run with `npx tsx examples/calculator/main.ts 'let r = 2; 3.14 * r ^ 2;'`, after `npm run build`.
import { dumpTree, renderDiagnostics } from "whitebeam";
import { evaluate } from "./evaluate.js";
import { calculator } from "./grammar.js";

const parse = calculator.parse(process.argv[2] ?? "let r = (1 + 1;\n3.14 * r ^ 2;");
console.log(dumpTree(parse.root));
console.log(renderDiagnostics(parse));
console.log(evaluate(parse.root));
