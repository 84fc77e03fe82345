/** How many files may be done ahead of their turn. Their results wait in memory. */
const MOST_AHEAD = 256;
const [NEXT, TURN] = [0, 1];

/** Hands out the numbers of some files, each once, to all threads that share its memory. */
export class Queue {
  constructor(
    private readonly length: number,
    readonly memory = new Int32Array(new SharedArrayBuffer(8)),
  ) {}

  /** The first file that nobody has taken, unless there is none or it is too far ahead. */
  take(): number | undefined {
    for (;;) {
      const next = Atomics.load(this.memory, NEXT);
      if (next >= Math.min(this.length, Atomics.load(this.memory, TURN) + MOST_AHEAD)) return;
      if (Atomics.compareExchange(this.memory, NEXT, next, next + 1) === next) return next;
    }
  }

  /** As `take`, but blocks this thread while the next file is too far ahead. */
  takeOrWait(): number | undefined {
    for (;;) {
      const turn = Atomics.load(this.memory, TURN);
      const taken = this.take();
      if (taken !== undefined || Atomics.load(this.memory, NEXT) >= this.length) return taken;
      Atomics.wait(this.memory, TURN, turn);
    }
  }

  /** Says whose result is wanted now. */
  setTurn(turn: number): void {
    Atomics.store(this.memory, TURN, turn);
    Atomics.notify(this.memory, TURN);
  }
}
