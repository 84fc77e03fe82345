export { type Checkpoint, GreenBuilder } from "./builder.js";
export { leadingComments, trailingComments } from "./comments.js";
export { dumpTree } from "./dump.js";
export { EditConflictError } from "./edit/batch.js";
export { TreeEditor } from "./edit/editor.js";
export type { ListEditor } from "./edit/list.js";
export type { ListSyntax } from "./edit/list-shape.js";
export type { Piece } from "./edit/piece.js";
export type { EditResult } from "./edit/rebuild.js";
export { reindent } from "./edit/reindent.js";
export { parseSnippet, type SnippetLanguage, type SnippetOptions } from "./edit/snippet.js";
export type {
  Cursor,
  SyntaxElement,
  SyntaxElementBase,
  SyntaxNode,
  SyntaxToken,
  TextChange,
  TextRange,
  Visitor,
} from "./elements.js";
export { GrammarError } from "./errors.js";
export { quote } from "./escape.js";
export {
  createToken,
  type GreenElement,
  type GreenElementBase,
  type GreenNode,
  type GreenToken,
} from "./green.js";
export type { KindSet } from "./kind-set.js";
export {
  type BaseKinds,
  defineKinds,
  describeKinds,
  extendKinds,
  type Kind,
  type KindInfo,
  type Kinds,
  type NodeKind,
  type TokenKind,
} from "./kinds.js";
export { type ColumnEncoding, type LineColumn, LineIndex } from "./line-index.js";
export { pointerTo, resolvePointer, type SyntaxPointer } from "./pointer.js";
export { createTree } from "./red.js";
export { checkViews, type ViewMismatch } from "./views/check.js";
export { defineViews, extendViews } from "./views/define.js";
export type {
  ExtendedSchema,
  NodeView,
  View,
  ViewField,
  ViewOf,
  Views,
  ViewSchema,
  ViewType,
} from "./views/schema.js";
