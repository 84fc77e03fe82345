// A server for the shipped languages, as a user would write it.
import { javascriptSupport } from "whitebeam/javascript";
import { jsonSupport } from "whitebeam/json";
import { leoSupport } from "whitebeam/leo";
import { serveStdio } from "whitebeam/lsp";

serveStdio({
  languages: [jsonSupport, leoSupport, javascriptSupport],
  lint: process.argv.includes("--no-lint") ? false : {},
});
