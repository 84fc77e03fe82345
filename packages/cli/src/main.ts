#!/usr/bin/env node
import { run } from "./program.js";
import { asFailure, Status } from "./status.js";
import { complain } from "./terminal/output.js";

// A user's module can throw from anywhere. Node would then exit with 1, which means "errors found".
process.on("uncaughtException", (error) => {
  void complain(asFailure(error)).then(() => process.exit(Status.failed));
});

process.exitCode = await run(process.argv.slice(2));
// A user's module may have left a timer or a watcher. Empty writes wait for those before them.
process.stdout.write("", () => process.stderr.write("", () => process.exit()));
