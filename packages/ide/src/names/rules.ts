// What a support writes to describe its names.
import type { SyntaxElement, SyntaxNode, TextRange } from "whitebeam";
import type { HighlightStyle, HighlightType } from "../styles.js";

/** How a language defines and uses names. Keys are selectors, ranked as for highlighting. */
export interface NameRules {
  /** The description that this one adds to. Between selectors of one length, this one's win. */
  readonly extends?: NameRules | undefined;
  /** The nodes that are scopes. The root always is one. */
  readonly scopes?: Readonly<
    Record<string, ScopeRule | ((node: SyntaxNode) => ScopeRule | undefined)>
  >;
  /**
   * What each name does. A node's role goes down through `patterns`. A function returns undefined
   * to let a weaker selector decide, and a list for a token that does several things.
   */
  readonly roles?: Readonly<
    Record<
      string,
      NameRole | ((element: SyntaxElement, entry: string) => NameRole | NameRole[] | undefined)
    >
  >;
  /** Selectors for the children that take their parent's role if it has one, as in `[a, [b]] = c`. */
  readonly patterns?: readonly string[];
  /** For a token that is both a variable and a key, import or export: how to spell the two apart. */
  readonly shorthands?: Readonly<Record<string, (key: string, variable: string) => string>>;
  /** The names that need no definition, by namespace. The default namespace is `value`. */
  readonly builtins?: Readonly<Record<string, readonly string[]>>;
  /** The namespaces that a function does not see from outside itself, such as labels. */
  readonly localNamespaces?: readonly string[];
  /** Whether assigning to an undefined name defines it for the whole file, as in Lua. */
  readonly assignmentDefines?: boolean;
  /** Makes the spellings of one name equal, such as by lowering their case. */
  readonly normalize?: (text: string) => string;
  /**
   * The files that an import may mean, the likeliest first, as `/`-separated paths from the folder
   * of the importing file. The first that exists is used.
   */
  readonly resolveImport?: (specifier: string) => readonly string[];
}

/**
 * A `function` is a `block` that catches hoisted names. A `body` is the later part of the scope
 * around it: its names clash with that scope's, but are not visible before it. What is in an
 * `outer` node stands outside the scope around it, as a method's computed key does.
 */
export type ScopeRule =
  | ("block" | "function" | "body" | "outer" | "none")
  | {
      readonly kind: "block" | "function";
      /** The only namespaces that it holds. Other definitions go to the scope around it. */
      readonly only?: readonly string[];
      /** Values that it has without a definition, such as `self`. */
      readonly builtins?: readonly string[];
      /** Whether it may have any value at run time, so that none from outside can be resolved. */
      readonly isDynamic?: boolean;
    };

/** What a name does. A word is short for `{ refer: word }`, and `update` both reads and writes. */
export type NameRole =
  | ("read" | "write" | "update" | "none")
  | {
      /** Makes it a definition of this style, such as `"function"` or `"variable.readonly"`. */
      readonly define?: Exclude<HighlightStyle, "none">;
      /** Makes it a reference. */
      readonly refer?: "read" | "write" | "update";
      /** The default is `"value"`. A definition is in all of a list, and a reference finds any. */
      readonly namespace?: string | readonly string[];
      /** Defines it outside the innermost scope, which it names, or hoists it to the function. */
      readonly scope?: "outer" | "function";
      /**
       * Where it becomes visible, if not in its whole scope: after the name, after the declaration
       * (the outermost node in the selector), in the scope's last inner scope, at an offset, or
       * only within a range.
       */
      readonly visible?: "name" | "declaration" | "body" | number | TextRange;
      /**
       * Lets a scope define it again: as a new name if either says `shadow`, or as the same name if
       * each says `merge` or lists the other's type. Anything else is a duplicate.
       */
      readonly redeclare?: "shadow" | "merge" | readonly HighlightType[];
      /** Whether the innermost scope's definitions are its members. */
      readonly hasMembers?: boolean;
      /** Makes a reference a member of another name: the one before its separator, or a given one. */
      readonly of?: "previous" | TextRange;
      /** Keeps a definition out of `unused`. */
      readonly mayBeUnused?: boolean;
      /** Refuses to rename it, since its spelling also names something else, such as a file. */
      readonly isFixed?: boolean;
      /**
       * Takes it from another file. `name` is what that file calls it, or `*` for the file itself,
       * and `at` is where that is written. Both default to this token's.
       */
      readonly import?: {
        readonly specifier: string;
        readonly name?: string | undefined;
        readonly at?: TextRange | undefined;
      };
      /** Offers it to other files, under its own name or another. `*` passes on a whole import. */
      readonly export?: boolean | { readonly name: string; readonly at?: TextRange | undefined };
    };
