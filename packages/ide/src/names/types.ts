// What the library says about names. All but `Names` itself is plain data that keeps no tree alive.
import type { TextChange, TextRange } from "whitebeam";
import type { HighlightModifier, HighlightType } from "../styles.js";

/** A place that defines a name. Its range is the name's. */
export interface Definition extends TextRange {
  readonly role: "definition";
  /** The name, normalised. */
  readonly name: string;
  readonly namespaces: readonly string[];
  readonly type: HighlightType;
  readonly modifiers: readonly HighlightModifier[];
  /** The outermost node that its selector names. */
  readonly declaration: TextRange;
  /** Where it comes from, if that is another file. */
  readonly import: NameImport | undefined;
}

/** A place that uses a name. An `update` both reads and writes. */
export interface Reference extends TextRange {
  readonly role: "read" | "write" | "update";
  /** The name, normalised. */
  readonly name: string;
  readonly namespaces: readonly string[];
  /** The first definition of what it means, if this file has one. */
  readonly definition: Definition | undefined;
  readonly isBuiltin: boolean;
}

/** A place that refers to a name in another file: an import, or a member of an imported file. */
export interface NameImport extends TextRange {
  readonly specifier: string;
  /** What the other file calls it, or `*` for that file itself. */
  readonly name: string;
}

/** A name that other files can import. The name `*` re-exports everything from its `import`. */
export interface NameExport extends TextRange {
  readonly name: string;
  readonly definition: Definition | undefined;
  /** Where it comes from, if this file only passes it on. */
  readonly import: NameImport | undefined;
}

/** The changes that make a rename, or the reason why there are none. */
export type Rename =
  | {
      readonly ok: true;
      /** In text order, ready for `parse.edit`. */
      readonly changes: readonly TextChange[];
      /** The exports that get the new name. Their importers need `renameImport`. */
      readonly exports: readonly NameExport[];
    }
  | {
      readonly ok: false;
      readonly reason: "no-definition" | "keyword" | "invalid" | "conflict" | "uncertain";
      readonly message: string;
      /** The name that is in the way. */
      readonly obstacle?: TextRange;
    };

/** The names of one parse. Lists are in text order, and each is worked out when first asked for. */
export interface Names {
  readonly definitions: readonly Definition[];
  /** A member is among them only if its definition is known. */
  readonly references: readonly Reference[];
  /** The references that are neither defined nor built in. */
  readonly unresolved: readonly Reference[];
  /** The first definition of each name that is neither read, exported nor a member. */
  readonly unused: readonly Definition[];
  /** The definitions that clash with an earlier one. */
  readonly duplicates: readonly { readonly definition: Definition; readonly first: Definition }[];
  readonly imports: readonly NameImport[];
  readonly exports: readonly NameExport[];
  /** The name that touches an offset. Like the next three, it reads only the functions around it. */
  at(offset: number): Definition | Reference | undefined;
  /** The definition at an offset, or the one that the reference there means. */
  definitionAt(offset: number): Definition | undefined;
  /** What the name at an offset means in another file. */
  importAt(offset: number): NameImport | undefined;
  /**
   * The names in scope, the nearest first, or the members after a name and its separator. One that
   * is built in has no definition.
   */
  visibleAt(offset: number): {
    readonly name: string;
    readonly namespaces: readonly string[];
    readonly definition: Definition | undefined;
  }[];
  /** The references that overlap a range, for which only the functions that touch it are read. */
  referencesIn(range: TextRange): readonly Reference[];
  /** All the definitions of the same name, this one included: `var a; var a` has two. */
  definitionsOf(definition: Definition): readonly Definition[];
  referencesTo(definition: Definition): readonly Reference[];
  /** Whether a syntax error may hide a use or a definition of this name, or fake a duplicate. */
  isInDoubt(name: Definition | Reference): boolean;
  /** Renames the name at an offset throughout this file, unless that would change any meaning. */
  rename(offset: number, newName: string): Rename;
  /** The change that keeps one of `imports` working when the other file renames its export. */
  renameImport(imported: NameImport, newName: string): TextChange;
}
