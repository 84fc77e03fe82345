// Teaches `import` and `require` to run a user's TypeScript, and keeps track of what they have run.
import { realpathSync } from "node:fs";
import * as nodeModule from "node:module";
import { isAbsolute } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { MessageChannel, receiveMessageOnPort } from "node:worker_threads";
import { register as registerRequire } from "tsx/cjs/api";
import { register as registerImport } from "tsx/esm/api";
import { builtFile } from "../manifest.js";
import { isOwnName, isUsersFile, type LoaderState } from "./loader-state.js";

/** Node 20 has no public hooks for `require`, so tools such as tsx replace these. */
interface RequireInternals {
  _load(request: string, ...rest: unknown[]): unknown;
  _resolveFilename(...given: unknown[]): string;
}

/** Runs the user's modules. A process or thread needs only one. */
export class Loader {
  readonly #state: LoaderState = {
    ownFolder: fileURLToPath(builtFile("")),
    generation: new Int32Array(new SharedArrayBuffer(4)),
  };
  readonly #require = nodeModule.createRequire(builtFile("packages/cli/main.js"));
  readonly #channel = new MessageChannel();
  readonly #files = new Set<string>();

  constructor() {
    // What a user's code logs must not end up in a report, or in a fixed text.
    globalThis.console = new console.Console(process.stderr);
    const port = this.#channel.port2;
    // A named import would fail to link on the first releases of Node 20, which lack this.
    nodeModule.register(builtFile("packages/cli/project/hooks.js"), {
      data: { ...this.#state, port },
      transferList: [port],
    });
    // The later hooks ask the earlier, so tsx goes by the formats that ours choose.
    registerImport();
    nodeModule.register(builtFile("packages/cli/project/late-hooks.js"));
    this.#hookRequire();
  }

  /** The paths of the user's modules that have been asked for, whether or not they ran. */
  get files(): ReadonlySet<string> {
    for (let it; (it = receiveMessageOnPort(this.#channel.port1));) this.#files.add(it.message);
    return this.#files;
  }

  /** The exports of a module. Those of CommonJS are its default, unless it was compiled from ESM. */
  async import(path: string): Promise<Record<string, unknown>> {
    const exports = await import(pathToFileURL(path).href);
    const inner = exports.default;
    // Node finds only some names of a CommonJS module, by reading its text.
    const required = this.#require.cache[realpathSync(path)]?.exports;
    if (inner !== required || Object(inner) !== inner) return exports;
    return { default: inner, ...inner };
  }

  /** Makes each of the user's modules run again when it is next asked for. */
  forget(): void {
    Atomics.add(this.#state.generation, 0, 1);
    for (const path of this.files) Reflect.deleteProperty(this.#require.cache, path);
  }

  #hookRequire(): void {
    const internals = nodeModule.Module as unknown as RequireInternals;
    const loadNatively = this.#require.extensions[".js"];
    registerRequire();
    const { _load: load, _resolveFilename: resolveFilename } = internals;
    internals._resolveFilename = (...given) => {
      const path = resolveFilename.apply(internals, given);
      if (isAbsolute(path) && isUsersFile(path, this.#state)) this.#files.add(path);
      return path;
    };
    internals._load = (request, ...rest) => {
      if (!isOwnName(request)) return load.call(internals, request, ...rest);
      const path = this.#require.resolve(request);
      if (!path.endsWith(".js")) return load.call(internals, path, ...rest);
      if (!process.features.require_module) {
        throw new Error(`CommonJS needs Node 20.19 or 22.12 to load ${request}; use an ES module`);
      }
      // Node's own `require` shares an ES module with `import`, where tsx would compile a copy.
      const module = new nodeModule.Module(path);
      loadNatively(module, path);
      return module.exports;
    };
  }
}
