import { type Tag, tags } from "@lezer/highlight";
import type { Highlight, HighlightModifier, HighlightType } from "whitebeam/ide";

// Each is the tag that CodeMirror's own languages use, since those are what themes colour.
const TAG_BY_TYPE: Record<HighlightType, Tag> = {
  namespace: tags.namespace,
  type: tags.typeName,
  class: tags.className,
  enum: tags.typeName,
  interface: tags.typeName,
  struct: tags.typeName,
  typeParameter: tags.local(tags.typeName),
  parameter: tags.local(tags.variableName),
  variable: tags.variableName,
  property: tags.propertyName,
  enumMember: tags.constant(tags.propertyName),
  function: tags.function(tags.variableName),
  method: tags.function(tags.propertyName),
  macro: tags.macroName,
  keyword: tags.keyword,
  modifier: tags.modifier,
  comment: tags.comment,
  string: tags.string,
  number: tags.number,
  regexp: tags.regexp,
  operator: tags.operator,
  decorator: tags.annotation,
  label: tags.labelName,
  literal: tags.atom,
  punctuation: tags.punctuation,
  invalid: tags.invalid,
};

const MODIFY: Record<HighlightModifier, (tag: Tag) => Tag> = {
  definition: tags.definition,
  readonly: tags.constant,
  defaultLibrary: tags.standard,
  documentation: (tag) => tag,
};

/** The tag by which a theme knows a highlight. Equal highlights give the same object. */
export function tagOf({ type, modifiers }: Pick<Highlight, "type" | "modifiers">): Tag {
  const isDocComment = type === "comment" && modifiers.includes("documentation");
  const base = isDocComment ? tags.docComment : TAG_BY_TYPE[type];
  return modifiers.reduce((tag, modifier) => MODIFY[modifier](tag), base);
}
