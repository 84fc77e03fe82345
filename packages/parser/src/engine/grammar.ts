import { type Lexer, type Program, programOf } from "#lexer";
import {
  type BaseKinds,
  describeKinds,
  EOF,
  GrammarError,
  type KindInfo,
  type NodeKind,
  type TokenKind,
} from "#syntax";

/** What consuming a token involves, beyond moving on. */
export const Role = { Plain: 0, Opener: 1, Closer: 2, End: 3, Inserted: 4 } as const;

/** An opening token kind and its closing one. */
export type BracketPair = readonly [open: TokenKind, close: TokenKind];

/** The parts of a language definition that the engine needs. */
export interface GrammarSpec {
  readonly lexer: Lexer;
  readonly kinds: BaseKinds;
  readonly root: NodeKind;
  readonly brackets?: readonly BracketPair[];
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
  /** Stands in for `roles` while the current token is one that a repair made up. */
  readonly insertedRoles: Uint8Array;
  /** By opener: its closer. */
  readonly closers: Uint16Array;
  readonly repair: boolean | undefined;
}

/** Checks a definition and builds its tables. */
export function compileGrammar(spec: GrammarSpec): Grammar {
  const program = programOf(spec.lexer);
  const kinds = describeKinds(spec.kinds);
  if (program.tokens.some((token) => kinds[token.kind]?.name !== token.name)) {
    throw new GrammarError(
      "`kinds` must come from `defineKinds` with a lexer that has these tokens",
    );
  }
  if (kinds[spec.root]?.isToken !== false) throw new GrammarError("`root` must be a node kind");

  const roles = new Uint8Array(kinds.length);
  const closers = new Uint16Array(kinds.length);
  roles[EOF] = Role.End;
  for (const [open, close] of spec.brackets ?? []) {
    const areTokens = kinds[open]?.isToken && kinds[close]?.isToken;
    if (!areTokens || open === close || roles[open] || roles[close] === Role.Opener) {
      throw new GrammarError(
        `the brackets ${kinds[open]?.name} and ${kinds[close]?.name} must be two token kinds, ` +
          "and an opener can be in one pair only",
      );
    }
    roles[open] = Role.Opener;
    roles[close] = Role.Closer;
    closers[open] = close;
  }
  const insertedRoles = new Uint8Array(kinds.length).fill(Role.Inserted);
  const { root, repair } = spec;
  return { program, kinds, root, error: spec.kinds.ERROR, roles, insertedRoles, closers, repair };
}
