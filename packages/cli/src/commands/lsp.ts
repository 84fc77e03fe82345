import { fileURLToPath } from "node:url";
import { serveStdio } from "whitebeam/lsp";
import type { Selection } from "../files/find.js";
import { workspaceFiles } from "../files/workspace.js";
import { version } from "../manifest.js";
import { checkSettings, mergeSettings } from "../project/linters.js";
import { Project, type ProjectOptions } from "../project/project.js";

/** `whitebeam lsp`. The server takes over the process, and ends it when the editor says so. */
export function lsp(options: ProjectOptions & { readonly lint: boolean }): Promise<never> {
  let project: Project | undefined;
  const open = async (flags: ProjectOptions, folder: string | undefined) => {
    const opened = await Project.open(flags, folder);
    await checkSettings(opened);
    const languages = await opened.languages();
    project = opened;
    return languages;
  };
  const selection = (opened: Project): Selection => ({
    ignored: opened.ignored,
    async claims(path) {
      const support = opened.languageOf(path) ?? opened.chosen[0];
      return support?.names !== undefined && (await opened.claims(path));
    },
  });

  // A server outlives errors that should end any other command.
  process.removeAllListeners("uncaughtException");
  serveStdio({
    version,
    files: workspaceFiles(() => project && selection(project)),
    async languages({ workspaceFolders, rootUri }) {
      const root = workspaceFolders?.[0]?.uri ?? rootUri;
      const folder = root?.startsWith("file:") ? pathOf(root) : undefined;
      try {
        return await open(options, folder);
      } catch (error) {
        // The editor shows the error, and a slip in the config should not cost all other help.
        await open({ ...options, config: false }, folder).catch(() => {});
        throw error;
      }
    },
    choose({ uri, languageId }) {
      if (!project) return undefined;
      const path = pathOf(uri);
      // A .js file takes JSX as it is, and must keep the rules that a config gives JavaScript.
      const isPlain = languageId === "javascriptreact" && /\.[cm]?js$/i.test(path);
      const support =
        project.languageOf(path, isPlain ? undefined : languageId) ?? project.chosen[0];
      return support && { support, entry: project.entryFor(support, path) };
    },
    lint: ({ uri, support }) =>
      options.lint && mergeSettings(support, project!.settingsFor(pathOf(uri))),
  });
  return new Promise(() => {});
}

/** A document that is not a local file still has a name, which may tell its language. */
function pathOf(uri: string): string {
  try {
    return fileURLToPath(uri);
  } catch {
    return uri.replace(/^[^:/]*:|[?#].*$/gs, "");
  }
}
