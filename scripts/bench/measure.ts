import { setImmediate } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { Bench } from "tinybench";
import type { Session } from "./session.js";

setFlagsFromString("--expose-gc");
const gc: () => void = runInNewContext("gc");

const FULL = { warmupTime: 200, warmupIterations: 2, time: 300, iterations: 3 };
const QUICK = { warmupTime: 150, warmupIterations: 2, time: 200, iterations: 3 };

// Results are parked here so that the compiler can't drop the work that made them.
const kept: unknown[] = [];

/** Times a function after a warm-up, and gives the median in milliseconds. */
export async function medianTime(session: Session, work: () => unknown): Promise<number> {
  await collectGarbage();
  const bench = new Bench({ ...(session.quick ? QUICK : FULL), throws: true });
  const [task] = bench.add("work", () => void (kept[0] = work())).runSync();
  kept.length = 0;
  return task!.result!.latency.p50!;
}

/**
 * Gives the bytes that one result of `make` keeps alive: those that are freed by letting `copies`
 * of them go. Growth would also count new code, and whatever it holds of the last run.
 */
export async function retainedBytes(make: () => unknown, copies: number): Promise<number> {
  for (let copy = 0; copy < copies; copy++) kept.push(make());
  // What the engine holds of the last run must not be part of a counted copy.
  make();
  await collectGarbage();
  const held = await usedBytes();
  kept.length = 0;
  return (held - (await usedBytes())) / copies;
}

/** Gives the bytes of heap and array buffers that are reachable. */
export async function usedBytes(): Promise<number> {
  await collectGarbage();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** Frees all that is unreachable, so that one measurement doesn't pay for the one before. */
export async function collectGarbage(): Promise<void> {
  // Native finalizers run between turns of the event loop, and buffers are swept a collection late.
  gc();
  await setImmediate();
  gc();
}

/** Gives the sample below which a fraction of the samples lie, by nearest rank. */
export function percentile(samples: readonly number[], fraction: number): number {
  return samples.toSorted((a, b) => a - b)[Math.max(0, Math.ceil(fraction * samples.length) - 1)]!;
}
