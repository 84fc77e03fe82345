import type { Input } from "../files/read.js";
import type { Project, ProjectOptions } from "../project/project.js";

/** The work that is done on one file, by name. Options and results are plain data. */
const TASKS = {
  check: async () => (await import("../commands/check-file.js")).checkFile,
  print: async () => (await import("../commands/print-file.js")).printFile,
};

/** The name of a task. */
export type TaskName = keyof typeof TASKS;

/** The function that does a task. */
export type Task<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;

/** A task, as another process is given it. */
export interface Request {
  readonly name: TaskName;
  readonly input: Input;
  readonly options: ProjectOptions;
}

/** Does a task in this process. */
export async function perform({ name, input, options }: Request, project: Project) {
  const task = await TASKS[name]();
  return task(project, input, options as never);
}
