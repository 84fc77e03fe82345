import { expect, test } from "vitest";
import { sandbox } from "./sandbox.js";

// A second copy of the package would have other functions.
const REQUIRE = 'const { defineLexer } = require("whitebeam");';
const IMPORT = 'import { defineLexer } from "whitebeam";';
const VALUE = "{ defineLexer }";
const TYPED = "const r: string[] = [];";
const COMPILED = 'Object.defineProperty(exports, "__esModule", { value: true });';

const IN_ANY_PACKAGE = {
  "plain.ts": `${REQUIRE} ${TYPED} __dirname.length; module.exports = ${VALUE};`,
  "plain.cts": `${REQUIRE} ${TYPED} module.exports = ${VALUE};`,
  "typed.ts": `import type { Config } from "whitebeam/cli"; ${REQUIRE} module.exports = ${VALUE};`,
  "named.cts": `${IMPORT} export const named = ${VALUE}; export default named;`,
  "named.mts": 'export { named as default } from "./named.cts";',
  "plain.js": `${REQUIRE} module.exports = ${VALUE}; // a; export default b`,
  "plain.cjs": `${REQUIRE} module.exports = ${VALUE};`,
  "compiled.js": `${COMPILED} ${REQUIRE} exports.default = ${VALUE};`,
  "unmarked.cjs": `${REQUIRE} exports.default = ${VALUE};`,
  "assigned.ts": `import w = require("whitebeam"); export = { defineLexer: w.defineLexer };`,
  "imports.cts": `${IMPORT} __filename.length; export default ${VALUE};`,
  "nested.cts": 'module.exports = require("./esm-part");',
  "esm-part.ts": `${IMPORT} export default ${VALUE};`,
  "awaits.ts": `${IMPORT} await "require(a)"; export default ${VALUE};`,
  "awaits.js": `${IMPORT} const __dirname = await import.meta.url; export default ${VALUE};`,
  "esm.mts": `${IMPORT} ${TYPED} export default ${VALUE};`,
  "esm.mjs": 'export { default } from "./plain.cts";',
};
const OUTSIDE_MODULE_PACKAGES = {
  "dirname.ts": `${IMPORT} __dirname.length; export default ${VALUE};`,
  "mixed.ts": `${IMPORT} module.exports = ${VALUE};`,
};

test.each(["module", "commonjs", undefined])(
  "every form of module gets the running copy, in a package of type %s",
  async (type) => {
    const forms = { ...IN_ANY_PACKAGE, ...(type !== "module" && OUTSIDE_MODULE_PACKAGES) };
    const { run } = sandbox({
      ...forms,
      "package.json": JSON.stringify({ type }),
      "whitebeam.config.mjs": `${IMPORT}
        for (const name of ${JSON.stringify(Object.keys(forms))}) {
          const { default: it } = await import("./" + name).catch((error) => ({ default: error }));
          console.log(name, (it.default ?? it).defineLexer === defineLexer || it);
        }
        export default {};`,
    });
    const { stderr } = await run("check - -l json", { input: "1" });
    expect(stderr.trim().split("\n")).toEqual(Object.keys(forms).map((name) => `${name} true`));
  },
);

test.each([
  ["ts", `${TYPED} r.push("b.json"); module.exports = { ignore: r };`],
  [
    "cts",
    'import { defineConfig as d } from "whitebeam/cli"; export default d({ ignore: ["b*"] });',
  ],
  ["js", `${COMPILED} exports.default = { ignore: ["b.json"] };`],
])("a config in CommonJS is found and read: .%s", async (ending, config) => {
  const files = { [`whitebeam.config.${ending}`]: config, "in/a.json": "1", "in/b.json": "" };
  expect(await sandbox(files).json("check in")).toMatchObject({ files: [{ path: "in/a.json" }] });
});

test("a grammar in CommonJS is picked by a name that only running it shows", async () => {
  const { json } = sandbox({
    "g.cts": 'Object.assign(exports, { mine: require("whitebeam/json").jsonc });',
    "a.txt": "1 // fine",
  });
  expect(await json("check a.txt -l ./g.cts#mine")).toMatchObject({
    files: [{ language: "jsonc" }],
    summary: { errors: 0 },
  });
});
