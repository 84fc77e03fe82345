import { escapeUnprintable } from "#syntax";
import { dumpTree, type Parse, type SyntaxElement } from "whitebeam";

/** Prints a parse for a snapshot: its tree, then a line for each diagnostic. */
export function dumpParse(parse: Pick<Parse, "root" | "diagnostics">): string {
  const { root, diagnostics } = parse;
  const problems = diagnostics.map(({ code, start, end, message }) =>
    escapeUnprintable(`${code}@${start}..${end}: ${message}`),
  );
  return [dumpTree(root), ...problems].join("\n");
}

/** Makes Vitest's and Jest's snapshots print parses, nodes and tokens as trees. */
export const treeSerializer = {
  test: (value: unknown): boolean => isElement(value) || isParse(value),
  serialize(value: unknown, _config?: unknown, indentation = ""): string {
    const dump = isParse(value) ? dumpParse(value) : dumpTree(value as SyntaxElement);
    return dump.replaceAll("\n", `\n${indentation}`);
  },
};

function isElement(value: unknown): value is SyntaxElement {
  return isObject(value) && "kindName" in value && "green" in value;
}

function isParse(value: unknown): value is Parse {
  return isObject(value) && "diagnostics" in value && "root" in value && isElement(value.root);
}

function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}
