/** Why bytes could not be loaded as a parse. */
export type DeserializeErrorCode =
  "not-a-parse" | "truncated" | "corrupt" | "other-version" | "other-grammar";

/** What `deserializeParse` throws for bytes that it cannot load. A cache can treat it as a miss. */
export class DeserializeError extends Error {
  override readonly name = "DeserializeError";

  constructor(
    readonly code: DeserializeErrorCode,
    message: string,
  ) {
    super(message);
  }
}

/** The error for bytes that break the format's rules. */
export function corrupt(problem: string): DeserializeError {
  return new DeserializeError("corrupt", `the serialized parse is corrupt: ${problem}`);
}
