import { spawnSync } from "node:child_process";

/** Runs a program in a folder and gives its output. Throws, with that output, on another status. */
export function run(cwd: string, [program, ...args]: [string, ...string[]], status = 0): string {
  const result = spawnSync(program, args, { cwd, encoding: "utf8", maxBuffer: Infinity });
  if (result.error) throw result.error;
  if (result.status === status) return result.stdout;
  throw new Error(
    `\`${program} ${args.join(" ")}\` ended with ${result.status ?? result.signal}, not ${status}\n` +
      `${result.stdout}${result.stderr}`,
  );
}
