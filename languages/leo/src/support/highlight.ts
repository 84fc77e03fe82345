import type { SyntaxToken } from "whitebeam";
import type { HighlightStyle, LanguageSupport } from "whitebeam/ide";
import { K } from "../kinds.js";

/** Leo's styles, beyond those that its lexer suggests. */
export const highlight: LanguageSupport["highlight"] = {
  Name: "variable",
  "Primitive, FinalTypeKw, FnTypeKw, SelfTypeKw": "type.defaultLibrary",
  "Address, IdentifierLiteral": "literal",
  "PublicKw, PrivateKw, ConstantKw, ExportKw, ViewKw, Function > FinalKw": "modifier",
  "AssertKw, AssertEqKw, AssertNeqKw": "function.defaultLibrary",
  ContextExpr: "variable.defaultLibrary",
  CompoundAssign: "operator",
  "Arrow, FatArrow, FinalType|ConstArgList > Lt|Gt": "punctuation",
  WildcardPattern: "variable",
  "Annotation > At|Name": "decorator",
  "ProgramId > Name|AleoKw": "namespace",
  "Program > ProgramId > Name": "namespace.definition",

  "Struct|Record|RecordPrototype > Name": "struct.definition",
  "Interface > Name": "interface.definition",
  "Function|FunctionPrototype > Name": "function.definition",
  "Mapping|Storage|NamePattern|ForStmt > Name": "variable.definition",
  "Const > Name": "variable.definition.readonly",
  "Param > Name": "parameter.definition",
  "ConstParam > Name": "typeParameter.definition",
  "Field > Name": "property.definition",

  "FieldInit|FieldExpr|AnnotationArg > Name": "property",
  "CallExpr > FieldExpr > Name, DynamicTargetExpr > Name": "method",
  "Path > Name": segment,
};

/** Only a path's last segment is what the path names. Capitals mark types and constants. */
function segment(name: SyntaxToken): HighlightStyle {
  const { text } = name;
  let next = name.nextSiblingOrToken;
  while (next && next.kind !== K.Name) next = next.nextSiblingOrToken;
  if (next) return /^([A-Z]|group$|signature$)/.test(text) ? "type" : "namespace";

  const owner = name.parent.parent;
  if (owner?.kind === K.StructExpr) return "struct";
  if (owner?.kind === K.DynamicTargetExpr || owner?.parent?.kind === K.ParentList)
    return "interface";
  if (owner?.kind === K.PathType) return "type";
  if (owner?.parent?.kind === K.CallExpr) return "function";
  return /^[A-Z][A-Z\d_]*$/.test(text) ? "variable.readonly" : "variable";
}
