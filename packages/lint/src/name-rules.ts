// Rules for any language whose support describes its names. They judge valid text, so all are off.
import { quote } from "whitebeam";
import type { Definition, Reference } from "whitebeam/ide";
import type { LintRule, RuleContext } from "./rule.js";

/** Reports a name that is never read or exported, unless it starts with `ignorePrefix`. */
export const noUnusedNames: LintRule<{ ignorePrefix: string }> = {
  name: "no-unused-names",
  description: "A name that is defined should be used",
  severity: "off",
  options: { ignorePrefix: "_" },
  create(context) {
    const { names, options } = context;
    for (const definition of names.unused) {
      if (options.ignorePrefix && definition.name.startsWith(options.ignorePrefix)) continue;
      const isWritten = names.referencesTo(definition).some(({ role }) => role === "write");
      reportIfSure(context, definition, isWritten ? "is assigned but never read" : "is never used");
    }
  },
};

/** Reports a use of a name that is neither defined, built in nor listed in `allow`. */
export const noUndefinedNames: LintRule<{ allow: readonly string[] }> = {
  name: "no-undefined-names",
  description: "A name that is used must be defined",
  severity: "off",
  options: { allow: [] },
  create(context) {
    const allowed = new Set(context.options.allow);
    for (const reference of context.names.unresolved) {
      if (allowed.has(reference.name) || allowed.has(spelling(context, reference))) continue;
      reportIfSure(context, reference, "is not defined");
    }
  },
};

/** Reports a definition that clashes with an earlier one. */
export const noDuplicateNames: LintRule = {
  name: "no-duplicate-names",
  description: "A scope may define a name only once",
  severity: "off",
  create(context) {
    for (const { definition, first } of context.names.duplicates) {
      reportIfSure(context, definition, "is already defined", first);
    }
  },
};

function reportIfSure(
  context: RuleContext,
  name: Definition | Reference,
  problem: string,
  first?: Definition,
): void {
  if (context.names.isInDoubt(name)) return;
  context.report({
    at: name,
    message: `${quote(spelling(context, name))} ${problem}`,
    related: first ? [{ at: first, message: "it is first defined here" }] : [],
  });
}

function spelling({ parse }: RuleContext, { start, end }: Definition | Reference): string {
  return parse.text.slice(start, end);
}
