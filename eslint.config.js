import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";
import { documentedExports } from "./scripts/lint/documented-exports.js";

// No rule here needs type information: `npm run typecheck` covers types, and linting stays quick.
export default defineConfig(
  globalIgnores(["**/dist/", ".tmp/", "coverage/", "fixtures/"]),
  js.configs.recommended,
  typescript.configs.strict,
  {
    linterOptions: { reportUnusedDisableDirectives: "error" },
    rules: {
      eqeqeq: ["error", "smart"],
      "no-eval": "error",
      "no-new-func": "error",
      "prefer-const": ["error", { destructuring: "all" }],
      // A parser has every reason to match control characters.
      "no-control-regex": "off",
      // With noUncheckedIndexedAccess, `!` is how code says that an index is in range.
      "@typescript-eslint/no-non-null-assertion": "off",
      // A callback that may return a signal is typed `Signal | void`.
      "@typescript-eslint/no-invalid-void-type": "off",
      // A walk up a tree starts from `this`.
      "@typescript-eslint/no-this-alias": "off",
      "@typescript-eslint/no-unused-vars": [
        "error",
        { argsIgnorePattern: "^_", varsIgnorePattern: "^_", ignoreRestSiblings: true },
      ],
    },
  },
  {
    files: ["**/*.{js,mjs,cjs}"],
    languageOptions: { globals: globals.node },
  },
  {
    files: ["{packages,languages}/*/src/**/*.ts", "scripts/**", "playground/src/**/*.ts"],
    plugins: { local: { rules: { "documented-exports": documentedExports } } },
    rules: { "local/documented-exports": "error" },
  },
);
