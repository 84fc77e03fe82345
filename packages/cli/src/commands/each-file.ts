import { type Input, nameOf, openInput, STDIN } from "../files/read.js";
import { Pool } from "../isolation/pool.js";
import { isLarge } from "../isolation/run-task.js";
import type { OptionsOf, ResultOf } from "../isolation/tasks.js";
import type { Project } from "../project/project.js";
import { failureAt, type FileFailure } from "../status.js";
import type { Progress } from "../terminal/progress.js";

type Outcome<Result> = { readonly input: Input; readonly result: Result } | FileFailure;

/** Does a task on each file, and gives its result or its failure, in the order of the files. */
export async function* eachFile<Name extends "check" | "search">(
  task: Name,
  project: Project,
  files: readonly string[],
  options: OptionsOf<Name>,
  progress: Progress,
): AsyncIterableIterator<Outcome<ResultOf<Name>>> {
  const pool = new Pool(task, project, files, options, options.jobs);
  try {
    for (const [done, path] of files.entries()) {
      const name = nameOf(path, options.stdinFilename);
      try {
        // Better to fail now than after someone has typed the text.
        if (path === STDIN) await project.choose(name);
        const input = await openInput(path, options.stdinFilename);
        if (path !== STDIN) progress.show(done, name, isLarge(input));
        yield { input, result: await pool.run(input) };
      } catch (error) {
        yield failureAt(name, error);
      }
    }
  } finally {
    pool.close();
    progress.clear();
  }
}
