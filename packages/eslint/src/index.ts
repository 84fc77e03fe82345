export type { EslintNode, EslintSourceCode } from "./source-code.js";
export { createPlugin, type Plugin, type PluginOptions } from "./plugin.js";
