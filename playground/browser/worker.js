// A language server as a browser's worker runs it.
import {
  BrowserMessageReader,
  BrowserMessageWriter,
  createConnection,
} from "vscode-languageserver/browser.js";
import { jsonSupport } from "whitebeam/json";
import { createServer } from "whitebeam/lsp";

const connection = createConnection(
  new BrowserMessageReader(globalThis),
  new BrowserMessageWriter(globalThis),
);
createServer(connection, { languages: [jsonSupport] });
connection.listen();
