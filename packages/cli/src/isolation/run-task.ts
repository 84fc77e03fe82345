import { totalmem } from "node:os";
import { getHeapStatistics } from "node:v8";
import type { Input } from "../files/read.js";
import { builtFile } from "../manifest.js";
import type { Project } from "../project/project.js";
import { Failure, type FileFailure, outOfMemory } from "../status.js";
import { stderr } from "../terminal/output.js";
import { type OptionsOf, perform, type Request, type ResultOf, type TaskName } from "./tasks.js";

/** More than any known text needs for each of its bytes, with lint rules that visit every token. */
const WORST_MEMORY_PER_BYTE = 1000;
const OUT_OF_MEMORY = /out of memory|allocation failed|invalid (size|array length)|bad_alloc/i;

// Asking the system takes longer than parsing a small file.
let heapLimit: number | undefined;
let memoryLimit: number | undefined;

/**
 * Does a task on one file. Node can't recover from a full heap, so a file that might fill it gets a
 * process of its own, whose death is then only that file's failure.
 */
export async function runTask<Name extends TaskName>(
  name: Name,
  project: Project,
  input: Input,
  options: OptionsOf<Name>,
): Promise<ResultOf<Name>> {
  const request = { name, input, options };
  const result = isLarge(input) ? performApart(request) : perform(request, project);
  return (await result) as ResultOf<Name>;
}

/** Whether a file could fill the heap, or its share of the memory among some threads. */
export function isLarge({ size }: Input, threads = 1): boolean {
  heapLimit ??= getHeapStatistics().heap_size_limit;
  return size * WORST_MEMORY_PER_BYTE > Math.min(heapLimit, allowedMemory() / threads);
}

/** The bytes that this process may have. */
function allowedMemory(): number {
  return (memoryLimit ??= Math.min(totalmem(), process.constrainedMemory() || Infinity));
}

async function performApart(request: Request): Promise<unknown> {
  const { fork } = await import("node:child_process");
  const child = fork(builtFile("packages/cli/isolation/child.js"), {
    serialization: "advanced",
    stdio: ["ignore", "inherit", "pipe", "ipc"],
  });
  let reply: { result?: unknown; failure?: FileFailure } | undefined;
  let said = "";
  child.stderr!.setEncoding("utf8").on("data", (text: string) => (said += text));
  child.on("message", (message: typeof reply) => (reply = message));
  // If this fails the child has died, and its end says why.
  child.send(request, () => {});

  // A run that is stopped must not go on in the background.
  const stop = (signal: NodeJS.Signals) => {
    child.kill(signal);
    process.kill(process.pid, signal);
  };
  process.once("SIGTERM", stop).once("SIGINT", stop);
  const end = await new Promise((resolve, reject) => {
    child.on("error", reject).on("close", (status, signal) => resolve(signal ?? status));
  }).finally(() => process.off("SIGTERM", stop).off("SIGINT", stop));

  if (!reply) {
    // The system kills a process that passes a container's limit.
    if (end === "SIGKILL" || OUT_OF_MEMORY.test(said)) throw outOfMemory();
    throw new Failure("crashed", `its process ended with ${end}`, said.trim() || undefined);
  }
  await stderr.write(said);
  const { result, failure } = reply;
  if (failure) throw new Failure(failure.code, failure.message, failure.detail);
  return result;
}
