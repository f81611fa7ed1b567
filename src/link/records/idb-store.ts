import { openDB } from 'idb';
import type { Records, Store } from './ledger';

const KINDS: (keyof Records)[] = ['notices', 'details', 'listenOnly', 'writes', 'backups'];

export function idbStore(): Store {
  const database = openDB('fieldbench-link', 1, {
    upgrade(fresh) {
      for (const kind of KINDS) fresh.createObjectStore(kind, { keyPath: 'id' });
    },
  });
  return {
    all: async (kind) => (await database).getAll(kind),
    get: async (kind, id) => (await database).get(kind, id),
    delete: async (kind, id) => (await database).delete(kind, id),
    async put(kind, item) {
      // A record must survive a power cut in the middle of the write that it warns of.
      const transaction = (await database).transaction(kind, 'readwrite', { durability: 'strict' });
      await Promise.all([transaction.store.put(item), transaction.done]);
    },
  };
}
