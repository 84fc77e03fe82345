import { extendLexer } from "whitebeam";
import { javascript } from "whitebeam/javascript";

/** The words that are keywords only in some places, by the kind that the parser gives them there. */
// prettier-ignore
export const contextualWords = {
  AbstractKw: "abstract", AccessorKw: "accessor", AssertsKw: "asserts", DeclareKw: "declare",
  DeferKw: "defer", GlobalKw: "global",
  ImplementsKw: "implements", InferKw: "infer", InterfaceKw: "interface",
  IsKw: "is", KeyofKw: "keyof", ModuleKw: "module", NamespaceKw: "namespace", OutKw: "out",
  OverrideKw: "override", PrivateKw: "private", ProtectedKw: "protected", PublicKw: "public",
  ReadonlyKw: "readonly", RequireKw: "require", SatisfiesKw: "satisfies", TypeKw: "type",
  UniqueKw: "unique",

  AnyKw: "any", BigintKw: "bigint", BooleanKw: "boolean", IntrinsicKw: "intrinsic",
  NeverKw: "never", NumberKw: "number", ObjectKw: "object", StringKw: "string", SymbolKw: "symbol",
  UndefinedKw: "undefined", UnknownKw: "unknown",
} as const;

/** TypeScript's lexer. Its own words are lexed as names, so that JavaScript's rules take them. */
export const lexer = extendLexer(javascript, {
  punctuators: { At: "@" },
  // Never entered: it only declares kinds.
  contextualWords,
});
