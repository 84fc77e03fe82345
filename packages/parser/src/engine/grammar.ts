import { type Lexer, type Program, programOf } from "#lexer";
import {
  type BaseKinds,
  describeKinds,
  EOF,
  type KindInfo,
  type NodeKind,
  type TokenKind,
} from "#syntax";
import type { Dialect } from "./dialect.js";
import * as Role from "./role.js";

/** An opening token kind and its closing one. */
export type BracketPair = readonly [open: TokenKind, close: TokenKind];

/** A pair as a definition gives it. A keyword block may name the words between its ends. */
export type BracketDefinition = readonly [open: TokenKind, close: TokenKind, words?: BlockWords];

/** The words inside a keyword block, such as `if … then … else … end`. */
export interface BlockWords {
  /** The token that ends the block's header and starts its body, such as `then`. */
  readonly header?: TokenKind;
  /** The words that start a further branch, such as `elseif` and `else`. */
  readonly middle?: readonly TokenKind[];
}

/** The parts of a language definition that the engine needs. */
export interface GrammarSpec {
  readonly lexer: Lexer;
  readonly kinds: BaseKinds;
  readonly root: NodeKind;
  readonly brackets?: readonly BracketDefinition[];
  readonly repair?: boolean;
}

/** A language's tables, made once. */
export interface Grammar {
  readonly program: Program;
  readonly kinds: readonly KindInfo[];
  readonly root: NodeKind;
  readonly error: NodeKind;
  /** By token kind: its `Role`. */
  readonly roles: Uint8Array;
  /** Stands in for `roles` at a token that a repair made up, and under an observer. */
  readonly slowRoles: Uint8Array;
  /** By opener: its closer. */
  readonly closers: Uint16Array;
  /** The words that start a further branch of a keyword block, as far as they are declared. */
  readonly middleWords: ReadonlySet<TokenKind>;
  readonly repair: boolean | undefined;
  readonly dialect: Dialect | undefined;
}

/** Builds the tables for a definition. */
export function compileGrammar(spec: GrammarSpec, dialect?: Dialect): Grammar {
  const program = programOf(spec.lexer);
  const kinds = describeKinds(spec.kinds);
  const roles = new Uint8Array(kinds.length);
  const closers = new Uint16Array(kinds.length);
  roles[EOF] = Role.End;
  for (const [open, close] of spec.brackets ?? []) {
    roles[open] = Role.Opener;
    roles[close] = Role.Closer;
    closers[open] = close;
  }
  const slowRoles = new Uint8Array(kinds.length).fill(Role.Slow);
  const middleWords = new Set(spec.brackets?.flatMap(([, , words]) => words?.middle ?? []));
  const { root, repair } = spec;
  return {
    program,
    kinds,
    root,
    error: spec.kinds.ERROR,
    roles,
    slowRoles,
    closers,
    middleWords,
    repair,
    dialect,
  };
}
