import { openDB } from 'idb';
import type { Shelves, Store } from './ledger';

const SHELVES: (keyof Shelves)[] = ['notices', 'details', 'listenOnly', 'writes', 'backups'];

export function idbStore(): Store {
  const database = openDB('fieldbench-link', 1, {
    upgrade(fresh) {
      for (const shelf of SHELVES) fresh.createObjectStore(shelf, { keyPath: 'id' });
    },
  });
  return {
    all: async (shelf) => (await database).getAll(shelf),
    get: async (shelf, id) => (await database).get(shelf, id),
    delete: async (shelf, id) => (await database).delete(shelf, id),
    async put(shelf, item) {
      // A record must survive a power cut in the middle of the write that it warns of.
      const transaction = (await database).transaction(shelf, 'readwrite', { durability: 'strict' });
      await Promise.all([transaction.store.put(item), transaction.done]);
    },
  };
}
