import { existsSync, readdirSync } from "node:fs";
import { resolve } from "node:path";
import { readFiles, readText, ROOT, type SourceFile } from "../support/project.js";

/**
 * Recovery is worked on with the `tuning` files and judged on the `held-out` ones, which other
 * people wrote. Either may be missing from a machine; the `portable` files are in every checkout.
 */
export const FILE_SETS = ["held-out", "tuning", "portable"] as const;

/** The name of a set of files. */
export type FileSet = (typeof FILE_SETS)[number];

/** A language's valid, hand-formatted files, by set. */
export type FileSets = Record<FileSet, () => SourceFile[]>;

const MANIFEST = /^[^/]+\/[^/]+\/package\.json$/;
const LEO_CORPUS = "../shared/corpora/leo.jsonl";
const UNPACKED = ".tmp/packages";
const TYPESCRIPT_SOURCE = /(?<!\.test|\.d)\.ts$/;
const DEBIAN_DOCS = "/usr/share/doc";
const DEBIAN_LUA = "/usr/share/lua/5.1";

/** The folder of Debian's standard library for Python 3, whether or not it is there. */
export const PYTHON_LIBRARY = `/usr/lib/${
  (existsSync("/usr/lib") ? readdirSync("/usr/lib") : []).find(
    (name) => /^python3\.\d+$/.test(name) && existsSync(`/usr/lib/${name}/os.py`),
  ) ?? "python3"
}`;

/** JSON from installed npm packages. */
export const JSON_FILES: FileSets = {
  tuning: () => [
    ...installed(["mdn-data"], /\.json$/, 16),
    ...installed(["ajv/lib", "eslint/conf", "eslint/lib"], /\.json$/, 5),
    ...installed(
      ["acorn", "chevrotain", "commander", "eslint", "fast-check", "jquery", "meriyah"],
      MANIFEST,
      1,
    ),
    ...installed(["mime-db", "publint", "tree-sitter", "typescript"], /\/package\.json$/, 1),
  ],
  "held-out": heldOutJson,
  portable: heldOutJson,
};

/** JavaScript from installed npm packages. */
export const JAVASCRIPT_FILES: FileSets = {
  tuning: () =>
    installed(
      ["commander/lib", "eslint/lib", "jquery/src", "js-yaml/lib", "lodash", "publint/src"],
      /\.js$/,
      10,
    ),
  "held-out": heldOutJavascript,
  portable: heldOutJavascript,
};

/** TypeScript from the sources and declarations of installed npm packages. */
export const TYPESCRIPT_FILES: FileSets = {
  tuning: () => [
    ...installed(["chevrotain/src", "zod/src/v3", "zod/src/v4/core"], TYPESCRIPT_SOURCE, 14),
    ...installed(["@jridgewell"], TYPESCRIPT_SOURCE, 8),
    ...installed(["@types/node"], /\.d\.ts$/, 6),
  ],
  "held-out": heldOutTypescript,
  portable: heldOutTypescript,
};

/** TSX from npm packages that are unpacked by hand, since installing them would bring in React. */
export const TSX_FILES: FileSets = {
  tuning: () =>
    unpacked(
      /^(tanstack|react-arborist|blueprintjs|hello-pangea|react-native-paper|react-navigation)-/,
    ),
  "held-out": () => unpacked(/^(gorhom|ra-ui|react-native-gesture|react-spectrum)-/),
  portable: () => readFiles("fixtures/tsx", /(?<!\.broken)\.tsx$/),
};

/** Leo from the fixtures, and from the compiler's tests where they lie beside the checkout. */
export const LEO_FILES: FileSets = {
  tuning: leoFixtures,
  "held-out": () => spread(leoPrograms().filter(isSuitable), 60),
  portable: leoFixtures,
};

/** Lua from Debian's lua-penlight and luarocks, and from neovim-runtime and luarocks's libraries. */
export const LUA_FILES: FileSets = {
  tuning: () => suitable([`${DEBIAN_LUA}/pl`, `${DEBIAN_LUA}/luarocks`], /\.lua$/, 25),
  "held-out": () =>
    suitable(
      ["/usr/share/nvim/runtime", ...["socket", "lxp", "ssl"].map((it) => `${DEBIAN_LUA}/${it}`)],
      /\.lua$/,
      25,
    ),
  portable: () => samplesOf("lua", /\.lua$/),
};

/** Python from the standard library's single modules, and from its packages and Debian's. */
export const PYTHON_FILES: FileSets = {
  tuning: () => suitable([PYTHON_LIBRARY], /\/python3[.\d]*\/[a-z]\w*\.py$/, 50),
  "held-out": () =>
    suitable(
      [
        ...["asyncio", "concurrent", "email", "importlib", "json", "multiprocessing", "unittest"]
          .concat("tomllib", "wsgiref", "xml")
          .map((name) => `${PYTHON_LIBRARY}/${name}`),
        ...["jwt", "oauthlib", "pip/_internal", "yaml"].map(
          (name) => `/usr/lib/python3/dist-packages/${name}`,
        ),
      ],
      /\.py$/,
      5,
    ),
  portable: () => samplesOf("python", /\.py$/),
};

