import { type Plugin, RolldownMagicString } from "rolldown";
import type { ESTree } from "rolldown/utils";

/** Syntax that a bundler keeps even if its value is not used, because it might run other code. */
const MAY_HAVE_EFFECTS = /^(Call|New|Member|TaggedTemplate)Expression$|^(Spread|Template)Element$/;
const RUNS_LATER = /FunctionExpression$/;
const PURE = "/* @__PURE__ */ (() => (";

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
        if (!init) continue;
        if (id.type !== "Identifier") {
          // Destructuring counts as an effect, so it moves inside, and each name is picked apart.
          const [names, parts] = [namesIn(id), `parts$${id.start}`];
          const picks = names.map((name) => `${name} = ${PURE}${parts}.${name}))()`);
          marked.appendLeft(id.start, `${parts} = /* @__PURE__ */ (() => { const `);
          marked.appendLeft(
            init.end,
            `; return { ${names.join(", ")} }; })(), ${picks.join(", ")}`,
          );
          continue;
        }
        if (!mayHaveEffects(init)) continue;
        // Inside the wrapper, a class no longer takes its name from the variable.
        if (init.type === "ClassExpression" && !init.id) {
          marked.appendLeft(init.start + "class".length, ` ${id.name}`);
        }
        marked.appendLeft(init.start, PURE).appendLeft(init.end, "))()");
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

function namesIn(pattern: ESTree.BindingPattern | ESTree.BindingRestElement | null): string[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern.name];
    case "ObjectPattern":
      return pattern.properties.flatMap((it) => namesIn(it.type === "Property" ? it.value : it));
    case "ArrayPattern":
      return pattern.elements.flatMap(namesIn);
    case "AssignmentPattern":
      return namesIn(pattern.left);
    case "RestElement":
      return namesIn(pattern.argument);
    default:
      return [];
  }
}
