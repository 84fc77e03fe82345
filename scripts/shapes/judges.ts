import * as acorn from "acorn";
import { parseSync } from "oxc-parser";
import type { Language, ViewType } from "whitebeam";
import { javascript, javascriptViews } from "whitebeam/javascript";
import { tsx, tsxViews, typescript, typescriptViews } from "whitebeam/typescript";
import type { EstreeNode } from "./compare.js";

/** One of our languages, and the parser whose trees it is held to. */
export interface Judge {
  name: string;
  language: Language;
  views: Readonly<Record<string, ViewType>>;
  files: RegExp;
  /** What to read unless told otherwise. */
  folders: string[];
  /** The judge's tree and our entry for the same goal, unless it rejects the text. */
  parse(path: string, text: string): { tree: EstreeNode; entry?: string } | undefined;
}

/** The judges, by the name of our language. */
export const JUDGES: Readonly<Record<string, Judge>> = {
  javascript: {
    name: "acorn",
    language: javascript,
    views: javascriptViews,
    files: /\.[cm]?js$/,
    // Hand-written, bundled and minified code, in old syntax and new.
    folders: ["jquery", "lodash", "eslint", "prettier", "acorn", "meriyah", "vitest", "tsx"],
    parse: (_, text) => parseWithAcorn(text),
  },
  typescript: {
    name: "oxc-parser",
    language: typescript,
    views: typescriptViews,
    files: /\.[cm]?ts$/,
    folders: [
      ...["zod", "happy-dom", "chevrotain", "ajv-formats", "entities", "lru-cache", "@jridgewell"],
      ...["typescript", "@types/node", "@typescript-eslint", "playwright-core", "fast-check"],
      ...["./packages", "./languages", "./scripts", "./examples", "./playground"],
    ],
    parse: parseWithOxc,
  },
  tsx: {
    name: "oxc-parser",
    language: tsx,
    views: tsxViews,
    files: /\.tsx$/,
    // The packages that are unpacked for the recovery scores.
    folders: ["./.tmp/packages"],
    parse: parseWithOxc,
  },
};

function parseWithAcorn(text: string) {
  for (const sourceType of ["script", "module"] as const) {
    try {
      const tree = acorn.parse(text, { ecmaVersion: 2025, sourceType, preserveParens: true });
      return { tree, entry: sourceType };
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
    }
  }
  return undefined;
}

function parseWithOxc(path: string, text: string) {
  const result = parseSync(path, text, { preserveParens: true });
  return result.errors.length === 0 ? { tree: result.program } : undefined;
}
