import { inspect } from "node:util";

/** One line about whatever was thrown, fit for the editor's user. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : inspect(error);
}

/** Sends what needs no answer. A client that has gone away, or refuses, is no fault of ours. */
export function quietly(send: () => Promise<unknown>): void {
  void new Promise((resolve) => resolve(send())).catch(() => {});
}
