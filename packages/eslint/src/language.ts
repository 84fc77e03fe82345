import { describeKinds } from "whitebeam";
import { findLanguage, type LanguageSupport, syntaxErrors } from "whitebeam/ide";
import { SourceCode } from "./source-code.js";

interface LanguageOptions {
  /** Leaves syntax errors to the rule `syntax`, so that the other rules still run. */
  readonly tolerant?: boolean;
  readonly entry?: string;
}

interface File {
  readonly path: string;
  readonly body: string | Uint8Array;
}

/** What ESLint calls a language: how to parse a file and walk its tree. */
export function eslintLanguage(support: LanguageSupport) {
  const { language } = support;
  const kinds = describeKinds(language.kinds);
  const tokens = new Set(kinds.flatMap(({ name, isToken }) => (isToken ? name : [])));
  return {
    fileType: "text",
    lineStart: 1,
    columnStart: 1,
    nodeTypeKey: "type",
    visitorKeys: Object.fromEntries(kinds.map(({ name }) => [name, ["children"]])),
    defaultLanguageOptions: { tolerant: false },

    /** Selectors may say `:token` and `:node`. */
    matchesSelectorClass(name: string, node: { type: string }): boolean {
      if (name === "token" || name === "node") return tokens.has(node.type) === (name === "token");
      return false;
    },

    // Other keys pass, since a config for all files often has JavaScript's options.
    validateLanguageOptions({ tolerant = false, entry }: LanguageOptions): void {
      if (typeof tolerant !== "boolean") throw new TypeError("`tolerant` must be true or false");
      if (entry === undefined || language.entries.includes(entry)) return;
      throw new TypeError(`\`entry\` must be one of ${language.entries.join(", ")}`);
    },

    parse({ path, body }: File, { languageOptions }: { languageOptions?: LanguageOptions } = {}) {
      const { tolerant, entry } = languageOptions ?? {};
      const usual = findLanguage([support], { path, languageId: language.name })!;
      const source = new SourceCode(
        support,
        language.parse(body as string, { entry: entry ?? usual.entry }),
      );
      const diagnostics = syntaxErrors(support, source.parse);
      if (tolerant || diagnostics.length === 0) return { ok: true, ast: source.ast, source };
      const errors = diagnostics.map((it) => ({ message: it.message, ...source.getLoc(it).start }));
      return { ok: false, errors };
    },

    createSourceCode: (_file: File, { source }: { source: SourceCode }) => source,
  };
}
