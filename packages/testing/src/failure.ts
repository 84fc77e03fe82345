import { excerpt } from "./describe.js";

/** One thing that a check found wrong. */
export interface CheckFailure {
  /** The case, fixture or sample. */
  readonly name: string;
  readonly message: string;
  /** The text that was parsed. */
  readonly text: string;
}

const FAILURES_SHOWN = 5;

/** Thrown by a check of many texts. The message has the first few failures. */
export class CheckError extends Error {
  override readonly name = "CheckError";

  constructor(
    summary: string,
    readonly failures: readonly CheckFailure[],
  ) {
    const shown = failures.slice(0, FAILURES_SHOWN);
    const more = failures.length - shown.length;
    const parts = shown.map(({ name, message }) => `${excerpt(name, 200)}: ${message}`);
    super([summary, ...parts, ...(more > 0 ? [`and ${more} more`] : [])].join("\n\n"));
    // Test runners print an error's own fields, which would bury the message.
    Object.defineProperty(this, "failures", { enumerable: false });
  }
}

/** Runs one case, and turns what it throws into a failure. */
export function failureOf(name: string, text: string, run: () => void): CheckFailure | undefined {
  try {
    run();
    return undefined;
  } catch (error) {
    const isOurs = error instanceof Error && error.name === "Error";
    return { name, text, message: isOurs ? error.message : describeThrown(error) };
  }
}

/** With the top of its stack, which leads to the rule at fault. */
function describeThrown(error: unknown): string {
  const stack = error instanceof Error ? error.stack : undefined;
  const frames = stack?.split("\n").filter((line) => /^\s+at /.test(line)) ?? [];
  return [String(error), ...frames.slice(0, 6)].join("\n");
}
