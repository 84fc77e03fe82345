export type { EslintNode, EslintSourceCode } from "./source-code.js";
export { createPlugin, type EslintPlugin, type PluginOptions } from "./plugin.js";
