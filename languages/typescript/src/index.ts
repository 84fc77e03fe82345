export { typescript } from "./language.js";
export { type TypeScriptView, typescriptViews } from "./views.js";
export { typescriptSupport } from "./support/index.js";
