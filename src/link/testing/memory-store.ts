import type { Store } from '../records/ledger';

/** Copies what it is given, as IndexedDB does. */
export function memoryStore(): Store {
  const items = new Map<string, unknown>();
  const keysOf = (shelf: string) => [...items.keys()].filter((key) => key.startsWith(`${shelf}/`)).sort();
  return {
    all: async (shelf) => structuredClone(keysOf(shelf).map((key) => items.get(key))) as never,
    get: async (shelf, id) => structuredClone(items.get(`${shelf}/${id}`)) as never,
    put: async (shelf, item) => void items.set(`${shelf}/${item.id}`, structuredClone(item)),
    delete: async (shelf, id) => void items.delete(`${shelf}/${id}`),
  };
}
