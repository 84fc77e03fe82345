export { json } from "./json.js";
export { jsonc } from "./jsonc.js";
export { type JsonView, jsonViews } from "./views.js";
export { jsoncSupport, jsonSupport } from "./support/index.js";
export { type JsonPath, removeAtPath, setAtPath } from "./paths.js";
