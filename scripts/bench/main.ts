import { availableParallelism, cpus, totalmem } from "node:os";
import { basename } from "node:path";
import { InvalidArgumentError } from "commander";
import { script } from "../support/command.js";
import { listFiles } from "../support/project.js";
import { Session, type Suite } from "./session.js";

const known = listFiles("scripts/bench/suites", /\.ts$/).map((path) => basename(path, ".ts"));
const command = script("bench", "Measure the built package beside other parsers.")
  .argument("[suite...]", `any of ${known.join(", ")} (default: all)`)
  .option(
    "--only <patterns>",
    "keep just the inputs, peers or measures whose whole name matches one of these " +
      "comma-separated regular expressions, as in --only parse,lezer,minified",
    addPatterns,
  )
  .option("--quick", "take fewer samples")
  .parse();

const unknown = command.args.find((name) => !known.includes(name));
if (unknown) command.error(`error: unknown suite "${unknown}"; there are ${known.join(", ")}`);

const session = new Session(command.opts());
console.log(
  `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ` +
    `${Math.round(totalmem() / 2 ** 30)} GiB, ${process.platform} ${process.arch}, ` +
    `Node ${process.versions.node}${session.quick ? "; a quick run, with few samples" : ""}.`,
);
for (const name of command.args.length > 0 ? command.args : known) {
  console.log(`\n## ${name}\n`);
  const suite: Suite = await import(`./suites/${name}.js`);
  await suite.run(session);
}

const unused = session.unusedPatterns();
if (unused.length > 0) command.error(`\nerror: --only ${unused.join(",")} matched nothing`);

function addPatterns(value: string, earlier: string[] = []): string[] {
  const patterns = value.split(",");
  try {
    for (const pattern of patterns) new RegExp(pattern);
  } catch (error) {
    throw new InvalidArgumentError((error as Error).message);
  }
  return [...earlier, ...patterns];
}
