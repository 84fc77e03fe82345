// Turns a description into tables, with each namespace as one bit of a mask.
import { describeKinds, GrammarError, type Language, type SyntaxToken } from "whitebeam";
import { oncePer } from "../once.js";
import { parseSelectors, type Selector, type SelectorTable, tabulate } from "../selector.js";
import { parseStyle, type Style } from "../styles.js";
import type { LanguageSupport } from "../support.js";
import type { NameRole, NameRules, ScopeRule } from "./rules.js";

type RoleOptions = Exclude<NameRole, string>;

/** A role with its defaults filled in. All have one shape, which keeps the scan fast. */
export type Role = {
  readonly [Key in Exclude<keyof RoleOptions, "define" | "namespace">]:
    RoleOptions[Key] | undefined;
} & {
  readonly style: Style | undefined;
  readonly namespaces: readonly string[];
  readonly mask: number;
};

/** A scope's rule with its defaults filled in. */
export interface ScopeShape {
  readonly kind: Extract<ScopeRule, string>;
  /** The namespaces that it holds. */
  readonly mask: number;
  readonly builtins: readonly string[];
  readonly isDynamic: boolean;
}

type NameRule<Key extends "scopes" | "roles"> = NonNullable<NameRules[Key]>[string];
type Chooser<Key extends "scopes" | "roles"> = Extract<NameRule<Key>, (...given: never) => unknown>;

/** What may apply to one kind of element in one kind of parent, the strongest first. */
export interface Candidates {
  readonly scopes: readonly (readonly [Selector, ScopeShape | Chooser<"scopes">])[];
  readonly roles: readonly (readonly [Selector, readonly Role[] | Chooser<"roles">])[];
  readonly patterns: readonly (readonly [Selector, unknown])[];
}

/** The bit of the default namespace. */
export const VALUE = 1;
/** The mask of every namespace. */
export const ALL = -1;
const NONE: Candidates = { scopes: [], roles: [], patterns: [] };
const MAX_NAMESPACES = 30;
const ACCESSES = {
  read: { refer: "read" },
  write: { refer: "write" },
  update: { refer: "update" },
} as const;
const SCOPE_KINDS = ["block", "function", "body", "outer", "none"];

/** A description and those that it extends, ready for use. */
export class Description {
  readonly namespaces = ["value"];
  /** For each built-in name, its namespaces. */
  readonly builtins = new Map<string, number>();
  readonly localMask: number;
  readonly assignmentDefines: boolean;
  readonly normalize: NameRules["normalize"];
  readonly shorthands: SelectorTable<(key: string, variable: string) => string>;
  /** By kind, whether any selector ends on it. */
  readonly isDescribed: readonly boolean[];
  readonly #tables: { readonly [Key in keyof Candidates]: readonly Candidates[Key][] };
  readonly #candidates: (Candidates | undefined)[][];
  readonly #separators: readonly Selector[];
  readonly #roles = new WeakMap<object, readonly Role[]>();

  constructor(language: Language, rules: NameRules | undefined) {
    const layers: NameRules[] = [];
    for (let layer = rules; layer; layer = layer.extends) layers.push(layer);
    const table = <Given, Value>(
      pick: (layer: NameRules) => Readonly<Record<string, Given>> | undefined,
      convert: (given: Given) => Value,
    ) => {
      const entries = layers.flatMap((layer) => Object.entries(pick(layer) ?? {}));
      const selected = entries.flatMap(([source, given]) =>
        parseSelectors(language, source).map((selector) => [selector, convert(given)] as const),
      );
      return tabulate(language, selected);
    };
    this.normalize = layers.find((it) => it.normalize)?.normalize;
    this.assignmentDefines = layers.map((it) => it.assignmentDefines).find(isGiven) ?? false;
    this.localMask = this.maskOf(layers.flatMap((it) => it.localNamespaces ?? []));
    for (const [namespace, names] of layers.flatMap((it) => Object.entries(it.builtins ?? {}))) {
      for (const name of names.map((it) => this.nameOf(it))) {
        this.builtins.set(name, (this.builtins.get(name) ?? 0) | this.maskOf([namespace]));
      }
    }
    this.shorthands = table(
      (it) => it.shorthands,
      (spell) => spell,
    );
    this.#tables = {
      scopes: table(
        (it) => it.scopes,
        (rule) => (typeof rule === "function" ? rule : this.shapeOf(rule)),
      ),
      roles: table(
        (it) => it.roles,
        (rule) => (typeof rule === "function" ? rule : this.rolesOf(rule)),
      ),
      patterns: table(
        (it) => Object.fromEntries(it.patterns?.map((key) => [key, 0]) ?? []),
        Number,
      ),
    };
    this.#separators = this.#tables.roles
      .flat()
      .filter(([, rule]) => typeof rule !== "function" && rule[0]?.of === "previous")
      .map(([selector]) => selector);
    const infos = describeKinds(language.kinds);
    const tables = Object.values(this.#tables);
    this.isDescribed = infos.map(({ kind }) => tables.some((it) => it[kind]!.length > 0));
    this.#candidates = this.isDescribed.map((is) => (is ? infos.map(() => undefined) : []));
  }

