import { checkKinds } from "./checks.js";
import { GrammarError } from "./errors.js";
import { BitSet, type KindSet } from "./kind-set.js";

declare const category: unique symbol;

/** The kind of a token: a small integer that the compiler keeps apart from node kinds. */
export type TokenKind = number & { readonly [category]: "token" };

/** The kind of a node: a small integer that the compiler keeps apart from token kinds. */
export type NodeKind = number & { readonly [category]: "node" };

/** The kind of a node or a token. */
export type Kind = TokenKind | NodeKind;

/** What is known about one kind. */
export interface KindInfo<Name extends string = string> {
  readonly kind: Kind;
  readonly name: Name;
  /** What diagnostics call it: "`;`" or "a number". */
  readonly display: string;
  /** The token's text, if it has only one spelling. */
  readonly literal: string | undefined;
  readonly isToken: boolean;
  readonly isTrivia: boolean;
  readonly isKeyword: boolean;
}

/** The kinds that every language has, and the way to make sets. */
export interface BaseKinds {
  /** What the parser sees after the last token. It never appears in a tree. */
  readonly EOF: TokenKind;
  /** Text that no lexer rule matches. */
  readonly UNKNOWN: TokenKind;
  /** A node around text that the parser skipped. */
  readonly ERROR: NodeKind;
  /** Makes a set from kinds and other sets. */
  set<Member extends Kind = TokenKind>(
    ...members: readonly (Member | KindSet<Member>)[]
  ): KindSet<Member>;
}

/** A language's kinds by name. */
export type Kinds<Token extends string = never, Node extends string = never> = BaseKinds & {
  readonly [Name in Token]: TokenKind;
} & { readonly [Name in Node]: NodeKind };

/** The kind that marks the end of the text, in every language. */
export const EOF = 0 as TokenKind;

/** The kind of unmatched text, in every language. */
export const UNKNOWN = 1 as TokenKind;

const tables = new WeakMap<BaseKinds, readonly KindInfo[]>();
const baseTables = new WeakMap<readonly KindInfo[], readonly KindInfo[]>();

/**
 * Numbers a language's kinds. `tokens` is a lexer, or plain names for trees built without one.
 * `embedded` adds the kinds of other languages that may appear in this one's trees, each under a
 * prefix: with `{ json: json.kinds }`, `K.json.Object` is the kind named `json.Object`.
 */
export function defineKinds<
  const Token extends string,
  const Node extends string,
  const Embedded extends Readonly<Record<string, BaseKinds>> = Record<never, never>,
>(
  tokens: { readonly tokens: readonly KindInfo<Token>[] } | readonly Token[],
  nodes: readonly Node[],
  embedded?: Embedded,
): Kinds<Token, Node> & Embedded {
  const table: KindInfo[] = [...("tokens" in tokens ? tokens.tokens : tokenTable(tokens))];
  if (table.some(({ isToken }) => !isToken)) {
    throw new GrammarError("a lexer from `extendLexer` gets its kinds from `extendKinds`");
  }
  const error = table.length as NodeKind;
  table.push(plainInfo(error, "ERROR", false));
  for (const name of nodes) table.push(plainInfo(table.length, name, false));

  const set: BaseKinds["set"] = (...members) => BitSet.of(table.length, members);
  const entries: [string, unknown][] = table.map((info) => [info.name, info.kind]);
  for (const [prefix, guest] of Object.entries(embedded ?? {})) {
    entries.push([prefix, adopt(table, prefix, guest, { EOF, ERROR: error, set })]);
  }
  checkKinds(entries, table.length);

  const kinds = fastRecord([...entries, ["set", set]]) as Kinds<Token, Node> & Embedded;
  tables.set(kinds, table);
  return kinds;
}

/**
 * Numbers a dialect's kinds. Those of `base` keep their numbers and names. `lexer` is the base's
 * own, or comes from `extendLexer`.
 */
export function extendKinds<
  Base extends BaseKinds,
  const Token extends string,
  const Node extends string,
