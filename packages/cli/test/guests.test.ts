import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { sandbox } from "./sandbox.js";

const example = (name: string) =>
  JSON.stringify(fileURLToPath(new URL(`../../../examples/html/${name}.ts`, import.meta.url)));
const PAGE = `<p>log(0)</p>
<script type="module">log(await a); debugger;</script>
<script type="application/json">{"a": 1, "a": 2}</script>
<script>f(1 2)</script>
`;
const { run, json, read } = sandbox({
  "whitebeam.config.mjs": `import { htmlSupport } from ${example("support")};
import { taggedTemplates } from ${example("templates")};
export default {
  languages: [htmlSupport, taggedTemplates],
  rules: { "no-debugger": "off", "no-duplicate-keys": "error" },
  patternRules: [
    { name: "no-log", language: "javascript", pattern: "log($A)", message: "m", fix: "trace($A)" },
  ],
};`,
  "fix.html": PAGE,
  "page.html": PAGE,
  "holes.js": "html`<script>log(1); log(${a})</script>`; log(html`<script>log(2)</script>`);\n",
});

test.concurrent("check applies the config to scripts, and fixes them", async () => {
  const { files } = await json("check fix.html --fix");
  expect(files[0].diagnostics.map(({ code, severity }) => `${severity} ${code}`)).toEqual([
    "error no-duplicate-keys",
    "error missing-token",
  ]);
  expect(String(read("fix.html"))).toBe(PAGE.replace("log(await", "trace(await"));
});

test.concurrent("search finds and rewrites code in guests, but never a hole", async () => {
  const { files } = await json("search log($A) page.html holes.js --rewrite say($A) --write");
  const found = files.map(({ matches }) =>
    matches.map((it) => it.skipped?.code ?? it.captures.A.text),
  );
  expect(found.flat().sort()).toEqual(["1", "await a", "html`<script>log(2)</script>`", "overlap"]);
  expect(String(read("page.html"))).toBe(PAGE.replace("log(await", "say(await"));
  expect(String(read("holes.js"))).toBe(
    "html`<script>say(1); log(${a})</script>`; say(html`<script>log(2)</script>`);\n",
  );
});

test.concurrent("highlight styles scripts by their own languages", async () => {
  const { stdout } = await run("highlight page.html --html");
  expect(stdout).toContain('<span class="wb-keyword">debugger</span>');
  expect(stdout).toMatch(/<span class="wb-property[^>]*>&quot;a&quot;<\/span>/);
});
