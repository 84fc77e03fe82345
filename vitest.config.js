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
    // Files share a worker's modules, so the source is loaded and compiled once and not per file.
    isolate: false,
    // The default leaves a core idle, which is half of a small machine.
    maxWorkers: "100%",
    // Counting lines makes the parser several times slower.
    testTimeout: measuresCoverage ? 300_000 : 60_000,
    // Node itself loads the build, for the tests that ask for it, and the manual's examples.
    server: { deps: { external: [/\/dist\/(packages|languages)\//, /\/\.tmp\/docs-/] } },
    coverage: {
      enabled: measuresCoverage,
      include: coreSources,
      reporter: ["text-summary", "html"],
      thresholds: Object.fromEntries(coreSources.map((sources) => [sources, { lines: 90 }])),
    },
  },
});
