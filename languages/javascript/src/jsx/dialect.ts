import { extendLanguage, type Language, type Replacement, type Rule } from "whitebeam";
import type { LanguageSupport } from "whitebeam/ide";
import type { javascript } from "../language.js";
import { Form } from "../grammar/forms.js";
import { extraPrimary } from "../grammar/hooks.js";
import { EXPRESSION_START } from "../grammar/sets.js";
import { K } from "../kinds.js";
import { elementRule } from "./elements.js";
import { addVocabulary } from "./kinds.js";
import { roles } from "./names.js";
import { schema } from "./schema.js";

const highlight: LanguageSupport["highlight"] = {
  JSXText: "none",
  "JSXTagStart, JSXEndTagStart, JSXSlash, JSXTagEnd": "punctuation",
  // React takes a name in lower case for the host's own element, and any other for a variable.
  "JSXOpeningElement|JSXClosingElement > JSXIdentifier": ({ text }) =>
    /^[a-z]|-/.test(text) ? "type" : "class",
  "JSXMemberExpression > JSXIdentifier": "class",
  "JSXNamespacedName > JSXIdentifier": "type",
  "JSXAttribute > JSXIdentifier, JSXAttribute > JSXNamespacedName > JSXIdentifier": "property",
};

/** JSX, ready to be put on JavaScript or on any dialect of it. */
export const jsxDialect = {
  /** Makes the language. `typeArguments` parses what follows a tag's name from a `<` on. */
  language<Entry extends string, Base extends typeof javascript.kinds>(
    base: Language<Entry, Base>,
    options: {
      readonly name: string;
      readonly extensions?: readonly string[];
      readonly rules?: readonly Replacement[];
      readonly typeArguments?: Rule;
    },
  ) {
    const { rules = [], typeArguments, ...names } = options;
    const { lexer, kinds } = addVocabulary(base);
    const element = elementRule(kinds, typeArguments);
    const primary = extraPrimary.replace(
      (inherited) => (p) => (p.current() === K.Lt ? (element(p), Form.Other) : inherited(p)),
    );
    return extendLanguage(base, {
      ...{ ...names, lexer, kinds },
      rules: [primary, ...rules],
      sets: [[EXPRESSION_START, K.Lt]],
      brackets: [
        [kinds.JSXTagStart, kinds.JSXTagEnd],
        [kinds.JSXEndTagStart, kinds.JSXTagEnd],
      ],
      patterns: { contexts: ["<x $PATTERN />"] },
    });
  },

  /** What to add to the base's views, with `extendViews`. */
  schema,

  /** Carries the base's support over to the language, and adds JSX's styles, folds and names. */
  support(base: LanguageSupport, language: Language): LanguageSupport {
    return {
      ...base,
      language,
      highlight: { ...highlight, ...base.highlight },
      names: { extends: base.names, roles },
      indent: { ...base.indent, "JSXElement, JSXFragment": "block", JSXSlash: "flush" },
      fold: [...(base.fold ?? []), "JSXElement, JSXFragment"],
    };
  },
};
