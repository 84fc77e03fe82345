export { leo } from "./language.js";
export { type LeoView, leoViews } from "./views.js";
