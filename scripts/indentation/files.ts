import { type FileSets, JSON_FILES, LEO_FILES, LUA_FILES } from "../recovery/files.js";
import { readFiles, type SourceFile } from "../support/project.js";

/** Files of one language that are scored together. */
export interface Group {
  readonly name: string;
  readonly language: "javascript" | "typescript" | "json" | "leo" | "lua";
  readonly files: () => SourceFile[];
}

/** The most files to take from a package, so that no large one decides a figure. */
const FILES_EACH = 40;

/**
 * The rules are worked on with the `tuning` files and judged on the `held-out` ones. The `portable`
 * ones are the same in every checkout.
 */
export const GROUPS: Record<keyof FileSets, readonly Group[]> = {
  tuning: [
    ...["commander/lib", "eslint/lib", "@eslint/eslintrc/lib", "publint/src", "semver"].map(js),
    ...["js-yaml/lib", "jquery/src", "chalk/source", "cli-table3/src"].map(js),
    ...["chevrotain/src", "zod/src/v4/core", "zod/src/v3", "@jridgewell", "@types/node"].map(ts),
    ...others("tuning"),
  ],
  "held-out": heldOut("held-out"),
  portable: heldOut("portable"),
};

function heldOut(set: keyof FileSets): Group[] {
  return [
    ...["ws/lib", "postcss/lib", "istanbul-reports/lib", "istanbul-lib-report/lib"].map(js),
    ...["eslint-scope/lib", "espree/lib", "@humanfs", "picomatch/lib", "fs-extra/lib"].map(js),
    ...["ansi-escapes", "wrap-ansi", "make-dir"].map(js),
    ...["happy-dom/src", "@arethetypeswrong/core/src", "entities/src"].map(ts),
    ...["ajv-formats/node_modules/ajv/lib", "undici-types"].map(ts),
    ...others(set),
  ];
}

function others(set: keyof FileSets): Group[] {
  return [
    { name: "JSON", language: "json", files: JSON_FILES[set] },
    { name: "Leo", language: "leo", files: LEO_FILES[set] },
    { name: "Lua", language: "lua", files: LUA_FILES[set] },
  ];
}

function js(name: string): Group {
  return { name, language: "javascript", files: () => installed(name, /\.js$/) };
}

function ts(name: string): Group {
  return { name, language: "typescript", files: () => installed(name, /(?<!\.test)\.ts$/) };
}

/** An even sample of a package's files, without those that a tool built. */
function installed(folder: string, pattern: RegExp): SourceFile[] {
  const files = readFiles(`node_modules/${folder}`, pattern).filter(({ path, text }) => {
    const isMinified = text.length / text.split("\n").length > 80;
    return !isMinified && text.length <= 64 * 1024 && !/\/(dist|vendor|assets)\//.test(path);
  });
  const count = Math.min(files.length, FILES_EACH);
  return Array.from({ length: count }, (_, i) => files[Math.floor((i * files.length) / count)]!);
}
