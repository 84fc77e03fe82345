import { expect, test } from "vitest";
import { sandbox } from "./sandbox.js";

const ELEMENT = "const e = <a href={u} />;\n";
const TYPED = 'import a from "a";\nexport const b: B<C> = <B<C>>a;\n';

test.each([undefined, "module", "commonjs"])(
  "each ending finds its language, in %s",
  async (type) => {
    const { root, json } = sandbox({
      "package.json": JSON.stringify({ type }),
      ...{ "a.js": ELEMENT, "b.mjs": ELEMENT, "c.cjs": ELEMENT, "d.jsx": `export ${ELEMENT}` },
      ...{ "e.TS": TYPED, "f.mts": TYPED, "g.cts": TYPED, "h.d.TS": "export const a: number;" },
      "i.tsx": "export const e: E = <A<T> />;",
    });
    const { files, summary } = await json(`check ${root}`);
    expect(files.map(({ language }: { language: string }) => language).join(" ")).toBe(
      "javascript javascript javascript jsx typescript typescript typescript typescript tsx json",
    );
    expect(summary.errors).toBe(0);
  },
);

test("JavaScript that is asked for by name has no JSX", async () => {
  const { run } = sandbox({ "a.js": ELEMENT });
  expect((await run("check a.js -l javascript")).status).toBe(1);
});

test("a rule that a config adds to JavaScript reaches a .js file with JSX", async () => {
  const { json } = sandbox({
    "a.js": "f(<a b={g()} />);",
    "whitebeam.config.mjs": `
      import { javascriptSupport, javascriptViews } from "whitebeam/javascript";
      const create = ({ on, report }) =>
        on(javascriptViews.CallExpression, (at) => report({ at, message: at.callee.text }));
      const rules = [{ name: "no-calls", description: "", create }];
      export default { languages: [{ ...javascriptSupport, rules }] };`,
  });
  const [{ language, diagnostics }] = (await json("check a.js")).files;
  expect(language).toBe("javascript");
  expect(diagnostics).toMatchObject([{ message: "f" }, { message: "g" }]);
});