>(
  base: Base,
  lexer: { readonly tokens: readonly KindInfo<Token>[] },
  nodes: readonly Node[],
): Base & Kinds<Token, Node> {
  const inherited = describeKinds(base);
  if (lexer.tokens.some(({ kind, name }) => (inherited[kind]?.name ?? name) !== name)) {
    throw new GrammarError("`extendKinds` needs the base's lexer, or one from `extendLexer`");
  }
  const table: KindInfo[] = [...inherited, ...lexer.tokens.slice(inherited.length)];
  for (const name of nodes) table.push(plainInfo(table.length, name, false));

  const set: BaseKinds["set"] = (...members) => BitSet.of(table.length, members);
  const entries: [string, unknown][] = Object.entries(base).filter(([name]) => name !== "set");
  for (const { name, kind } of table.slice(inherited.length)) entries.push([name, kind]);
  checkKinds(entries, table.length);

  const kinds = fastRecord([...entries, ["set", set]]) as Base & Kinds<Token, Node>;
  tables.set(kinds, table);
  baseTables.set(table, inherited);
  return kinds;
}

/** Whether a table of kinds is `base`, or that of a dialect built on it. */
export function extendsTable(
  table: readonly KindInfo[] | undefined,
  base: readonly KindInfo[],
): boolean {
  while (table && table !== base) table = baseTables.get(table);
  return table === base;
}

/** Describes every kind of a language. The array is indexed by kind. */
export function describeKinds(kinds: BaseKinds): readonly KindInfo[] {
  const table = tables.get(kinds);
  if (!table) throw new GrammarError("expected kinds made by `defineKinds`");
  return table;
}

/** Describes a kind that a caller passed. Throws unless it is of the wanted category. */
export function kindInfo(table: readonly KindInfo[], kind: Kind, wanted: "node" | "token") {
  const info = typeof kind === "number" ? table[kind] : undefined;
  if (info && info.isToken === (wanted === "token")) return info;
  throw new RangeError(`${info?.name ?? kind} is not a ${wanted} kind`);
}

/** The built-in token kinds followed by the given names, with default descriptions. */
export function tokenTable<Name extends string>(names: readonly Name[]): KindInfo<Name>[] {
  return [
    { ...plainInfo(EOF, "EOF" as Name, true), display: "the end of the text" },
    { ...plainInfo(UNKNOWN, "UNKNOWN" as Name, true), display: "unknown text" },
    ...names.map((name, index) => plainInfo(index + UNKNOWN + 1, name, true)),
  ];
}

function plainInfo<Name extends string>(
  kind: number,
  name: Name,
  isToken: boolean,
): KindInfo<Name> {
  const words = name.replace(/([a-z\d])([A-Z])|_/g, "$1 $2").toLowerCase();
  const display = `${/^[aeiou]/.test(words) ? "an" : "a"} ${words}`;
  const traits = { literal: undefined, isToken, isTrivia: false, isKeyword: false };
  return { kind: kind as Kind, name, display, ...traits };
}

/** Appends a guest's kinds to `table` in their own order, so that mapping one is an addition. */
function adopt(table: KindInfo[], prefix: string, guest: BaseKinds, shared: object): object {
  const base = table.length;
  for (const info of describeKinds(guest)) {
    table.push({ ...info, kind: (base + info.kind) as Kind, name: `${prefix}.${info.name}` });
  }
  const shift = (kinds: object): object =>
    fastRecord(
      Object.entries(kinds).map(([name, value]: [string, unknown]) => {
        if (Object.hasOwn(shared, name)) return [name, shared[name as keyof object]];
        return [name, typeof value === "number" ? base + value : shift(value as object)];
      }),
    );
  return shift(guest);
}

/** V8 turns an object that grows by assignment into a hash table; defined properties stay fields. */
function fastRecord(entries: readonly [string, unknown][]): object {
  const record = {};
  for (const [name, value] of entries) {
    Object.defineProperty(record, name, { value, enumerable: true });
  }
  return record;
}
