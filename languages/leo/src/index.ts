export { leo } from "./language.js";
export { type LeoView, leoViews } from "./views.js";
export { leoSupport } from "./support/index.js";
