// What the other framework packages may use. None of this is published.
export * from "./index.js";
export type { Engine } from "./engine/engine.js";
