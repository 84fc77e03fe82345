import type { Input } from "../files/read.js";
import type { Project, ProjectOptions } from "../project/project.js";

/** The work that is done on one file, by name. Options and results are plain data. */
const TASKS = {
  check: async () => (await import("../commands/check-file.js")).checkFile,
  search: async () => (await import("../commands/search-file.js")).searchFile,
  print: async () => (await import("../commands/print-file.js")).printFile,
};

/** The name of a task. */
export type TaskName = keyof typeof TASKS;

type Task<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;

/** What a task takes. */
export type OptionsOf<Name extends TaskName> = Parameters<Task<Name>>[2];

/** What a task gives. */
export type ResultOf<Name extends TaskName> = Awaited<ReturnType<Task<Name>>>;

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

/** Does a task ahead of its turn. If it fails there is no result, and it can fail again then. */
export function attempt(request: Request, project: Project): Promise<unknown> {
  return perform(request, project).catch(() => undefined);
}
