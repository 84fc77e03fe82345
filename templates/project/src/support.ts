import { defineSupport } from "whitebeam/ide";
import { noUndefinedNames } from "whitebeam/lint";
import { language } from "./grammar.js";
import { noEmptySections } from "./rules.js";

/** What editors and the linter know. `Setting > Name` means a `Name` directly in a `Setting`. */
export const support = defineSupport({
  language,
  highlight: { Name: "variable", "Section > Name": "namespace", "Setting > Name": "property" },
  outline: { Section: "namespace", Setting: "property" },
  // A value may name an earlier setting, of its own section or of one around it.
  names: {
    scopes: { Body: "block" },
    roles: {
      "Setting > Name": { define: "property", visible: "declaration", mayBeUnused: true },
      "Reference > Name": "read",
    },
  },
  rules: [noEmptySections, { ...noUndefinedNames, severity: "error" }],
});
