import type { Parse } from "whitebeam";

/** Remembers what `make` gives for each object, so that a description is compiled on first use. */
export function oncePer<Key extends object, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const made = new WeakMap<Key, Value>();
  return (key) => {
    if (!made.has(key)) made.set(key, make(key));
    return made.get(key)!;
  };
}

const KEPT = Symbol("kept");

/**
 * Remembers a value for as long as a parse lives, in a hidden property. In a WeakMap each
 * keystroke's tree would outlive V8's minor collections, which made resolving about 40% slower.
 */
export function keptWith<Value>(parse: Parse, key: object, make: () => Value): Value {
  const owner: Parse & { readonly [KEPT]?: Map<object, unknown> } = parse;
  if (!owner[KEPT]) Reflect.defineProperty(owner, KEPT, { value: new Map() });
  const kept = owner[KEPT] ?? new Map<object, unknown>();
  if (!kept.has(key)) kept.set(key, make());
  return kept.get(key) as Value;
}
