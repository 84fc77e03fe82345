import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const manifest = JSON.parse(readFileSync(new URL("package.json", import.meta.url), "utf8"));

// Tests import the published names and get the source, so coverage and stack traces point at it.
const alias = Object.entries({ ...manifest.exports, ...manifest.imports }).map(([name, built]) => ({
  find: new RegExp(`^${name.replace(/^\./, "whitebeam")}$`),
  replacement: fileURLToPath(
    new URL(built.replace(/^\.\/dist\/(.*)\/(\w+)\.js$/, "$1/src/$2.ts"), import.meta.url),
  ),
}));

export default defineConfig({
  resolve: { alias },
  test: { include: ["**/test/**/*.test.ts"], testTimeout: 60_000 },
});
