import { escapeUnprintable } from "#syntax";
import type { LanguageSupport } from "whitebeam/ide";
import { checkSettings, mergeSettings } from "../project/linters.js";
import { Project, type ProjectOptions } from "../project/project.js";
import { Status } from "../status.js";
import { stdout } from "../terminal/output.js";

/** `whitebeam languages`. */
export async function languages(options: ProjectOptions): Promise<number> {
  const project = await Project.open(options);
  await checkSettings(project);
  const supports = await project.languages();
  await stdout.write(supports.map((support) => describe(support, project)).join("\n"));
  return Status.clean;
}

function describe(support: LanguageSupport, { file }: Project): string {
  const { language, rules = [] } = support;
  const settings = mergeSettings(support, [file.config]).rules!;
  const width = Math.max(...rules.map(({ name }) => name.length));
  const lines = [
    language.name,
    `  files    ${[...language.extensions.map((it) => `*${it}`), ...language.fileNames].join(" ")}`,
    `  entries  ${language.entries.join(" ")}`,
    ...rules.map(({ name, severity = "warning", description }, index) => {
      const [level] = [Object.hasOwn(settings, name) ? settings[name] : severity].flat();
      const columns = [name.padEnd(width), String(level).padEnd(7), description];
      return `  ${index === 0 ? "rules" : "     "}    ${columns.join("  ")}`;
    }),
  ];
  return `${lines.map(escapeUnprintable).join("\n")}\n`;
}
