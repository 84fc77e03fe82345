export { type Config, type ConfigOverride, defineConfig } from "./project/config.js";
