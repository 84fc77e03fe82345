export { javascript } from "./language.js";
export { javascriptGrammar } from "./grammar/index.js";
export { type JavaScriptView, javascriptViews } from "./views.js";
export { javascriptSupport } from "./support/index.js";
export { jsxDialect } from "./jsx/dialect.js";
export { jsx } from "./jsx/language.js";
export { jsxSupport } from "./jsx/support.js";
export { type JsxView, jsxViews } from "./jsx/views.js";
