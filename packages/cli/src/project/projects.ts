import { basename, dirname, resolve } from "node:path";
import { stampOf } from "../files/paths.js";
import { Failure } from "../status.js";
import { findConfig } from "./config-file.js";
import { checkSettings } from "./linters.js";
import { forgetModules, importedFiles } from "./modules.js";
import { Project, type ProjectOptions } from "./project.js";

/** How long a config may take to load, in milliseconds. The editor's messages wait meanwhile. */
const PATIENCE = 30_000;

/** The path of a config, or false for none. */
type Source = string | false;

/** The project of each file, for a server that outlives changes to configs and grammars. */
export class Projects {
  readonly #sources = new Map<string, Source>();
  readonly #opened = new Map<Source, Promise<Project>>();
  readonly #failed = new Set<Source>();
  /** A config is broken for much of the time that it is edited, and then this stands in. */
  readonly #lastGood = new Map<Source, Project>();
  readonly #byFolder = new Map<string, Project | undefined>();
  /** The configs and modules that the projects were made from. */
  readonly #stamps = new Map<string, string | undefined>();

  constructor(private readonly options: ProjectOptions) {}

  /** The project that `load` last found for a folder. */
  at(folder: string): Project | undefined {
    return this.#byFolder.get(folder);
  }

  /** Finds a folder's project. If that throws, the best that can be had takes its place. */
  async load(folder: string): Promise<void> {
    let source: Source | undefined;
    try {
      source = this.#sourceFor(folder);
      this.#byFolder.set(folder, await this.#open(source));
    } catch (error) {
      const earlier = source === undefined ? this.at(folder) : this.#lastGood.get(source);
      const bare = () => this.#open(false).catch(() => this.#lastGood.get(false));
      this.#byFolder.set(folder, earlier ?? (await bare()));
      throw error;
    }
  }

  /** Forgets whatever a change on disk may have outdated. */
  invalidate(): void {
    this.#sources.clear();
    for (const project of this.#lastGood.values()) project.forgetManifests();
    const hasChanged = [...this.#stamps].some(([path, stamp]) => stampOf(path) !== stamp);
    if (hasChanged || this.#failed.size > 0) forgetModules();
    // A failure may be for want of a file, which has no stamp, so it is always tried again.
    for (const source of hasChanged ? this.#opened.keys() : this.#failed) {
      this.#opened.delete(source);
    }
    this.#failed.clear();
    if (hasChanged) for (const path of this.#stamps.keys()) this.#stamps.set(path, stampOf(path));
  }

  /** Glob patterns that match all files on which a project depends. */
  watched(): string[] {
    const names = Array.from(this.#stamps.keys(), (it) => basename(it).replace(/[*[\]{}]/g, "?"));
    return ["whitebeam.config.*", "package.json", ...names].map((name) => `**/${name}`);
  }

  #sourceFor(folder: string): Source {
    if (!this.#sources.has(folder)) {
      // A look into a dependency should not run its config.
      const inside = /^.*?[/\\]node_modules(?=[/\\]|$)/.exec(folder)?.[0];
      const path = this.options.config ?? findConfig(inside ? dirname(inside) : folder);
      this.#sources.set(folder, path ? resolve(path) : false);
    }
    return this.#sources.get(folder)!;
  }

  #open(source: Source): Promise<Project> {
    if (!this.#opened.has(source)) this.#opened.set(source, this.#openAfresh(source));
    return this.#opened.get(source)!;
  }

  async #openAfresh(config: Source): Promise<Project> {
    if (config) this.#note(config);
    try {
      const project = await inTime(openWhole({ ...this.options, config }), config || "a grammar");
      this.#lastGood.set(config, project);
      return project;
    } catch (error) {
      this.#failed.add(config);
      throw error;
    } finally {
      for (const path of importedFiles()) this.#note(path);
    }
  }

  #note(path: string): void {
    if (!this.#stamps.has(path)) this.#stamps.set(path, stampOf(path));
  }
}

async function openWhole(options: ProjectOptions): Promise<Project> {
  const project = await Project.open(options);
  await checkSettings(project);
  await project.languages();
  return project;
}

function inTime<Result>(loading: Promise<Result>, what: string): Promise<Result> {
  return new Promise((resolve, reject) => {
    const message = `${what} has not loaded after ${PATIENCE / 1000} seconds`;
    const timer = setTimeout(() => reject(new Failure("usage", message)), PATIENCE);
    loading.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
