export { type EditorOptions, whitebeam } from "./extension.js";
export { parseOf } from "./parse-state.js";
