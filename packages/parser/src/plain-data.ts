// Plain data is primitives, and arrays and plain objects of plain data. All else goes by identity.

/** Whether two values hold the same data. */
export function areEqual(left: unknown, right: unknown): boolean {
  if (left === right) return true;
  if (Array.isArray(left) && Array.isArray(right)) {
    return left.length === right.length && left.every((it, index) => areEqual(it, right[index]));
  }
  if (!isPlainObject(left) || !isPlainObject(right)) return false;
  const keys = Object.keys(left);
  return (
    keys.length === Object.keys(right).length &&
    keys.every((key) => Object.hasOwn(right, key) && areEqual(left[key], right[key]))
  );
}

/**
 * A copy that is safe to keep: a string sliced from the text would keep all of that text alive.
 * Unless `isDeep` is set, an array or an object stays itself.
 */
export function copyOf(value: string): string;
export function copyOf(value: unknown, isDeep: boolean): unknown;
export function copyOf(value: unknown, isDeep = false): unknown {
  if (typeof value === "string") return ` ${value}`.slice(1);
  if (!isDeep) return value;
  if (Array.isArray(value)) return value.map((it) => copyOf(it, true));
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, it]) => [key, copyOf(it, true)]));
}

function isPlainObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && !!value && Object.getPrototypeOf(value) === Object.prototype;
}
