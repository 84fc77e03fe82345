// Scopes, the bindings in them, and the search for a name.
import { type Role, type ScopeShape, VALUE } from "./compile.js";
import type { Definition } from "./types.js";

/** One name of one scope. It has several definitions if they merge or clash. */
export interface Binding {
  readonly definitions: Definition[];
  /** The role of its first definition. */
  readonly role: Role;
  /** The role of its latest definition. */
  lastRole: Role;
  readonly scope: Scope;
  mask: number;
  visibleFrom: number;
  /** The scopes that hold its members. */
  members: Scope[] | undefined;
  /** The scope's previous binding with the same spelling. */
  previous: Binding | undefined;
  /** A short cut along `previous`, for a spelling that a scope defines again and again. */
  readonly leap: Leap | undefined;
}

/** It passes `length` bindings, none of which is visible before `visibleFrom`. */
interface Leap {
  readonly to: Binding;
  readonly length: number;
  readonly visibleFrom: number;
}

/** Stands in `visibleFrom` for the start of the scope's last inner scope, which is known late. */
export const FROM_BODY = -1;

/** A region of text with names of its own. */
export class Scope {
  /** The latest binding of each spelling. Most blocks have none. */
  bindings: Map<string, Binding> | undefined = undefined;
  /** Where its body starts, once the scan has reached that. */
  bodyStart = 0;
  lastInnerStart: number;
  /** Whether a name has its definitions as members. */
  isOwned = false;
  /** The nearest function or the file, which may be this scope. */
  readonly hoistTarget: Scope;

  constructor(
    readonly parent: Scope | undefined,
    readonly shape: ScopeShape,
    readonly start: number,
    readonly end: number,
  ) {
    this.lastInnerStart = end;
    this.hoistTarget = parent && shape.kind !== "function" ? parent.hoistTarget : this;
  }

  /** This scope's own binding of a name, as seen from an offset. */
  find(name: string, mask: number, offset: number): Binding | undefined {
    let binding = this.bindings?.get(name);
    while (binding && !(binding.mask & mask && this.shows(binding, offset))) {
      const leap: Leap | undefined = binding.leap;
      binding = leap && offset < leap.visibleFrom ? leap.to : binding.previous;
    }
    return binding;
  }

  /** Whether a binding is visible from an offset. From `Infinity` all are. */
  shows({ visibleFrom, role: { visible } }: Binding, offset: number): boolean {
    if (typeof visible === "object" && offset > visible.end) return offset === Infinity;
    return offset >= (visibleFrom === FROM_BODY ? this.lastInnerStart : visibleFrom);
  }
}

/** The leap for a new binding. Two equal leaps join, which makes a search logarithmic. */
export function leapTo(previous: Binding, visibleFrom: number): Leap {
  const near = previous.leap;
  const far = near?.to.leap;
  if (!near || !far || near.length !== far.length) return { to: previous, length: 1, visibleFrom };
  const earliest = Math.min(visibleFrom, near.visibleFrom, far.visibleFrom);
  return { to: far.to, length: 2 * far.length + 1, visibleFrom: earliest };
}

/** Searches outwards from a scope. Functions hide the namespaces in `localMask`. */
export function lookUp(
  from: Scope,
  name: string,
  mask: number,
  offset: number,
  localMask: number,
): Binding | "builtin" | "dynamic" | undefined {
  for (let scope: Scope | undefined = from; scope && mask; scope = scope.parent) {
    const binding = scope.find(name, mask, offset);
    if (binding) return binding;
    const { kind, builtins, isDynamic } = scope.shape;
    if (mask & VALUE) {
      if (builtins.length > 0 && builtins.includes(name)) return "builtin";
      if (isDynamic) return "dynamic";
    }
    if (kind === "function") mask &= ~localMask;
  }
  return undefined;
}

/** Whether two definitions of one name may stand in one scope. */
export function mayMeet(one: Role, other: Role): boolean {
  return isShadowing(one, other) || (accepts(one, other) && accepts(other, one));
}

/** Whether the later of two definitions makes a new name. */
export function isShadowing(one: Role, other: Role): boolean {
  return one.redeclare === "shadow" || other.redeclare === "shadow";
}

function accepts({ redeclare }: Role, { style }: Role): boolean {
  return typeof redeclare === "object" ? redeclare.includes(style!.type) : redeclare === "merge";
}
