import type { Records, Store } from './ledger';

/** For a link whose records need not outlive it. It copies what it is given, as IndexedDB does. */
export function memoryStore(): Store {
  const items = new Map<string, Records[keyof Records]>();
  const keysOf = (kind: string): string[] => [...items.keys()].filter((key) => key.startsWith(`${kind}/`)).sort();
  return {
    all: async (kind) => structuredClone(keysOf(kind).map((key) => items.get(key))) as never,
    get: async (kind, id) => structuredClone(items.get(`${kind}/${id}`)) as never,
    put: async (kind, item) => void items.set(`${kind}/${item.id}`, structuredClone(item)),
    delete: async (kind, id) => void items.delete(`${kind}/${id}`),
  };
}
