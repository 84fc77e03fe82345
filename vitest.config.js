import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const manifest = JSON.parse(readFileSync(new URL("package.json", import.meta.url), "utf8"));

// Tests import the published names and get the source, so coverage and stack traces point at it.
const alias = Object.entries({ ...manifest.exports, ...manifest.imports }).map(([name, built]) => ({
  find: new RegExp(`^${name.replace(/^\./, "whitebeam")}$`),
  replacement: fileURLToPath(
    new URL(
      (built.default ?? built).replace(/^\.\/dist\/(.*)\/([\w-]+)\.js$/, "$1/src/$2.ts"),
      import.meta.url,
    ),
  ),
}));

// A variable, so that CI can measure the README's test command as it is written.
const measuresCoverage = process.env.COVERAGE === "1";
const coreSources = ["syntax", "lexer", "parser", "combinators"].map(
  (name) => `packages/${name}/src/**/*.ts`,
);

export default defineConfig({
  resolve: { alias },
  test: {
    include: ["**/test/**/*.test.ts"],
    // Counting lines makes the parser several times slower.
    testTimeout: measuresCoverage ? 300_000 : 60_000,
    // Node itself loads the build, for the tests that ask for it.
    server: { deps: { external: [/\/dist\/(packages|languages)\//] } },
    coverage: {
      enabled: measuresCoverage,
      include: coreSources,
      reporter: ["text-summary", "html"],
      thresholds: Object.fromEntries(coreSources.map((sources) => [sources, { lines: 90 }])),
    },
  },
});
