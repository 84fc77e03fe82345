import { type Plugin, RolldownMagicString } from "rolldown";

/** Syntax that a bundler keeps even if its value is not used, because it might run other code. */
const MAY_HAVE_EFFECTS = /^(Call|New|Member|TaggedTemplate)Expression$|^(Spread|Template)Element$/;
const RUNS_LATER = /FunctionExpression$/;

/**
 * Lets a user's bundler drop any top-level definition that is not used. It could tell that of a
 * whole module from `sideEffects` in package.json, but a chunk holds many modules. So no top-level
 * variable may be defined only for the effect of computing it.
 */
export const markDefinitionsPure: Plugin = {
  name: "mark-definitions-pure",
  renderChunk(code, { moduleIds }) {
    // Nobody bundles the command line, and it may await at the top level.
    if (moduleIds.some((id) => /packages.cli.src/.test(id))) return null;
    const marked = new RolldownMagicString(code);
    for (const statement of this.parse(code).body) {
      if (statement.type !== "VariableDeclaration") continue;
      for (const { id, init } of statement.declarations) {
        if (!init || !mayHaveEffects(init)) continue;
        // Inside the wrapper, a class no longer takes its name from the variable.
        if (init.type === "ClassExpression" && !init.id && id.type === "Identifier") {
          marked.appendLeft(init.start + "class".length, ` ${id.name}`);
        }
        marked.appendLeft(init.start, "/* @__PURE__ */ (() => (").appendLeft(init.end, "))()");
      }
    }
    return { code: marked.toString(), map: marked.generateMap({ hires: "boundary" }).toString() };
  },
};

function mayHaveEffects(syntax: unknown): boolean {
  if (typeof syntax !== "object" || syntax === null) return false;
  const { type = "", computed } = syntax as { type?: string; computed?: boolean };
  if (RUNS_LATER.test(type)) return false;
  return computed || MAY_HAVE_EFFECTS.test(type) || Object.values(syntax).some(mayHaveEffects);
}
