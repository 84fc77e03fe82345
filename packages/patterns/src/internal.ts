export { candidatesOf } from "./dispatch.js";
export { excerpt } from "./excerpt.js";
