import { fileURLToPath } from "node:url";
import { expect, onTestFinished, vi } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { spawnServer } from "../../../scripts/support/lsp-client.js";

export const SERVER = fileURLToPath(new URL("server.js", import.meta.url));

export const RICH = {
  workspace: { applyEdit: true, workspaceEdit: { documentChanges: true } },
  textDocument: {
    publishDiagnostics: { relatedInformation: true },
    documentSymbol: {
      hierarchicalDocumentSymbolSupport: true,
      symbolKind: { valueSet: Array.from({ length: 26 }, (_, index) => index + 1) },
    },
    codeAction: {
      codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix", "source"] } },
      isPreferredSupport: true,
    },
    semanticTokens: { multilineTokenSupport: true },
  },
};

export const at = (line, character) => ({ line, character });
export const show = ({ start, end }) =>
  `${start.line}:${start.character}-${end.line}:${end.character}`;

/** Starts the test server and plays an editor. The end of the test checks for a clean exit. */
export async function startEditor(capabilities = {}, variant = "") {
  const { child, connection, status } = spawnServer(SERVER, variant);
  const heard = [];
  const faults = [];
  let stderr = "";
  let version = 0;
  child.stderr.on("data", (data) => (stderr += data));
  connection.onError(([error]) => faults.push(error));
  connection.onNotification((method, params) => void heard.push({ method, params }));
  connection.onRequest((method, params) => (heard.push({ method, params }), null));
  onTestFinished(async () => {
    try {
      await connection.sendRequest("shutdown");
      await connection.sendNotification("exit");
      expect([await status, faults]).toEqual([0, []]);
    } finally {
      child.kill();
    }
  });

  const params = { processId: null, rootUri: null, capabilities };
  const { capabilities: offered } = await connection.sendRequest("initialize", params);
  await connection.sendNotification("initialized", {});

  const eventually = (test) => vi.waitFor(test, { timeout: 30_000, interval: 5 });
  /** Takes the oldest message of a kind, waiting for one if need be. */
  const next = (method) =>
    eventually(() => {
      const index = heard.findIndex((it) => it.method === method);
      if (index < 0) throw new Error(`no ${method} came`);
      return heard.splice(index, 1)[0].params;
    });

  function open(name, text, languageId = "") {
    const uri = name.includes(":") ? name : `file:///project/${name}`;
    const notify = (method, textDocument, rest = {}) =>
      connection.sendNotification(`textDocument/${method}`, { textDocument, ...rest });
    void notify("didOpen", { uri, languageId, version: ++version, text });
    return {
      uri,
      ask: (method, rest = {}) =>
        connection.sendRequest(`textDocument/${method}`, { textDocument: { uri }, ...rest }),
      change: (...contentChanges) =>
        notify("didChange", { uri, version: ++version }, { contentChanges }),
      close: () => notify("didClose", { uri }),
      parse: () => connection.sendRequest("test/parse", { uri }),
    };
  }

  const pushed = async () => summary((await next("textDocument/publishDiagnostics")).diagnostics);
  return { connection, offered, heard, open, next, pushed, eventually, stderr: () => stderr };
}

export function summary(diagnostics) {
  return diagnostics.map(({ code, range }) => `${code} ${show(range)}`);
}

export function insertion(position, text) {
  return { range: { start: position, end: position }, text };
}

export function applied(text, edit) {
  const edits = edit.documentChanges?.[0].edits ?? Object.values(edit.changes)[0];
  return TextDocument.applyEdits(TextDocument.create("", "", 0, text), edits);
}
