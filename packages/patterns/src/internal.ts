export { candidatesOf } from "./dispatch.js";
