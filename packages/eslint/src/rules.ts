import { allRules } from "#ide";
import type { Rule } from "eslint";
import type { Diagnostic, Fix } from "whitebeam";
import { type RuleInfo, syntaxErrors } from "whitebeam/ide";
import { createLinter, type LintRule } from "whitebeam/lint";
import { SourceCode } from "./source-code.js";

type Problem = Diagnostic & { readonly suggestions?: readonly Fix[] };

/** Reports the parser's diagnostics where the language option `tolerant` has let them through. */
export const syntaxRule: Rule.RuleModule = /* @__PURE__ */ reporting(
  "The text should have no syntax errors",
  [],
  // The parser's fixes are guesses, so `eslint --fix` must not make them.
  (source) =>
    syntaxErrors(source.support, source.parse).map(({ fix, ...rest }) => ({
      ...rest,
      suggestions: fix ? [fix] : [],
    })),
);

/** One ESLint rule for the rules that share a name. It runs those of the file's languages. */
export function eslintRule(namesakes: readonly RuleInfo[]): Rule.RuleModule {
  const { name, description } = namesakes[0]!;
  const keys = namesakes.flatMap((rule) => Object.keys((rule as LintRule).options ?? {}));
  const properties = Object.fromEntries(keys.map((key) => [key, {}]));
  const schema = [{ type: "object" as const, properties, additionalProperties: false }];
  return reporting(description, schema, ({ support, parse }, options = {}) => {
    const rules = allRules(support).filter((it) => it.name === name) as LintRule[];
    if (rules.length === 0) return [];
    const own = Object.entries(options).filter(([key]) =>
      rules.some((it) => key in (it.options ?? {})),
    );
    // The support stays the same object, so that all its rules share one resolution of names.
    const allOff = Object.fromEntries(allRules(support).map((it) => [it.name, "off" as const]));
    const linter = createLinter(support, {
      rules: { ...allOff, [name]: ["error", Object.fromEntries(own)] },
      unusedSuppressions: "off",
    });
    return linter.lint(parse);
  });
}

function reporting(
  description: string,
  schema: Rule.RuleMetaData["schema"],
  find: (source: SourceCode, options: object | undefined) => readonly Problem[],
): Rule.RuleModule {
  return {
    meta: { type: "problem", docs: { description }, fixable: "code", hasSuggestions: true, schema },
    create(context) {
      const source: unknown = context.sourceCode;
      // A config without `files` turns a rule on for ESLint's other languages too.
      if (!(source instanceof SourceCode)) return {};
      for (const problem of find(source, context.options[0] as object | undefined)) {
        const { message, fix, suggestions = [] } = problem;
        context.report({
          loc: source.getLoc(problem),
          message,
          fix: fix && fixer(fix),
          suggest: suggestions.map((it) => ({ desc: it.title, fix: fixer(it) })),
        });
      }
      return {};
    },
  };
}

function fixer({ changes }: Fix): () => Rule.Fix[] {
  return () => changes.map(({ start, end, text }) => ({ range: [start, end], text }));
}
