export { leo } from "./language.js";
