import { stylesByKind } from "#ide";
import type { HighlightType, LanguageSupport } from "whitebeam/ide";

/** The scopes that themes know. Most are what VS Code itself takes a semantic token's type for. */
const SCOPES: Record<HighlightType, string> = {
  namespace: "entity.name.namespace",
  type: "entity.name.type",
  class: "entity.name.type.class",
  enum: "entity.name.type.enum",
  interface: "entity.name.type.interface",
  struct: "entity.name.type.struct",
  typeParameter: "entity.name.type.parameter",
  parameter: "variable.parameter",
  variable: "variable.other.readwrite",
  property: "variable.other.property",
  enumMember: "variable.other.enummember",
  function: "entity.name.function",
  method: "entity.name.function.member",
  macro: "entity.name.function.preprocessor",
  keyword: "keyword.control",
  modifier: "storage.modifier",
  comment: "comment",
  string: "string",
  number: "constant.numeric",
  regexp: "string.regexp",
  operator: "keyword.operator",
  decorator: "entity.name.decorator",
  label: "entity.name.label",
  literal: "constant.language",
  punctuation: "punctuation",
  invalid: "invalid.illegal",
};

/** The language's name as the last part of a scope, in which spaces and dots mean something. */
export function scopeSuffix({ language }: LanguageSupport): string {
  return language.name.toLowerCase().replace(/[^\p{L}\d_-]+/gu, "-");
}

/** By kind, the scope of a token that has a style. */
export function scopesByKind(support: LanguageSupport): (string | undefined)[] {
  const suffix = scopeSuffix(support);
  return stylesByKind(support).map((style) => style && `${SCOPES[style.type]}.${suffix}`);
}
