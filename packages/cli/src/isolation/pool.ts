import { setImmediate } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { type Input, plainFileAt } from "../files/read.js";
import { builtFile } from "../manifest.js";
import type { Project } from "../project/project.js";
import { Queue } from "./queue.js";
import { isLarge, runTask } from "./run-task.js";
import { attempt, type OptionsOf, type Request, type ResultOf, type TaskName } from "./tasks.js";

/** What the main thread has, so that deep nesting ends at about the same place. Node keeps 192 KB. */
const STACK_MB = (984 + 192) / 1024;

/** What a thread is started with. */
export interface Assignment extends Omit<Request, "input"> {
  readonly inputs: readonly Input[];
  readonly memory: Queue["memory"];
}

/**
 * Does a task on many files, which are asked for in order. Threads work ahead, and so does this one
 * while it waits. Tasks change nothing, so whatever fails on the way is just done again in its turn.
 */
export class Pool<Name extends TaskName> {
  readonly #inputs: readonly Input[];
  readonly #indexes: ReadonlyMap<string, number>;
  readonly #queue: Queue;
  readonly #workers: Worker[] = [];
  readonly #results = new Map<number, ResultOf<Name> | undefined>();
  #hasLostWorker = false;
  #wake = () => {};

  /** `jobs` counts this thread too. */
  constructor(
    private readonly name: Name,
    private readonly project: Project,
    paths: readonly string[],
    private readonly options: OptionsOf<Name>,
    jobs: number,
  ) {
    const files = jobs === 1 ? [] : paths.flatMap((it) => plainFileAt(it) ?? []);
    const threads = Math.min(jobs, files.length);
    const inputs = threads > 1 ? files.filter((it) => !isLarge(it, threads)) : [];
    this.#inputs = inputs;
    this.#indexes = new Map(inputs.map(({ path }, index) => [path, index]));
    this.#queue = new Queue(inputs.length);
    for (let count = 1; count < Math.min(threads, inputs.length); count++) {
      this.#start({ name, inputs, options, memory: this.#queue.memory });
    }
  }

  /** The result for the next file. */
  async run(input: Input): Promise<ResultOf<Name>> {
    const index = input.bytes ? undefined : this.#indexes.get(input.path);
    const result = index === undefined ? undefined : await this.#resultAt(index);
    return result ?? runTask(this.name, this.project, input, this.options);
  }

  /** Stops the threads. */
  close(): void {
    for (const worker of this.#workers) void worker.terminate();
  }

  async #resultAt(index: number): Promise<ResultOf<Name> | undefined> {
    const { name, options, project } = this;
    this.#queue.setTurn(index);
    while (!this.#results.has(index) && !this.#hasLostWorker) {
      const taken = this.#queue.take();
      if (taken === undefined) await new Promise<void>((resolve) => (this.#wake = resolve));
      else {
        const result = await attempt({ name, input: this.#inputs[taken]!, options }, project);
        this.#results.set(taken, result as ResultOf<Name> | undefined);
        // The other threads' messages come in through the event loop.
        await setImmediate();
      }
    }
    const result = this.#results.get(index);
    this.#results.delete(index);
    return result;
  }

  #start(workerData: Assignment): void {
    const worker = new Worker(builtFile("packages/cli/isolation/worker.js"), {
      workerData,
      resourceLimits: { stackSizeMb: STACK_MB },
    });
    worker.on("message", ([index, result]: [number, ResultOf<Name> | undefined]) => {
      this.#results.set(index, result);
      this.#wake();
    });
    // A user's module may not load in a thread, or may end it. An error is followed by the exit.
    worker.on("error", () => {});
    worker.on("exit", () => {
      this.#hasLostWorker = true;
      this.close();
      this.#wake();
    });
    this.#workers.push(worker);
  }
}
