import { GrammarError } from "../errors.js";
import type { KindSet } from "../kind-set.js";
import { type BaseKinds, describeKinds, type Kind, type KindInfo } from "../kinds.js";
import type { PlainSchema, ViewField } from "./schema.js";

type Choice = string | readonly string[];
type Anchors = Pick<Exclude<ViewField, Choice>, "after" | "yieldsTo">;

/** A field with its names resolved. Other fields are given by their index in the node. */
export interface Field {
  readonly name: string;
  readonly accepts: KindSet;
  readonly isMany: boolean;
  readonly after: number | undefined;
  readonly yieldsTo: number | undefined;
  /** A keyword or mark that no other field accepts can't be mistaken, wherever it stands. */
  readonly isUnmistakable: boolean;
}

/** A schema with its names resolved. */
export interface CompiledSchema {
  readonly table: readonly KindInfo[];
  /** The kinds behind each node and union name. */
  readonly sets: ReadonlyMap<string, KindSet>;
  /** By node kind: its fields in text order. */
  readonly fields: readonly (readonly Field[] | undefined)[];
}

const RESERVED_FIELDS = new Set(["kindName", "syntax", "text", "start", "end"]);

/** Resolves and checks a schema. */
export function compileSchema(kinds: BaseKinds, schema: PlainSchema): CompiledSchema {
  const table = describeKinds(kinds);
  const byName = new Map(table.map((info) => [info.name, info]));

  const resolve = (choice: Choice, user: string): KindSet => {
    const members: Kind[] = [];
    // A set's iterator also visits what is added on the way, and a cycle of unions adds nothing.
    const names = new Set([choice].flat());
    for (const name of names) {
      const entry = Object.hasOwn(schema, name) ? schema[name] : undefined;
      const info = byName.get(name);
      if (isChoice(entry)) for (const member of [entry].flat()) names.add(member);
      else if (info && (entry || info.isToken)) members.push(info.kind);
      else throw new GrammarError(`${user} names \`${name}\`, which is no token, view or union`);
    }
    return kinds.set<Kind>(...members);
  };

  const sets = new Map<string, KindSet>();
  const fields = table.map((): Field[] | undefined => undefined);
  for (const [name, entry] of Object.entries(schema)) {
    const info = byName.get(name);
    if (isChoice(entry)) {
      if (info) throw new GrammarError(`the union \`${name}\` has the name of a kind`);
    } else if (info?.isToken === false) {
      fields[info.kind] = compileFields(name, entry, table, resolve);
    } else throw new GrammarError(`the view \`${name}\` is not named after a node kind`);
    sets.set(name, resolve(name, `the union \`${name}\``));
  }
  return { table, sets, fields };
}

function compileFields(
  node: string,
  specs: Readonly<Record<string, ViewField>>,
  table: readonly KindInfo[],
  resolve: (choice: Choice, user: string) => KindSet,
): Field[] {
  const names = Object.keys(specs);
  const fields = Object.entries(specs).map(([name, spec], index) => {
    const user = `the field \`${node}.${name}\``;
    if (RESERVED_FIELDS.has(name)) throw new GrammarError(`${user} has a name that every view has`);
    const full = isChoice(spec) ? { one: spec } : spec;
    const anchor = (option: keyof Anchors, side: "an earlier" | "a later") => {
      const other = (full as Anchors)[option];
      if (other === undefined) return undefined;
      const at = names.indexOf(other);
      if (at >= 0 && (side === "a later" ? at > index : at < index)) return at;
      throw new GrammarError(`\`${option}\` of ${user} must name ${side} field, not \`${other}\``);
    };
    return {
      name,
      accepts: resolve("many" in full ? full.many : full.one, user),
      isMany: "many" in full,
      after: anchor("after", "an earlier"),
      yieldsTo: anchor("yieldsTo", "a later"),
    };
  });
  return fields.map((field) => {
    const isOwnMark = (kind: Kind) =>
      table[kind]!.literal !== undefined &&
      fields.every((other) => other === field || !other.accepts.has(kind));
    return { ...field, isUnmistakable: [...field.accepts].every(isOwnMark) };
  });
}

function isChoice(spec: unknown): spec is Choice {
  return typeof spec === "string" || Array.isArray(spec);
}
