import { once } from "node:events";
import { existsSync } from "node:fs";
import { type IncomingMessage, request, type RequestOptions } from "node:http";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { GRAMMAR, sandbox } from "./sandbox.js";

test("it serves the page, the grammar and the file, to its own host names, and nothing else", async () => {
  const { start, run } = sandbox({ ...GRAMMAR, "a.names": "a;", "notes.txt": "private" });
  const child = start("playground -l ./grammar.ts a.names");
  onTestFinished(() => void child.kill());
  const { hostname, port } = new URL(/http:\S+/.exec(`${await once(child.stdout, "data")}`)![0]);
  expect(hostname).toBe("127.0.0.1");
  const ask = async (path: string, options?: RequestOptions) => {
    const sent = request({ hostname, port, path, ...options }).end();
    const [response] = (await once(sent, "response")) as [IncomingMessage];
    return response.statusCode === 200 ? text(response) : response.resume().statusCode;
  };

  expect(await ask("/")).toContain("<title>Whitebeam playground</title>");
  expect(await ask("/grammar.js?1")).toContain('from "./whitebeam.js"');
  expect(await ask("/playground.json")).toContain('{"name":"a.names","text":"a;"}');
  for (const path of ["/notes.txt", "/grammar.ts", "/../chunks/core.js", "/%2e%2e/", "/%"]) {
    expect(await ask(path)).toBe(404);
  }
  expect(await ask("/", { headers: { host: `localhost:${port}` } })).toContain("<title>");
  expect(await ask("/", { headers: { host: `localhost.example:${port}` } })).toBe(403);
  expect(await ask("/", { method: "PUT" })).toBe(405);
  expect((await run(`playground --port ${port}`)).stderr).toContain("address already in use");
});

test("a static site replaces an earlier one, but no other files", async () => {
  const { run, read } = sandbox({ "a.json": "1", "mine/index.html": "mine" });
  expect((await run("playground --build site")).status).toBe(0);
  expect((await run("playground a.json --build site")).status).toBe(0);
  expect(JSON.parse(`${read("site/playground.json")}`)).toMatchObject({ file: { text: "1" } });
  expect((await run("playground --build mine")).stderr).toContain("has other files");
  expect(`${read("mine/index.html")}`).toBe("mine");
});

test.each([
  ["missing.json", "missing.json: there is no such file"],
  ["-l ./missing.ts", "no such file"],
  ["-l cobol", "there is no language `cobol`"],
  ["-l ./broken.mjs", "broken.mjs:1:6"],
  ["-l ./server.mjs", "the playground has no whitebeam/lsp"],
])("`playground %s` writes nothing, and says why", async (args, reason) => {
  const { run, path } = sandbox({
    "broken.mjs": "let = ;",
    "server.mjs": 'import "whitebeam/lsp";',
  });
  const { status, stderr } = await run(`playground ${args} --build site`);
  expect([status, existsSync(path("site"))]).toEqual([2, false]);
  expect(stderr).toContain(reason);
});
