/** Computes a value on first use and keeps it. */
export function lazy<T>(compute: () => T): () => T {
  let cell: { value: T } | undefined;
  return () => (cell ??= { value: compute() }).value;
}

interface Store<K, V> {
  get(key: K): V | undefined;
  has(key: K): boolean;
  set(key: K, value: V): unknown;
}

/** The entry of a map, computed and stored if it is missing. */
export function cached<K, V extends object | string | number | boolean | null>(
  store: Store<K, V>,
  key: K,
  compute: () => NoInfer<V>,
): V {
  let value = store.get(key);
  if (value === undefined) {
    value = compute();
    store.set(key, value);
  }
  return value;
}

/** Runs a walk that may overflow the stack on input that no budget of ours can see into. */
export function unlessTooDeep<T>(walk: () => T, fallback: T): T {
  try {
    return walk();
  } catch (error) {
    if (error instanceof RangeError) return fallback;
    throw error;
  }
}
