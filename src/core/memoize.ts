/** Caches a function of an immutable object. An object that is not frozen may yet change, so it is never cached. */
export function memoize<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const cache = new WeakMap<K, V>();
  return (key) => {
    const known = cache.get(key);
    if (known !== undefined || cache.has(key)) return known as V;
    const value = compute(key);
    if (Object.isFrozen(key)) cache.set(key, value);
    return value;
  };
}
