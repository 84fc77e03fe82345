import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { builtFile } from "../manifest.js";
import { Failure, reasonOf } from "../status.js";
import type { GrammarBundle } from "./grammar.js";

/** Every file of the playground, by its path. */
export type Site = ReadonlyMap<string, string | Uint8Array>;

/** What the command line asked for. The page reads it, in playground/src/subject.ts. */
export interface Subject {
  /** Whether a server will announce changes. */
  readonly isLive: boolean;
  /** The name of the shipped language to open. */
  readonly shipped: string | undefined;
  readonly file: { readonly name: string; readonly text: string } | undefined;
}

const SUBJECT = "playground.json";

let page: Site | undefined;

/** The prebuilt page, with a user's grammar and file. */
export function siteWith(subject: Subject, grammar: GrammarBundle | undefined): Site {
  const described = { ...subject, grammar: grammar && describe(grammar) };
  page ??= readPage();
  return new Map([...page, ...(grammar?.files ?? []), [SUBJECT, JSON.stringify(described)]]);
}

/** Writes a site to a folder that is new, empty, or holds an earlier playground. */
export function writeSite(site: Site, folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
    if (readdirSync(folder).length > 0 && !existsSync(join(folder, SUBJECT))) {
      throw new Error("the folder has other files in it; name a new or empty one");
    }
    for (const [name, content] of site) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), content);
    }
  } catch (error) {
    throw new Failure("unwritable", `${folder}: ${reasonOf(error)}`);
  }
}

/** A browser loads a module once for each address, so each version gets one of its own. */
function describe({ files, error }: GrammarBundle) {
  const hash = createHash("sha256");
  for (const content of files.values()) hash.update(content);
  return { version: hash.digest("hex").slice(0, 16), error };
}

function readPage(): Site {
  const folder = fileURLToPath(builtFile("playground"));
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return new Map(
    names
      .filter((name) => name.includes("."))
      .map((name) => [name.replaceAll(sep, "/"), readFileSync(join(folder, name))]),
  );
}
