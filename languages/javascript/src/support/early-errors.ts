// The early errors that need to know about names. The parser reports all the others.
import { quote, type TextRange } from "whitebeam";
import type { LintRule } from "whitebeam/lint";
import { unescaped } from "../grammar/names.js";
import { K } from "../kinds.js";
import { javascriptViews as views } from "../views.js";

const noRedeclarations: LintRule = {
  name: "no-redeclarations",
  description: "Only `var` and some functions can declare a name twice in one scope",
  severity: "error",
  create({ names, report }) {
    for (const { definition, first } of names.duplicates) {
      if (names.isInDoubt(definition)) continue;
      const message = `${quote(definition.name)} is already declared`;
      report({ at: definition, message, related: firstAt(first) });
    }
  },
};

const noInvalidExports: LintRule = {
  name: "no-invalid-exports",
  description: "An exported name must be declared, and exported only once",
  severity: "error",
  create({ names, on, report }) {
    const seen = new Map<string, TextRange>();
    for (const at of names.exports) {
      const first = seen.get(at.name);
      const isWholeModule = at.name === "*" && at.import?.start === at.start;
      if (isWholeModule) continue;
      if (!first) seen.set(at.name, at);
      else
        report({ at, message: `${quote(at.name)} is already exported`, related: firstAt(first) });
    }
    on(K.ExportSpecifier, (specifier) => {
      const local = specifier.child(K.Name);
      const at = local && names.at(local.start);
      if (!at || at.role === "definition" || at.definition || names.isInDoubt(at)) return;
      report({ at, message: `${quote(at.name)} is exported but not declared` });
    });
  },
};

const noInvalidPrivateNames: LintRule = {
  name: "no-invalid-private-names",
  description: "A private name must be declared once, in a class around it",
  severity: "error",
  create({ names, on, report }) {
    for (const at of names.unresolved) {
      if (!at.namespaces.includes("private") || names.isInDoubt(at)) continue;
      report({ at, message: `no class around this declares ${quote(at.name)}` });
    }
    on(views.ClassBody, ({ members }) => {
      const seen = new Map<string, { key: TextRange; lacks: string | undefined }>();
      for (const member of members) {
        const key = "key" in member ? member.key : undefined;
        const method = member.kindName === "MethodDefinition" ? member : undefined;
        if (key?.kindName !== "PrivateName" || (method && !method.body)) continue;
        // A getter and a setter make one name, if both or neither are static.
        const half = (accessor: string) => `${method?.static ? "static " : ""}${accessor}`;
        const accessor = method?.accessor?.text;
        const name = unescaped(key.text);
        const first = seen.get(name);
        if (!first)
          seen.set(name, { key, lacks: accessor && half(accessor === "get" ? "set" : "get") });
        else if (accessor && first.lacks === half(accessor)) first.lacks = undefined;
        else {
          const message = `${quote(name)} is already declared`;
          report({ at: key, message, related: firstAt(first.key) });
        }
      }
    });
  },
};

/** The rules that complete the parser's verdict on a text. */
export const earlyErrors = [noInvalidExports, noInvalidPrivateNames, noRedeclarations];

function firstAt(at: TextRange) {
  return [{ at, message: "it first appears here" }];
}
