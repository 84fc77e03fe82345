import { PassThrough } from "node:stream";
import { onTestFinished } from "vitest";
import {
  createConnection,
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver/node.js";
import { TextDocument } from "vscode-languageserver-textdocument";
import { javascriptSupport } from "whitebeam/javascript";
import { createServer } from "whitebeam/lsp";
import { show } from "./editor.js";

const ROOT = "file:///project/";
const nameOf = (uri) => decodeURIComponent(uri.slice(ROOT.length));

/** A server in this process, on a disk that is a record of texts. A `|` marks the cursor. */
export async function openProject(
  disk,
  { capabilities = {}, options = {}, before = (_) => {} } = {},
) {
  const [up, down] = [new PassThrough(), new PassThrough()];
  const connection = createConnection(new StreamMessageReader(up), new StreamMessageWriter(down));
  const client = createMessageConnection(
    new StreamMessageReader(down),
    new StreamMessageWriter(up),
  );
  const reads = [];
  const files = {
    list: async () =>
      Object.keys(disk)
        .filter((name) => !name.startsWith("ignored"))
        .map((name) => ({ uri: ROOT + encodeURI(name), stamp: disk[name] })),
    read: async (uri) => (reads.push(nameOf(uri)), disk[nameOf(uri)]),
  };
  before(connection);
  const server = createServer(connection, { languages: [javascriptSupport], files, ...options });
  const heard = [];
  client.onNotification((method, params) => void heard.push({ method, params }));
  client.onUnhandledProgress(({ value }) => void heard.push({ method: "progress", params: value }));
  client.onRequest((method, params) => (heard.push({ method, params }), null));
  connection.listen();
  client.listen();
  onTestFinished(() => client.sendRequest("shutdown"));
  await client.sendRequest("initialize", { processId: null, rootUri: ROOT, capabilities });
  await client.sendNotification("initialized", {});

  const texts = {};
  function open(name, marked) {
    const uri = ROOT + encodeURIComponent(name);
    const text = (texts[name] = marked.replace("|", ""));
    const position = TextDocument.create("", "", 0, text).positionAt(marked.indexOf("|"));
    const textDocument = { uri, languageId: "", version: 1, text };
    void client.sendNotification("textDocument/didOpen", { textDocument });
    const ask = (method, rest = {}) =>
      client.sendRequest(`textDocument/${method}`, { textDocument: { uri }, position, ...rest });
    async function rename(newName) {
      const { changes } = await ask("rename", { newName });
      const renamed = Object.entries(changes).map(([uri, edits]) => {
        const old = texts[nameOf(uri)] ?? disk[nameOf(uri)];
        return [nameOf(uri), TextDocument.applyEdits(TextDocument.create("", "", 0, old), edits)];
      });
      return Object.fromEntries(renamed);
    }
    return { ask, rename };
  }
  return { client, server, open, heard, reads };
}

export const place = ({ uri, range }) => `${nameOf(uri)} ${show(range)}`;
