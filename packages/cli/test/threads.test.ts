import { describe, expect, test } from "vitest";
import { Queue } from "../src/isolation/queue.js";
import { sandbox } from "./sandbox.js";

/**
 * A config whose rule does something for each file in another thread. The main thread waits until
 * that has happened, as it would be done with these few files before another had started.
 */
const inThread = (action: string, atLoad = "") => `import { jsonSupport } from "whitebeam/json";
  import { existsSync, writeFileSync } from "node:fs";
  import { isMainThread } from "node:worker_threads";
  const begin = () => writeFileSync("begun", "");
  if (!isMainThread) { ${atLoad} }
  const create = ({ parse }) => {
    if (parse.text === "0") throw new Error("a bug in the rule");
    if (!isMainThread) { begin(); ${action} }
    else while (process.argv.at(-1) !== "1" && !existsSync("begun"));
  };
  const rules = [...jsonSupport.rules, { name: "meet", description: "", create }];
  export default { languages: [{ ...jsonSupport, rules }] };`;

const TEXTS = ["[]", "{a: 1}", '{"a": 1, "a": 2}', "0", Buffer.from([0x22, 0xe9, 0x22])];
const FILES = Object.fromEntries(
  Array.from({ length: 40 }, (_, at) => [`data/${at}.json`, TEXTS[at % TEXTS.length]!]),
);

describe("--jobs", () => {
  async function outcome(config: string, flags: string) {
    const { run, read, root } = sandbox({ ...FILES, "whitebeam.config.mjs": config });
    const { stderr, ...rest } = await run(`check data gone.json --fix --syntax-fixes ${flags}`);
    return { ...rest, stderr: stderr.replaceAll(root, ""), files: Object.keys(FILES).map(read) };
  }
  let alone: ReturnType<typeof outcome> | undefined;

  test.each([
    ["with threads", inThread("")],
    ["if a thread ends in the middle of a file", inThread("process.exit(0)")],
    ["if the config does not load in a thread", inThread("", "begin(); process.chdir('.')")],
  ])("output, failures and fixes are the same %s", async (_, config) => {
    const expected = await (alone ??= outcome(config, "--jobs 1"));
    expect(expected.stdout).toContain("Checked 32 files: 8 errors, 8 warnings. Fixed 8 problems.");
    expect(await outcome(config, "--jobs 2")).toEqual(expected);
  });

  test.each(["0", "x", "65"])("%s is refused", async (count) => {
    const stderr = expect.stringContaining("from 1 to 64");
    expect(await sandbox().run(`check . -j ${count}`)).toMatchObject({ status: 2, stderr });
  });
});

test("a queue gives each file once, and none too far ahead of its turn", () => {
  const mine = new Queue(300);
  const theirs = new Queue(300, mine.memory);
  expect([mine.take(), theirs.takeOrWait(), mine.take()]).toEqual([0, 1, 2]);
  while (mine.take() !== undefined);
  mine.setTurn(1);
  expect([theirs.take(), theirs.take()]).toEqual([256, undefined]);
  mine.setTurn(299);
  while (mine.take() !== undefined);
  expect(theirs.takeOrWait()).toBeUndefined();
});
