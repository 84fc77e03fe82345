export { json, jsonc } from "./grammar.js";
export { type JsonView, jsonViews } from "./views.js";
