import { listFiles, readText } from "../support/project.js";

/** The licences of installed packages, which must go wherever their code is copied. */
export function licensesOf(packages: readonly string[]): string {
  const notices = packages.toSorted().map((name) => {
    const [path] = listFiles(`node_modules/${name}`, /\/licen[cs]e[^/]*$/i);
    if (!path) throw new Error(`${name} has no licence file`);
    return `# ${name}\n\n${readText(path).trim()}\n`;
  });
  return notices.join("\n");
}
