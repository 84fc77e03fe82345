import { defineSupport, type LanguageSupport } from "whitebeam/ide";
import { jsonSupport } from "whitebeam/json";
import { routes } from "./grammar.js";

/** Routes for editors and linters. Each reply gets JSON's services and rules. */
export const routesSupport: LanguageSupport = defineSupport({
  language: routes,
  embeds: [jsonSupport],
});