/** HTML from the manuals of npm, libffi and two more, and of Python, Valgrind and libxslt. */
export const HTML_FILES: FileSets = {
  tuning: () => [
    ...suitable(
      [
        "/usr/lib/node_modules/npm/docs",
        "/usr/share/gtk-doc/html/libtasn1",
        ...["libffi8", "shared-mime-info"].map((it) => `${DEBIAN_DOCS}/${it}`),
      ],
      /\.html$/,
      15,
    ),
    ...samplesOf("html", /\.html$/),
  ],
  "held-out": () =>
    suitable(
      ["python3.11", "valgrind", "libxslt1-dev"].map((it) => `${DEBIAN_DOCS}/${it}`),
      /\.html$/,
      15,
    ),
  portable: () => samplesOf("html", /\.html$/),
};

/** The files of an example that has only its own samples. */
export function onlySamples(example: string, pattern: RegExp): FileSets {
  const samples = () => samplesOf(example, pattern);
  return { tuning: samples, "held-out": () => [], portable: samples };
}

/** Reads a set of files, or the portable set if this machine has none of that one. */
export function readSet(sets: FileSets, wanted: FileSet): { set: FileSet; files: SourceFile[] } {
  const files = sets[wanted]();
  return files.length > 0 ? { set: wanted, files } : { set: "portable", files: sets.portable() };
}

function heldOutJson(): SourceFile[] {
  return [
    ...installed(["@microsoft", "@rushstack"], /(?<!lib-esm.*)(schema|package)\.json$/, 6),
    ...installed(["yargs/locales"], /\.json$/, 4),
    ...installed(["@typescript-eslint", "@vitest", "@codemirror"], /\.json$/, 2),
    ...installed(
      [
        "chalk",
        "globals",
        "happy-dom",
        "postcss",
        "resolve",
        "semver",
        "vite",
        "ws",
        "yaml",
        "zod",
      ],
      MANIFEST,
      1,
    ),
  ];
}

function heldOutJavascript(): SourceFile[] {
  const withoutSemicolons = ["postcss/lib", "semver", "fs-extra/lib", "jju/lib"];
  const withTabs = ["chalk/source", "ansi-escapes", "p-limit", "strip-json-comments", "sade/lib"];
  const withTwoSpaces = ["ws/lib", "picomatch/lib", "source-map-js/lib", "cli-table3/src"];
  const withFourSpaces = ["istanbul-lib-report/lib", "resolve/lib", "cross-spawn/lib"];
  const folders = [...withoutSemicolons, ...withTabs, ...withTwoSpaces, ...withFourSpaces];
  return installed(folders, /\.js$/, 6);
}

function heldOutTypescript(): SourceFile[] {
  const sources = ["happy-dom/src", "@arethetypeswrong/core/src", "entities/src", "lru-cache/src"];
  return [
    ...installed([...sources, "ajv-formats/node_modules/ajv/lib"], TYPESCRIPT_SOURCE, 14),
    ...installed(["@typescript-eslint/utils/dist"], /\.d\.ts$/, 6),
  ];
}

function unpacked(names: RegExp): SourceFile[] {
  const all = existsSync(resolve(ROOT, UNPACKED)) ? readdirSync(resolve(ROOT, UNPACKED)) : [];
  const folders = all.filter((name) => names.test(name)).map((name) => `${UNPACKED}/${name}`);
  return suitable(folders.sort(), /(?<!\.test|\.spec|\.stories)\.tsx$/, 15);
}

function leoFixtures(): SourceFile[] {
  return readFiles("fixtures/leo", /(?<!\.broken)\.leo$/).filter(isSuitable);
}

function leoPrograms(): SourceFile[] {
  if (!existsSync(resolve(ROOT, LEO_CORPUS))) return [];
  return readText(LEO_CORPUS)
    .trim()
    .split("\n")
    .flatMap((line) => {
      const { name, entry, text, valid } = JSON.parse(line);
      // A script wrote the tests of these two folders.
      const isGenerated = /^compiler\/(core|integers)\//.test(name);
      const isProgram = valid && entry === "file" && /^program /m.test(text);
      return isProgram && !isGenerated ? [{ path: `leo.jsonl:${name}`, text }] : [];
    });
}

function samplesOf(example: string, pattern: RegExp): SourceFile[] {
  const files = readFiles(`examples/${example}/samples`, pattern);
  return files.filter(({ path }) => !path.includes(".broken."));
}

function installed(packages: string[], pattern: RegExp, count: number): SourceFile[] {
  const folders = packages.map((name) => `node_modules/${name}`);
  return suitable(folders, pattern, count);
}

/** Takes up to `count` suitable files from each folder. */
function suitable(folders: string[], pattern: RegExp, count: number): SourceFile[] {
  return folders.flatMap((folder) => spread(readFiles(folder, pattern).filter(isSuitable), count));
}

function spread(files: SourceFile[], count: number): SourceFile[] {
  if (files.length <= count) return files;
  return Array.from({ length: count }, (_, i) => files[Math.floor((i * files.length) / count)]!);
}

function isSuitable({ text }: SourceFile): boolean {
  const isMinified = text.length / text.split("\n").length > 80;
  return text.length >= 1024 && text.length <= 12 * 1024 && !isMinified;
}
