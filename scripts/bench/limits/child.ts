// Parses one huge input, and prints what came of it. `huge.ts` runs this under caps.
import { renderDiagnostics } from "whitebeam";
import { INPUTS } from "./inputs.js";

const [name, length] = process.argv.slice(2);
const { support, text } = INPUTS.find((input) => input.name === name)!;
const source = text(Number(length));
const before = process.cpuUsage();
const parse = support.language.parse(source);
renderDiagnostics(parse);
const { user, system } = process.cpuUsage(before);
const seconds = (user + system) / 1e6;

const { root, diagnostics, hasMoreDiagnostics } = parse;
if (root.end !== source.length) throw new Error("the tree does not cover the text");
const last = diagnostics.at(-1)?.code;
const answer = last
  ? `${diagnostics.length}${hasMoreDiagnostics ? "+" : ""}, ending in ${last}`
  : "none";
const mebibytes = process.resourceUsage().maxRSS / 1024;
console.log(JSON.stringify([answer, seconds.toFixed(1), mebibytes.toFixed(0)]));
