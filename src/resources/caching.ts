/** Computes a value on first use and keeps it. */
export function lazy<T>(compute: () => T): () => T {
  let cell: { value: T } | undefined;
  return () => (cell ??= { value: compute() }).value;
}

interface Store<K, V> {
  get(key: K): V | undefined;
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

/** The same where an entry may rest on itself, and is `meanwhile` until it is known. */
export function cachedInCycle<K, V extends object | string | boolean | null>(
  store: Store<K, V> & { delete(key: K): unknown },
  key: K,
  meanwhile: NoInfer<V>,
  compute: () => NoInfer<V>,
): V {
  return cached(store, key, () => {
    store.set(key, meanwhile);
    try {
      return compute();
    } finally {
      // After an overflow it must not pass for the answer.
      store.delete(key);
    }
  });
}

/** Makes a function that runs once for each object: a file, whichever rule asks first, a node or a shape. */
export function once<Owner extends object, Result>(
  compute: (owner: Owner) => Result,
): (owner: Owner) => Result {
  const results = new WeakMap<Owner, { readonly value: Result }>();
  return (owner) => {
    let entry = results.get(owner);
    if (!entry) results.set(owner, (entry = { value: compute(owner) }));
    return entry.value;
  };
}

/** The same for each key within an object. What is kept goes when that object does. */
export function oncePer<Owner extends object, Key, Result>(
  compute: (owner: Owner, key: Key) => Result,
): (owner: Owner, key: Key) => Result {
  const entriesOf = once<Owner, Map<Key, { readonly value: Result }>>(() => new Map());
  return (owner, key) =>
    cached(entriesOf(owner), key, () => ({ value: compute(owner, key) })).value;
}

/** The items that have each key, in order. */
export function groupedBy<Item, Key>(
  items: Iterable<Item>,
  keyOf: (item: Item) => Key,
): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) cached(groups, keyOf(item), () => []).push(item);
  return groups;
}
