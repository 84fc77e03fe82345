import { isBuiltin } from "node:module";
import { posix } from "node:path";

const CORE = ["syntax", "lexer", "parser", "whitebeam"];
const SERVICES = [...CORE, "ide", "patterns", "lint"];
const FOR_GRAMMARS = [...SERVICES, "combinators"];
const ADAPTERS = ["lsp", "codemirror", "eslint"];

/** The packages that each package may import. None names one further down, so there is no cycle. */
const LAYERS: Record<string, string[]> = {
  syntax: [],
  lexer: ["syntax"],
  parser: ["syntax", "lexer"],
  whitebeam: ["syntax", "lexer", "parser"],
  combinators: CORE,
  ide: CORE,
  textmate: [...CORE, "ide"],
  patterns: [...CORE, "ide"],
  lint: [...CORE, "ide", "patterns"],
  lsp: SERVICES,
  codemirror: SERVICES,
  eslint: SERVICES,
  testing: FOR_GRAMMARS,
  cli: [...FOR_GRAMMARS, ...ADAPTERS, "testing"],
};

/**
 * The folders of a package's src/, from the bottom up. Each may import only those before it. The
 * files directly in src/ belong to no layer: they hold the shared types and the public functions.
 */
const FOLDER_LAYERS: Record<string, string[]> = {
  parser: ["engine", "reuse", "recovery", "driver", "toolkit", "render", "serialize"],
};

/** The npm packages of each host, which only its adapter knows. */
const HOSTS: Record<string, RegExp> = {
  lsp: /^vscode-/,
  codemirror: /^(codemirror$|@codemirror\/|@lezer\/)/,
  eslint: /^(eslint$|@eslint\/)/,
};

// These run under Node, but leave files, processes and the terminal to the command line.
const RUNS_UNDER_NODE = ["eslint", "testing"];
const COMMAND_LINE_ONLY = /^(node:)?(fs|tty|readline|child_process)(\/|$)/;
// The one exception, which the fixture runner loads only when it is called.
const FIXTURE_FOLDER = "packages/testing/src/folder.ts";
// A browser's bundle gets a stand-in for this file, and the rest of the server as it is.
const STDIO = "packages/lsp/src/stdio.ts";

/** The parts of package.json that say what can be imported. */
export interface Manifest {
  exports: Record<string, string>;
  dependencies?: Record<string, string>;
  optionalDependencies?: Record<string, string>;
  peerDependencies?: Record<string, string>;
}

/**
 * Says why a file may not import a specifier, or nothing if it may. The file's path is relative to
 * the checkout, and lies in a package's or language's src/, in examples/ or in playground/.
 */
export function findViolation(
  file: string,
  specifier: string,
  manifest: Manifest,
): string | undefined {
  const [area, name] = file.split("/") as [string, string];
  if (area === "packages" && !(name in LAYERS)) return `${name} has no place in the layers`;
  const isShipped = area === "packages" || area === "languages";
  const ownPackage = area === "packages" ? name : undefined;

  if (specifier.startsWith(".")) {
    const target = posix.join(posix.dirname(file), specifier);
    if (isShipped) {
      if (!target.startsWith(`${area}/${name}/src/`)) return "leaves its own src/";
      return ownPackage && checkFolders(FOLDER_LAYERS[ownPackage], file, target);
    }
    return /^(packages|languages|dist)\//.test(target) ? "is not a public name" : undefined;
  }

  if (specifier.startsWith("#")) {
    if (!ownPackage) return "is internal to the framework";
    const [target, part] = specifier.slice(1).split("/") as [string, string?];
    if (part) return target === ownPackage ? undefined : `is internal to ${target}`;
    return checkLayer(ownPackage, target);
  }

  if (/^whitebeam(\/|$)/.test(specifier)) {
    const built = manifest.exports[specifier.replace("whitebeam", ".")];
    if (!built) return "is not a public name";
    if (!isShipped || ownPackage === "cli") return undefined;
    const [, , targetArea, target = specifier] = built.split("/");
    if (ownPackage && targetArea === "languages") return "names a language in the framework";
    if (ownPackage) return checkLayer(ownPackage, target);
    if (targetArea === "languages" && target !== name) return undefined;
    return FOR_GRAMMARS.includes(target) ? undefined : "is not for a language to load";
  }

  if (!isShipped) return undefined;
  if ([FIXTURE_FOLDER, STDIO].includes(file) && isBuiltin(specifier)) return undefined;
  return isBuiltin(specifier)
    ? checkNodeModule(ownPackage, specifier)
    : checkDependency(ownPackage, specifier, manifest);
}

function checkLayer(from: string, to: string): string | undefined {
  return LAYERS[from]!.includes(to) ? undefined : `${from} may not import ${to}`;
}

function checkFolders(layers: string[] | undefined, file: string, target: string) {
  if (!layers) return undefined;
  const [from, to] = [file, target].map((path) => /\/src\/([^/]+)\//.exec(path)?.[1]);
  const stray = [from, to].find((folder) => folder && !layers.includes(folder));
  if (stray) return `${stray}/ has no place in the layers`;
  if (!from) return undefined;
  // These export every folder, so they would be a way round the order.
  if (/\/src\/(index|internal)\.js$/.test(target)) return `${from}/ may not import an entry`;
  const isUpward = to && layers.indexOf(to) > layers.indexOf(from);
  return isUpward ? `${from}/ may not import ${to}/` : undefined;
}

function checkNodeModule(from: string | undefined, specifier: string): string | undefined {
  if (from === "cli") return undefined;
  if (!from || !RUNS_UNDER_NODE.includes(from)) return "is a Node module in code for browsers too";
  return COMMAND_LINE_ONLY.test(specifier) ? "is for the command line alone" : undefined;
}

function checkDependency(from: string | undefined, specifier: string, manifest: Manifest) {
  const name = /^(@[^/]+\/)?[^/]*/.exec(specifier)![0];
  const adapter = ADAPTERS.find((each) => HOSTS[each]!.test(name));
  // The command line opens the language server's connection.
  const isAllowed = !adapter || from === adapter || (from === "cli" && adapter === "lsp");
  if (!isAllowed) return `belongs to the ${adapter} adapter`;
  const installed = {
    ...manifest.dependencies,
    ...manifest.optionalDependencies,
    ...manifest.peerDependencies,
  };
  return name in installed ? undefined : "is not a dependency or peer that users will have";
}
