import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { packageRoot } from "../../manifest.js";

/** What differs from one new project to another. */
export interface TemplateValues {
  readonly name: string;
  readonly publisher: string | undefined;
  /** Where npm is to get Whitebeam. */
  readonly whitebeam: string;
}

/** The template is a working project of this name, so that it can be checked as it stands. */
const PLACEHOLDER = "mylang";

/** The texts of a new project's files, by their paths in it. */
export function fillTemplate({ name, publisher, whitebeam }: TemplateValues): Map<string, string> {
  const template = join(packageRoot, "templates/project");
  const rename = (text: string) => text.replaceAll(PLACEHOLDER, name);
  const files = new Map<string, string>();
  for (const path of filesIn(template)) {
    // A file that npm or Node would act on where it lies, such as .gitignore, starts with `_`.
    files.set(rename(path.replace(/^_/, "")), rename(readFileSync(join(template, path), "utf8")));
  }

  const manifest = JSON.parse(files.get("package.json")!);
  manifest.publisher = publisher ?? manifest.publisher;
  manifest.dependencies.whitebeam = whitebeam;
  return files.set("package.json", `${JSON.stringify(manifest, undefined, 2)}\n`);
}

function filesIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory()
      ? filesIn(join(folder, entry.name)).map((path) => `${entry.name}/${path}`)
      : [entry.name],
  );
}
