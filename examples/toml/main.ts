// Run with `npx tsx examples/toml/main.ts`, after `npm run build`.
import { createLinter } from "whitebeam/lint";
import { toml } from "./grammar.js";
import { tomlSupport } from "./support.js";

// The header and the array lack a `]`, and `host` is there twice.
const parse = toml.parse(`[server
host = "example.org"
ports = [80, 443
host = "example.org"
`);
const linter = createLinter(tomlSupport);
for (const { code, message } of linter.check(parse)) console.log(`${code}: ${message}`);
console.log(`\n${linter.fix(parse).parse.text}`);
