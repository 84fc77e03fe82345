/** One line about whatever was thrown, fit for the editor's user. */
export function messageOf(error: unknown): string {
  if (error instanceof Error) return error.message;
  try {
    return typeof error === "object" ? JSON.stringify(error) : String(error);
  } catch {
    return "an object that is not an error was thrown";
  }
}

/** Sends what needs no answer. A client that has gone away, or refuses, is no fault of ours. */
export function quietly(send: () => Promise<unknown>): void {
  void new Promise((resolve) => resolve(send())).catch(() => {});
}
