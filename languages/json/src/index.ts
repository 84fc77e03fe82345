export { json, jsonc } from "./grammar.js";
