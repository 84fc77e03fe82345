import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { launchChromium } from "../../scripts/support/browser.js";

test("the language server bundles for a worker, and reports there", async () => {
  const entryPoints = [fileURLToPath(new URL("worker.js", import.meta.url))];
  const bundle = await build({ entryPoints, bundle: true, platform: "browser", write: false });
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();

  const [pushed, pulled] = await page.evaluate(async (code) => {
    const worker = new Worker(URL.createObjectURL(new Blob([code])));
    const send = (message: object, answer?: string) =>
      new Promise((resolve, reject) => {
        worker.onerror = ({ message }) => reject(new Error(message));
        worker.onmessage = ({ data }) => data.method === answer && resolve(data);
        worker.postMessage({ jsonrpc: "2.0", ...message });
      });
    const capabilities = { general: { positionEncodings: ["utf-8"] } };
    await send({ id: 1, method: "initialize", params: { rootUri: null, capabilities } });
    const uri = "file:///a%20b%2Ejson";
    const textDocument = { uri, languageId: "", version: 1, text: '["é", ]' };
    const opening = { method: "textDocument/didOpen", params: { textDocument } };
    return [
      await send(opening, "textDocument/publishDiagnostics"),
      await send({ id: 2, method: "textDocument/diagnostic", params: { textDocument } }),
    ];
  }, bundle.outputFiles[0]!.text);

  const atComma = [{ range: { start: { line: 0, character: 5 } } }];
  expect(pushed).toMatchObject({ params: { diagnostics: atComma } });
  expect(pulled).toMatchObject({ result: { kind: "full", items: atComma } });
});
