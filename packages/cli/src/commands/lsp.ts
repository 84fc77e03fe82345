import { dirname, isAbsolute, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { serveStdio } from "whitebeam/lsp";
import { type IndexSelection, workspaceFiles } from "../files/workspace.js";
import { version } from "../manifest.js";
import { mergeSettings } from "../project/linters.js";
import type { Project, ProjectOptions } from "../project/project.js";
import { Projects } from "../project/projects.js";

/** `whitebeam lsp`. The server takes over the process, and ends it when the editor says so. */
export function lsp(options: ProjectOptions & { readonly lint: boolean }): Promise<never> {
  const projects = new Projects(options);
  let roots: string[] = [];
  const setRoots = (uris: readonly string[]) => {
    roots = uris.filter((it) => it.startsWith("file:")).map((it) => resolve(pathOf(it)));
    if (roots.length === 0) roots = [process.cwd()];
  };
  /** A document that lies in no folder, such as an untitled one, goes by the first root. */
  const folderOf = (path: string) => (isAbsolute(path) ? dirname(path) : roots[0]!);

  // A server outlives errors that should end any other command.
  process.removeAllListeners("uncaughtException");
  serveStdio({
    version,
    files: workspaceFiles(indexSelection(projects)),
    config: {
      load: (uri) => projects.load(folderOf(pathOf(uri))),
      invalidate(folders) {
        setRoots(folders);
        projects.invalidate();
      },
      watched: () => projects.watched(),
    },
    async languages({ workspaceFolders, rootUri }) {
      setRoots(workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []));
      const languages = [];
      for (const root of roots) {
        const project = await projectAt(projects, root);
        if (project) languages.push(...(await project.languages()));
      }
      return [...new Set(languages)];
    },
    choose({ uri, languageId }) {
      const path = pathOf(uri);
      const project = projects.at(folderOf(path));
      if (!project) return undefined;
      // A .js file takes JSX as it is, and must keep the rules that a config gives JavaScript.
      const isPlain = languageId === "javascriptreact" && /\.[cm]?js$/i.test(path);
      const support =
        project.languageOf(path, isPlain ? undefined : languageId) ?? project.chosen[0];
      return support && { support, entry: project.entryFor(support, path) };
    },
    lint({ uri, support }) {
      const path = pathOf(uri);
      const layers = projects.at(folderOf(path))?.settingsFor(path) ?? [];
      return options.lint && mergeSettings(support, layers);
    },
  });
  return new Promise(() => {});
}

/** A fault in a folder's config is left to be shown when one of its documents is open. */
async function projectAt(projects: Projects, folder: string): Promise<Project | undefined> {
  await projects.load(folder).catch(() => {});
  return projects.at(folder);
}

function indexSelection(projects: Projects): IndexSelection {
  const serials = new WeakMap<object, number>();
  let count = 0;
  return {
    ignoredIn: async (folder) => (await projectAt(projects, folder))?.ignored ?? [],
    async readingOf(path) {
      const project = await projectAt(projects, dirname(path));
      const support = project?.languageOf(path) ?? project?.chosen[0];
      if (!project || !support?.names || !(await project.claims(path))) return undefined;
      if (project.ignored.some((it) => it.test(path))) return undefined;
      // Shipped rules for names outlast a config, so changing one does not index everything anew.
      if (!serials.has(support.names)) serials.set(support.names, ++count);
      const reading = `${support.language.name} ${serials.get(support.names)}`;
      try {
        return `${reading} ${project.entryFor(support, path)}`;
      } catch {
        return reading;
      }
    },
  };
}

/** A document that is not a local file still has a name, which may tell its language. */
function pathOf(uri: string): string {
  try {
    return fileURLToPath(uri);
  } catch {
    return uri.replace(/^[^:/]*:|[?#].*$/gs, "");
  }
}
