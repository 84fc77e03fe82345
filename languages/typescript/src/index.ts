export { typescript } from "./language.js";
export { type TypeScriptView, typescriptViews } from "./views.js";
export { typescriptSupport } from "./support/index.js";
export { tsx } from "./tsx/language.js";
export { tsxSupport } from "./tsx/support.js";
export { type TsxView, tsxViews } from "./tsx/views.js";
