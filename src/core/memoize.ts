/** Caches a function of an immutable object. An object that is not frozen may yet change, so it is never cached. */
export function memoize<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const cache = new WeakMap<K, V>();
  return (key) => {
    if (!Object.isFrozen(key)) return compute(key);
    if (!cache.has(key)) cache.set(key, compute(key));
    return cache.get(key) as V;
  };
}
