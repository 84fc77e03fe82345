import { nameOf, openInput, STDIN } from "../files/read.js";
import { runTask } from "../isolation/run-task.js";
import { Project } from "../project/project.js";
import { failureAt, Status } from "../status.js";
import { complain, stderr, stdout } from "../terminal/output.js";
import type { PrintOptions } from "./print-file.js";

/** `whitebeam parse`, `tokens` and `highlight`, which each print one file. */
export async function print(path: string, options: PrintOptions): Promise<number> {
  const project = await Project.open(options);
  const name = nameOf(path, options.stdinFilename);
  try {
    // Better to fail now than after someone has typed the text.
    if (path === STDIN) await project.choose(name);
    const input = await openInput(path, options.stdinFilename);
    const frames = { color: stderr.hasColor(options.color), width: stderr.frameWidth };
    const { hasErrors, messages } = await runTask("print", project, input, { ...options, frames });
    if (!stdout.isClosed) await stderr.write(messages);
    return hasErrors && !options.exitZero ? Status.errors : Status.clean;
  } catch (error) {
    await complain(failureAt(name, error));
    return Status.failed;
  }
}
