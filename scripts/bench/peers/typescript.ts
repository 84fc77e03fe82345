import { type Contender, reject } from "../contenders.js";

/** TypeScript's own parser. The name of the file chooses the language. */
export function typescriptContender(fileName: string): Contender {
  let parse: Contender["parse"];
  return {
    name: "TypeScript",
    async load() {
      const { default: ts } = await import("typescript");
      const options = {
        languageVersion: ts.ScriptTarget.Latest,
        // The others don't look inside comments either.
        jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
      };
      parse = (text) => ts.createSourceFile(fileName, text, options);
    },
    parse: (text) => parse(text),
  };
}

/** oxc-parser on TypeScript. Its tree comes over from Rust when `program` is first read. */
export function oxcContender(): Contender {
  let parse: Contender["parse"];
  return {
    name: "oxc-parser",
    async load() {
      const { parseSync } = await import("oxc-parser");
      // Only as declarations may a text have a `const` with no value.
      const declarations = new Set<string>();
      parse = (text) => {
        const isDeclarations = declarations.has(text);
        const result = parseSync(isDeclarations ? "input.d.ts" : "input.ts", text);
        if (result.errors.length === 0) return result.program;
        if (isDeclarations) reject("oxc-parser");
        declarations.add(text);
        return parse(text);
      };
    },
    parse: (text) => parse(text),
  };
}
