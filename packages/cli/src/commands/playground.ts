import { watchFile } from "node:fs";
import { basename } from "node:path";
import { contentOf, plainFileAt } from "../files/read.js";
import { bundleGrammar, type GrammarBundle, watchGrammar } from "../playground/grammar.js";
import { servePlayground } from "../playground/server.js";
import { type Site, siteWith, type Subject, writeSite } from "../playground/site.js";
import { Catalogue } from "../project/catalogue.js";
import { isModulePath } from "../project/modules.js";
import { asFailure, Failure, Status } from "../status.js";
import { stdout } from "../terminal/output.js";

interface PlaygroundOptions {
  readonly language?: string;
  readonly port?: number;
  readonly build?: string;
}

/** The editor would crawl on more, and the text travels whole at every change of the grammar. */
const MAX_FILE_BYTES = 16 * 2 ** 20;
const POLL_MILLISECONDS = 200;

/** `whitebeam playground`. A user's grammar is only bundled here; it runs in the browser. */
export async function playground(
  path: string | undefined,
  { language, port = 0, build }: PlaygroundOptions,
): Promise<number> {
  const module = language !== undefined && isModulePath(language) ? language : undefined;
  const shipped =
    language === undefined || module
      ? undefined
      : (await new Catalogue([], (it) => it).named(language)).language.name;
  let file = path === undefined ? undefined : readFile(path);
  let grammar: GrammarBundle | undefined;

  if (build !== undefined) {
    grammar = module ? await bundleGrammar(module) : undefined;
    if (grammar?.error) throw new Failure("usage", `${module} can't be bundled`, grammar.error);
    writeSite(siteWith({ isLive: false, shipped, file }, grammar), build);
    await stdout.write(`Wrote the playground to ${build}\n`);
    return Status.clean;
  }

  const current = (): Site => siteWith({ isLive: true, shipped, file }, grammar);
  const server = await servePlayground(current(), port);
  if (module) {
    await watchGrammar(module, (bundle) => {
      grammar = bundle;
      server.replace(current());
    });
  }
  if (path !== undefined) {
    watchFile(path, { interval: POLL_MILLISECONDS }, () => {
      try {
        file = readFile(path);
        server.replace(current());
      } catch {
        // Some editors remove a file as they save it. The page keeps the text that it has.
      }
    });
  }
  await stdout.write(`The playground is at ${server.url}\nPress Ctrl-C to stop.\n`);
  return new Promise(() => {});
}

function readFile(path: string): Subject["file"] {
  const input = plainFileAt(path);
  if (!input) throw new Failure("usage", `${path}: there is no such file`);
  if (input.size > MAX_FILE_BYTES) {
    const limit = `${MAX_FILE_BYTES / 2 ** 20} MiB`;
    throw new Failure("too-large", `${path}: the playground takes files of up to ${limit}`);
  }
  try {
    return { name: basename(path), text: contentOf(input).text };
  } catch (error) {
    const { code, message } = asFailure(error);
    throw new Failure(code, `${path}: ${message}`);
  }
}
