/** Keeps the editor's messages in order while one of them waits, as for a config to load. */
export class Turns {
  #last: Promise<unknown> | undefined;

  /** Runs a step once the held ones are done, which is at once if there are none. */
  take<Result>(step: () => Result): Result | Promise<Awaited<Result>> {
    return this.#last ? (this.#last.then(step) as Promise<Awaited<Result>>) : step();
  }

  /** As `take`, but later steps wait until this one has settled. */
  hold(step: () => Promise<void>): Promise<void> {
    const done = this.take(step);
    const last = (this.#last = done.catch(() => {}));
    // This is the first to hear of it, and the steps that wait follow before any new message.
    void last.then(() => {
      if (this.#last === last) this.#last = undefined;
    });
    return done;
  }
}
