// For an editor: `npx whitebeam lsp --stdio --language examples/lua/support.ts`.
import { defineSupport, type LanguageSupport, type NameRules } from "whitebeam/ide";
import { noDuplicateNames, noUndefinedNames, noUnusedNames } from "whitebeam/lint";
import { lua } from "./grammar.js";
import { K } from "./kinds.js";

const GLOBALS = `_ENV _G _VERSION arg assert collectgarbage coroutine debug dofile error getmetatable
  io ipairs load loadfile math next os package pairs pcall print rawequal rawget rawlen rawset
  require select setmetatable string table tonumber tostring type utf8 warn xpcall`;
const local = { define: "variable", redeclare: "shadow" } as const;
const method = { kind: "function", builtins: ["self"] } as const;

const names: NameRules = {
  scopes: {
    "Function|LocalFunction": "function",
    FunctionDeclaration: (it) => (it.child(K.FunctionName)?.child(K.Colon) ? method : "function"),
    FunctionName: "outer",
    "Block|NumericFor|GenericFor|Repeat": "block",
    "Repeat > Block": "none", // The condition after `until` sees the block's locals.
  },
  roles: {
    "Local > Binding > Name": { ...local, visible: "declaration" }, // `local x = x` reads another.
    "LocalFunction > Name": { ...local, define: "function", scope: "outer", visible: "name" },
    "Parameters > Name": { ...local, define: "parameter" },
    "NumericFor|GenericFor > Name": { ...local, visible: "body" },
    "Label > Name": { define: "label", namespace: "label" },
    "Goto > Name": { refer: "read", namespace: "label" },
    "Assignment > Variable > Name": ({ start, parent }) =>
      start < (parent!.parent!.child(K.Eq)?.start ?? 0) ? "write" : "read",
    "FunctionName > Name:first:last": "write",
    "Variable > Name, FunctionName > Name:first": "read",
    "Dot|Colon + Name": { refer: "read", of: "previous" },
  },
  builtins: { value: GLOBALS.split(/\s+/) },
  localNamespaces: ["label"],
  assignmentDefines: true,
};

/** Functions wherever they are, and the variables of the top level. */
const outline: LanguageSupport["outline"] = {
  FunctionDeclaration: (node) => ({ kind: "function", name: node.child(K.FunctionName) }),
  LocalFunction: "function",
  "File > Local > Binding": "variable",
  "File > Assignment > Variable": ({ start, parent }) =>
    start < (parent!.child(K.Eq)?.start ?? 0) ? { kind: "variable" } : undefined,
};

/** Lua with its outline, its names, and the lint rules that need only those. */
export const luaSupport = defineSupport({
  language: lua,
  outline,
  names,
  rules: [noDuplicateNames, noUndefinedNames, noUnusedNames],
});
