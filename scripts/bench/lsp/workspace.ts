import { once } from "node:events";
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { figure, markdownTable } from "../../support/format.js";
import { spawnServer } from "../../support/lsp-client.js";
import { listFiles, ROOT } from "../../support/project.js";

const FILES = 5000;
/** The server leaves out longer files. */
const MAX_SIZE = 2_000_000;

/** Has `whitebeam lsp` index copies of installed packages' files, and a tenth of them. */
export async function indexWorkspaces(): Promise<void> {
  const all = listFiles("node_modules", /\.[cm]?js$/).filter((it) => sizeOf(it) <= MAX_SIZE);
  const count = Math.min(FILES, all.length);
  const large = Array.from(
    { length: count },
    (_, at) => all[Math.floor((at * all.length) / count)]!,
  );
  // Every tenth by size has the same mix of short and long files.
  const sizes = new Map(large.map((it) => [it, sizeOf(it)]));
  const bySize = large.toSorted((left, right) => sizes.get(left)! - sizes.get(right)!);
  const small = bySize.filter((_, at) => at % 10 === 5);

  const rows = [];
  for (const files of [small, large]) {
    const megabytes = files.reduce((sum, it) => sum + sizes.get(it)!, 0) / 1e6;
    const { seconds, kept, recheck } = await index(files);
    rows.push([String(files.length), ...[megabytes, seconds, kept / 1e6, recheck].map(figure)]);
  }
  console.log("\n### Indexing a workspace, once, in a new process\n");
  console.log(markdownTable(["Files", "Text, MB", "Seconds", "Kept, MB", "References, ms"], rows));
}

async function index(files: readonly string[]) {
  const folder = mkdtempSync(join(tmpdir(), "whitebeam-index-"));
  const { child, connection } = spawnServer(join(ROOT, "scripts/bench/lsp/weighed-cli.js"), "lsp");
  const weigh = async () => {
    child.kill("SIGUSR2");
    return Number(String(await once(child.stderr, "data")));
  };
  try {
    for (const path of files) {
      const copy = join(folder, relative("node_modules", path));
      mkdirSync(dirname(copy), { recursive: true });
      copyFileSync(join(ROOT, path), copy);
    }
    const rootUri = pathToFileURL(folder).href;
    await connection.sendRequest("initialize", { processId: null, rootUri, capabilities: {} });
    const before = await weigh();
    const began = performance.now();
    await connection.sendNotification("initialized", {});
    const symbols: unknown[] = await connection.sendRequest("workspace/symbol", { query: "parse" });
    const seconds = (performance.now() - began) / 1000;
    if (symbols.length === 0) throw new Error("the index is empty");
    const kept = (await weigh()) - before;

    const uri = `${rootUri}/new.mjs`;
    const textDocument = { uri, languageId: "javascript", version: 1, text: "export let a;" };
    await connection.sendNotification("textDocument/didOpen", { textDocument });
    const asked = performance.now();
    const position = { line: 0, character: 11 };
    await connection.sendRequest("textDocument/references", { textDocument: { uri }, position });
    return { seconds, kept, recheck: performance.now() - asked };
  } finally {
    child.kill();
    rmSync(folder, { recursive: true, force: true });
  }
}

function sizeOf(path: string): number {
  return statSync(join(ROOT, path)).size;
}
