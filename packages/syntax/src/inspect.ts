// What `console.log` shows under Node.
import { dumpTree } from "./dump.js";
import type { SyntaxElement, TextRange } from "./elements.js";

export { dumpGreenToken as inspectToken } from "./dump.js";

/** A tree's dump, followed by a line for each of its problems. */
export function inspectTree(
  element: SyntaxElement,
  problems: readonly (TextRange & { code: string; message: string })[] = [],
): string {
  const lines = problems.map((it) => `\n${it.code}@${it.start}..${it.end}: ${it.message}`);
  return dumpTree(element) + lines.join("");
}
