export type { ServerConfig } from "./config.js";
export type { ServerDocument } from "./document.js";
export type { ServerFiles } from "./names/workspace.js";
export { createServer, type Server, type ServerOptions } from "./server.js";
export { serveStdio } from "#lsp/stdio";