  /** Narrows the selectors by parent, since a language's plain name is the end of dozens. */
  candidates(kind: number, parent: number): Candidates | undefined {
    const found = (this.#candidates[kind]![parent] ??= this.#narrow(kind, parent));
    return found === NONE ? undefined : found;
  }

  /** Whether a selector for members names this token as what comes before them. */
  separates({ kind, parent }: SyntaxToken): boolean {
    return this.#separators.some(
      ([own, outer]) => own!.after?.has(kind) && (outer?.kinds?.has(parent.kind) ?? true),
    );
  }

  nameOf(text: string): string {
    return this.normalize ? this.normalize(text) : text;
  }

  maskOf(namespaces: readonly string[]): number {
    let mask = 0;
    for (const namespace of namespaces) {
      if (!this.namespaces.includes(namespace)) {
        if (this.namespaces.length === MAX_NAMESPACES) fail(`over ${MAX_NAMESPACES} namespaces`);
        this.namespaces.push(namespace);
      }
      mask |= 1 << this.namespaces.indexOf(namespace);
    }
    return mask;
  }

  shapeOf(rule: ScopeRule): ScopeShape {
    const options: Partial<Exclude<ScopeRule, string>> = typeof rule === "string" ? {} : rule;
    const { only, builtins = [], isDynamic = false } = options;
    const kind = typeof rule === "string" ? rule : rule.kind;
    if (!SCOPE_KINDS.includes(kind)) fail(`\`${kind}\` is not one of ${SCOPE_KINDS.join(", ")}`);
    const mask = only ? this.maskOf(only) : ALL;
    return { kind, mask, builtins: builtins.map((it) => this.nameOf(it)), isDynamic };
  }

  rolesOf(rule: NameRole | NameRole[]): readonly Role[] {
    if (Array.isArray(rule)) return rule.flatMap((it) => this.rolesOf(it));
    if (rule === "none") return [];
    if (typeof rule === "string") rule = ACCESSES[rule] ?? fail(`\`${rule}\` is not a role`);
    let roles = this.#roles.get(rule);
    if (!roles) this.#roles.set(rule, (roles = [this.#role(rule)]));
    return roles;
  }

  #role(rule: RoleOptions): Role {
    const { define, refer, namespace = "value", scope, visible, redeclare, of } = rule;
    if (refer && !(refer in ACCESSES)) fail(`\`${refer}\` is not a role`);
    if (define && refer) fail("a role cannot have both `define` and `refer`");
    const namespaces = Object.freeze([namespace].flat());
    return {
      style: define && parseStyle(define),
      refer,
      namespaces,
      mask: this.maskOf(namespaces),
      scope,
      visible,
      redeclare,
      of,
      hasMembers: rule.hasMembers,
      mayBeUnused: rule.mayBeUnused,
      isFixed: rule.isFixed,
      import: rule.import,
      export: rule.export,
    };
  }

  #narrow(kind: number, parent: number): Candidates {
    const fits = ([selector]: readonly [Selector, unknown]) =>
      selector[1]?.kinds?.has(parent) ?? true;
    const { scopes, roles, patterns } = this.#tables;
    const found = {
      scopes: scopes[kind]!.filter(fits),
      roles: roles[kind]!.filter(fits),
      patterns: patterns[kind]!.filter(fits),
    };
    return Object.values(found).some((it) => it.length > 0) ? found : NONE;
  }
}

/** The compiled description of a support. A slip in it throws. */
export const descriptionOf = oncePer(
  ({ language, names }: LanguageSupport) => new Description(language, names),
);

function isGiven(value: unknown): boolean {
  return value !== undefined;
}

function fail(why: string): never {
  throw new GrammarError(`in a description of names: ${why}`);
}
