// A thread of a `Pool`.
import { parentPort, workerData } from "node:worker_threads";
import { Project } from "../project/project.js";
import type { Assignment } from "./pool.js";
import { Queue } from "./queue.js";
import { attempt } from "./tasks.js";

const { name, inputs, options, memory } = workerData as Assignment;
const project = await Project.open(options);
// Staying alive lets the pool take any end of this thread for a loss.
parentPort!.on("message", () => {});
const queue = new Queue(inputs.length, memory);
for (let index; (index = queue.takeOrWait()) !== undefined;) {
  parentPort!.postMessage([
    index,
    await attempt({ name, input: inputs[index]!, options }, project),
  ]);
}
