import type { ProjectOptions } from "../project/project.js";
import type { ColorChoice } from "../terminal/output.js";

/** The flags of every command that reads files. */
export interface FileOptions extends ProjectOptions {
  readonly stdinFilename?: string;
  readonly color: ColorChoice;
  readonly exitZero?: boolean;
}

/** The flags of the commands that take folders. */
export interface FolderOptions extends FileOptions {
  readonly jobs: number;
}

/** How to draw code frames. The first process decides, as only it may see the terminal. */
export interface FrameOptions {
  readonly color: boolean;
  readonly width: number | undefined;
}
