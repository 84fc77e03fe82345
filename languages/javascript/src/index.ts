export { javascript } from "./language.js";
export { javascriptGrammar } from "./grammar/index.js";
export { type JavaScriptView, javascriptViews } from "./views.js";
export { javascriptSupport } from "./support/index.js";
