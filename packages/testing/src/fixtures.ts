import type { Language, Parse } from "whitebeam";
import { excerpt } from "./describe.js";
import { CheckError, type CheckFailure, failureOf } from "./failure.js";
import { expectInvariants } from "./invariants.js";
import { matchesPattern } from "./pattern.js";
import { dumpParse } from "./snapshot.js";

/** The options of `checkFixtures`. */
export interface FixtureOptions {
  /** Writes the snapshots that are missing or differ, and removes those whose fixture is gone. */
  readonly update?: boolean | undefined;
  /** The entry for every fixture. By default its ending decides. */
  readonly entry?: string | undefined;
  /** Makes the text of a snapshot. The default is `dumpParse`. */
  readonly print?: ((parse: Parse) => string) | undefined;
}

const SNAPSHOT = ".tree";
const ADVICE = "run with `update` set if that is right";

/**
 * Parses each of a language's files below a folder, and compares its tree and diagnostics with the
 * snapshot beside it, `NAME.tree`. Rejects with a `CheckError` if any differs, is missing or is left
 * over. The folder is a path or a `file:` URL.
 */
export async function checkFixtures(
  language: Language,
  folder: string | { readonly href: string },
  options: FixtureOptions = {},
): Promise<{ readonly checked: number; readonly updated: readonly string[] }> {
  const { update = false, entry, print = dumpParse } = options;
  // Loaded late, so that the rest of the kit also runs in a browser.
  const { openFolder } = await import("./folder.js");
  const files = await openFolder(folder);
  const names = new Set(files.names);
  const fixtures = files.names.filter((name) => isFixture(language, name));
  if (fixtures.length === 0) throw new Error(`${files.path} has no ${language.name} files`);

  const failures: CheckFailure[] = [];
  const updated: string[] = [];
  for (const name of fixtures) {
    const text = await files.read(name);
    const snapshot = name + SNAPSHOT;
    // git may have changed a snapshot's line ends. Those of the fixture are escaped in it.
    const expected = names.has(snapshot)
      ? (await files.read(snapshot)).replace(/^\ufeff|\r/g, "")
      : undefined;
    let actual = expected;
    const failure = failureOf(name, text, () => {
      const parse = language.parse(text, { entry: entry ?? entryFor(language, name) });
      expectInvariants(parse);
      actual = `${print(parse)}\n`;
      if (!update && actual !== expected) throw new Error(describeChange(actual, expected));
    });
    if (failure) failures.push(failure);
    else if (actual !== expected) updated.push(await files.write(snapshot, actual!));
  }

  for (const name of files.names.filter((it) => it.endsWith(SNAPSHOT))) {
    const fixture = name.slice(0, -SNAPSHOT.length);
    if (names.has(fixture) || !isFixture(language, fixture)) continue;
    if (update) updated.push(await files.remove(name));
    else failures.push({ name, text: "", message: `its fixture is gone; ${ADVICE}` });
  }
  if (failures.length > 0) throw new CheckError(`the fixtures in ${files.path} failed`, failures);
  return { checked: fixtures.length, updated };
}

function isFixture({ extensions, fileNames }: Language, name: string): boolean {
  if (name.endsWith(SNAPSHOT)) return false;
  const patterns = [...extensions.map((it) => `*${it}`), ...fileNames.map((it) => `*/${it}`)];
  const path = `/${name.toLowerCase()}`;
  return patterns.length === 0 || patterns.some((it) => matchesPattern(path, it.toLowerCase()));
}

function entryFor({ entryByExtension }: Language, name: string): string | undefined {
  const hasEnding = ([ending]: [string, string]) =>
    name.toLowerCase().endsWith(ending.toLowerCase());
  return Object.entries(entryByExtension).find(hasEnding)?.[1];
}

function describeChange(actual: string, expected: string | undefined): string {
  if (expected === undefined) return "it has no snapshot; run with `update` set to write one";
  const [now, before] = [actual.split("\n"), expected.split("\n")];
  let line = 0;
  while (now[line] === before[line]) line++;
  const show = (sign: string, lines: string[], from: number, to: number) =>
    lines.slice(Math.max(0, from), to).map((it) => `${sign} ${excerpt(it, 200)}`);
  return [
    `it differs from line ${line + 1} of its snapshot; ${ADVICE}`,
    ...show(" ", now, line - 3, line),
    ...show("-", before, line, line + 3),
    ...show("+", now, line, line + 3),
  ].join("\n");
}
