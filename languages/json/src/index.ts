export { json } from "./json.js";
export { jsonc } from "./jsonc.js";
export { jsonl } from "./jsonl.js";
export { type JsonView, jsonViews } from "./views.js";
export { jsoncSupport, jsonlSupport, jsonSupport } from "./support/index.js";
export { type JsonPath, removeAtPath, setAtPath } from "./paths.js";
