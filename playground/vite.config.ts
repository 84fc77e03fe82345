import { fileURLToPath } from "node:url";
import { defineConfig, type Plugin } from "vite";

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "require-trusted-types-for 'script'",
].join("; ");

// Only for the build: the development server injects styles and opens a socket.
const contentSecurityPolicy: Plugin = {
  name: "content-security-policy",
  apply: "build",
  transformIndexHtml: () => [
    { tag: "meta", attrs: { "http-equiv": "Content-Security-Policy", content: POLICY } },
  ],
};

export default defineConfig({
  root: fileURLToPath(new URL(".", import.meta.url)),
  base: "./",
  cacheDir: "../.tmp/vite",
  plugins: [contentSecurityPolicy],
  server: { host: "127.0.0.1" },
  preview: { host: "127.0.0.1" },
  // The policy allows no `data:` URL, and the one script is needed whole before anything shows.
  build: { assetsInlineLimit: 0, modulePreload: false, chunkSizeWarningLimit: 1000 },
});
