// The patterns and the code on which the search is compared with ast-grep's.
import { Lang } from "@ast-grep/napi";
import type { Language } from "whitebeam";
import { javascript } from "whitebeam/javascript";
import { typescript } from "whitebeam/typescript";
import { readFiles, type SourceFile } from "../support/project.js";

/** Installed code in one language, with the patterns to search it for. */
export interface Corpus {
  readonly name: string;
  readonly language: Language;
  readonly peer: Lang;
  readonly patterns: readonly string[];
  files(): SourceFile[];
}

const SHARED = [
  "require($M)",
  "$F($A, $A)",
  "$O.push($$$ITEMS)",
  "$O.$M($$$).$N($$$)",
  "Object.keys($O)",
  "new $C($$$ARGS)",
  "throw new $E($MESSAGE)",
  "typeof $A === $B",
  "$A === undefined",
  "$A && $A.$B",
  "$A ? $B : $C",
  "!$A.length",
  "$A[$A.length - 1]",
  "this.$P = $P",
  "$A += 1",
  "$A ?? $B",
  "await $A",
  "[$A, $B]",
  "($$$PARAMS) => $BODY",
  "const $NAME = $VALUE",
  "const { $$$NAMES } = $VALUE",
  "return $A || $B",
  "if ($TEST) { $$$THEN } else { $$$ELSE }",
  "if (!$A) return $B",
  "for (const $X of $LIST) $BODY",
  "while ($TEST) { $$$ }",
  "switch ($A) { $$$CASES }",
  "try { $$$ } catch ($E) { $$$ }",
  "function $NAME($$$PARAMS) { $$$BODY }",
  "class $A extends $B { $$$MEMBERS }",
];

const TYPED = [
  "$A as $T",
  "$A!",
  "type $NAME = $TYPE",
  "interface $NAME { $$$MEMBERS }",
  "import { $$$NAMES } from $SOURCE",
  "const $NAME: $TYPE = $VALUE",
];

function installed(folders: readonly string[], pattern: RegExp): SourceFile[] {
  return folders.flatMap((folder) => readFiles(`node_modules/${folder}`, pattern));
}

/** Hand-written, bundled and minified JavaScript, and TypeScript with its tests. */
export const CORPORA: readonly Corpus[] = [
  {
    name: "javascript",
    language: javascript,
    peer: Lang.JavaScript,
    patterns: SHARED,
    files: () => installed(["eslint/lib", "jquery/dist", "acorn/dist"], /\.js$/),
  },
  {
    name: "typescript",
    language: typescript,
    peer: Lang.TypeScript,
    patterns: [...SHARED, ...TYPED],
    files: () => installed(["zod/src", "chevrotain/src"], /\.ts$/),
  },
];
