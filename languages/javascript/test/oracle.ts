import * as acorn from "acorn";
import { checkViews, defineLanguage, type Diagnostic } from "whitebeam";
import { compareShapes } from "../../../scripts/shapes/compare.js";
import { definition } from "../src/language.js";
import { javascriptViews } from "../src/views.js";

/** The search for repairs cannot change a verdict, and would take most of the time. */
export const javascript = defineLanguage({ ...definition, repair: false });

/** The errors that need scope analysis, in acorn's words. The manual lists them. */
const NEEDS_SCOPES = /already been declared|is not defined|Duplicate export|must be declared in an/;

/** The standard forbids `arguments` in an arrow function in a static block too. Acorn misses that. */
function isMissedByAcorn(theirs: acorn.Node, { message, start }: Diagnostic): boolean {
  if (!message.startsWith("`arguments` cannot be used")) return false;
  const owner = pathTo(theirs, start).findLast(({ type }) => /^(Function|StaticBlock)/.test(type));
  return owner?.type === "StaticBlock";
}

/** Acorn's nodes around an offset, from the outermost in. */
function pathTo(node: acorn.Node, offset: number): acorn.Node[] {
  const child = Object.values(node)
    .flat()
    .find((it) => it?.start <= offset && offset < it.end);
  return child ? [node, ...pathTo(child, offset)] : [node];
}

/** How we differ from acorn on a text, in verdict or in shape, if we do. */
export function disagreement(text: string, entry: "script" | "module"): string | undefined {
  const theirs = acornParse(text, entry);
  if (typeof theirs === "string" && NEEDS_SCOPES.test(theirs)) return undefined;
  const { root, diagnostics } = javascript.parse(text, { entry });
  if (root.text !== text) return "the tree is not lossless";
  if (typeof theirs === "string") return diagnostics[0] ? undefined : `only acorn says: ${theirs}`;
  if (diagnostics[0] && isMissedByAcorn(theirs, diagnostics[0])) return undefined;
  if (diagnostics[0]) return `only we say: ${diagnostics[0].message}`;
  const [missing] = compareShapes(theirs, root).missing;
  return missing ? `no ${missing.type}` : checkViews(javascriptViews, root)[0]?.message;
}

/** How the entry `file` differs from accepting just what `commonjs` or `module` does. */
export function fileDisagreement(text: string): string | undefined {
  // These are lexed before the goal is known.
  if (/<!--|-->/.test(text)) return undefined;
  const [file, commonjs, module] = (["file", "commonjs", "module"] as const).map(
    (entry) => javascript.parse(text, { entry }).diagnostics[0],
  );
  if (!file === (!commonjs || !module)) return undefined;
  if (file?.message.startsWith("`new.target`")) return undefined;
  return file ? `only \`file\` says: ${file.message}` : "only `file` accepts it";
}

function acornParse(text: string, sourceType: "script" | "module"): acorn.Program | string {
  try {
    return acorn.parse(text, { ecmaVersion: 2026, sourceType, preserveParens: true });
  } catch (error) {
    if (error instanceof SyntaxError) return error.message;
    throw error;
  }
}
