export { type EditorOptions, whitebeam } from "./extension.js";
export { goToDefinition, startRename } from "./names.js";
export { parseOf } from "./parse-state.js";
