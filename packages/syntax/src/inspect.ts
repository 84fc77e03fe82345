// What `console.log` shows under Node.
export { dumpGreenToken as inspectToken, dumpTree as inspectTree } from "./dump.js";
