// What the other framework packages may use. None of this is published.
export * from "./index.js";
export { balance } from "./balance.js";
export { Chunk, HOLE } from "./chunk.js";
export { dumpLines } from "./dump.js";
export { escapeUnprintable, quote } from "./escape.js";
export { BitSet } from "./kind-set.js";
export { EOF, tokenTable, UNKNOWN } from "./kinds.js";
export { placeRoot } from "./red.js";
export { doubled, MAX_NODE_ELEMENTS, Tape } from "./tape.js";
export { partsOf } from "./kind-set.js";
export { inspectTree } from "./inspect.js";
export { RESERVED_NAMES } from "./checks.js";
export { isMadeFrom } from "./kind-set.js";
export { extendsTable } from "./kinds.js";
