/*
 * One pass over a tree finds its scopes and names.
 *
 * Nothing in a scope inside a function can be seen from outside that function: hoisting stops at
 * it, and an `outer` name moves by one scope only. So a question about one place needs only the
 * functions around that place, and a scan with a focus steps over the bodies of all the others.
 */
import { describeKinds, type Parse, type SyntaxNode, type TextRange } from "whitebeam";
import { PathCursor } from "../path.js";
import { matches } from "../selector.js";
import { ALL, type Candidates, type Description, type Role, type ScopeShape } from "./compile.js";
import { Model, NO_OWNER } from "./model.js";
import { Scope } from "./scope.js";

/** Scans and resolves a file, or with a `focus` only what can be seen from that range. */
export function scan(description: Description, parse: Parse, focus?: TextRange): Model {
  return new Scan(description, parse, focus).run().resolve();
}

class Scan {
  readonly #model: Model;
  readonly #path: PathCursor;
  // These four are indexed by depth.
  readonly #starts: number[] = [0];
  readonly #scopes: Scope[];
  /** The roles that a node offers to its patterns, and the depth of their declaration. */
  readonly #roles: (readonly Role[] | undefined)[] = [undefined];
  readonly #declarations: number[] = [0];
  /** The number of tokens passed, without trivia. */
  #tokens = 0;
  #lastNameToken = -Infinity;
  #lastNameStart = NO_OWNER;

  constructor(
    private readonly description: Description,
    private readonly parse: Parse,
    private readonly focus: TextRange | undefined,
  ) {
    this.#model = new Model(description, parse.text);
    this.#path = new PathCursor(parse);
    this.#scopes = [this.#model.file];
  }

  run(): Model {
    const { description } = this;
    const { isDescribed } = description;
    const { kinds } = this.parse.language;
    const infos = describeKinds(kinds);
    const path = this.#path;
    const { cursor } = path;
    for (let skips = false; path.nextSolid(skips);) {
      const { kind, depth } = cursor;
      skips = false;
      const parent = path.kinds[depth - 1]!;
      const candidates = isDescribed[kind] ? description.candidates(kind, parent) : undefined;
      if (infos[kind]!.isToken) {
        this.#tokens++;
        // What a skipped word was meant to be is anyone's guess.
        if (candidates && parent !== kinds.ERROR) this.#token(candidates, depth);
        continue;
      }
      this.#starts[depth] = cursor.start;
      this.#scopes[depth] = this.#scopes[depth - 1]!;
      this.#roles[depth] = candidates && this.#rolesHere(candidates, depth);
      const shape = candidates && this.#shapeHere(candidates);
      if (shape && shape.kind !== "none") skips = !this.#enter(shape, depth);
      if (kind === kinds.ERROR) this.#model.errors.push({ start: cursor.start, end: cursor.end });
    }
    return this.#model;
  }

  #token(candidates: Candidates, depth: number): void {
    const roles = this.#rolesHere(candidates, depth);
    if (!roles || roles.length === 0) return;
    const { start } = this.#path.cursor;
    const end = this.#path.ends[depth]!;
    if (start === end) return;
    const scope = this.#scopes[depth - 1]!;
    for (let index = 0; index < roles.length; index++) {
      const role = roles[index]!;
      if (role.scope !== "outer" && scope.shape.mask === ALL && this.#isFar(scope)) continue;
      const { of } = role;
      if (of) {
        const previous = this.#lastNameToken === this.#tokens - 2 ? this.#lastNameStart : NO_OWNER;
        this.#model.members.push({
          start,
          end,
          role,
          owner: of === "previous" ? previous : of.start,
        });
      } else this.#model.add(role, scope, start, end, role.style && this.#declaration(depth));
    }
    this.#lastNameToken = this.#tokens;
    this.#lastNameStart = start;
  }

  #declaration(depth: number): TextRange {
    const at = Math.min(this.#declarations[depth]!, depth - 1);
    return { start: this.#starts[at]!, end: this.#path.ends[at]! };
  }

  #rolesHere({ roles, patterns }: Candidates, depth: number): readonly Role[] | undefined {
    const path = this.#path;
    const offered = this.#roles[depth - 1];
    if (offered) {
      for (let index = 0; index < patterns.length; index++) {
        if (!matches(patterns[index]![0], path)) continue;
        this.#declarations[depth] = this.#declarations[depth - 1]!;
        return offered;
      }
    }
    for (let index = 0; index < roles.length; index++) {
      const { 0: selector, 1: rule } = roles[index]!;
      if (!matches(selector, path)) continue;
      this.#declarations[depth] = depth - selector.length + 1;
      if (typeof rule !== "function") return rule;
      const chosen = rule(path.cursor.element(), this.parse.entry);
      if (chosen !== undefined) return this.description.rolesOf(chosen);
    }
    return undefined;
  }

  #shapeHere({ scopes }: Candidates): ScopeShape | undefined {
    for (let index = 0; index < scopes.length; index++) {
      const { 0: selector, 1: rule } = scopes[index]!;
      if (!matches(selector, this.#path)) continue;
      if (typeof rule !== "function") return rule;
      const chosen = rule(this.#path.cursor.element() as SyntaxNode);
      if (chosen !== undefined) return this.description.shapeOf(chosen);
    }
    return undefined;
  }

  /** Whether a scope is a function that the focus cannot see into. */
  #isFar({ shape, start, end, isOwned }: Scope): boolean {
    const { focus } = this;
    return (
      !!focus && shape.kind === "function" && !isOwned && (end < focus.start || start > focus.end)
    );
  }

  /** Opens a scope. Returns false if there is no need to look inside. */
  #enter(shape: ScopeShape, depth: number): boolean {
    const { start, end } = this.#path.cursor;
    const around = this.#scopes[depth]!;
    let scope = around;
    if (shape.kind === "outer") scope = around.parent ?? around;
    else {
      if (this.#isFar(around)) return false;
      around.lastInnerStart = start;
      if (shape.kind === "body") around.bodyStart ||= start;
      else scope = new Scope(around, shape, start, end);
    }
    this.#scopes[depth] = scope;
    this.#model.regions.push({ start, end, depth, scope });
    return true;
  }
}
