// The command line, which on SIGUSR2 prints the bytes that it holds after a full collection.
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

setFlagsFromString("--expose-gc");
const collect = runInNewContext("gc");
process.on("SIGUSR2", () => {
  collect();
  collect();
  const { heapUsed, external } = process.memoryUsage();
  process.stderr.write(`${heapUsed + external}\n`);
});
await import(new URL("../../../dist/packages/cli/main.js", import.meta.url).href);
