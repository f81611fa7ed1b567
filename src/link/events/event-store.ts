import { openDB } from 'idb';
import type { SiteEvent } from '../../sim/events/event';
import { groupOf, MOST_EVENTS } from '../../sim/events/event-list';

export interface StoredEvent extends SiteEvent {
  /** The uid of its controller, which may have been renamed by the time that it is read. */
  unit: string;
}

/** Keeps each project's latest events, by its uid. */
export interface EventStore {
  /** Oldest first. */
  all(project: string): Promise<StoredEvent[]>;
  add(project: string, events: readonly StoredEvent[]): Promise<void>;
  clear(project: string): Promise<void>;
}

const EVENTS = 'events';
/** Counting takes a while, so the oldest are dropped only after this many have been added. */
const TRIM_EVERY = 500;

/** A database of its own, so that the link's records stay as earlier releases read them. */
export function idbEventStore(): EventStore {
  let opened: ReturnType<typeof openDB> | undefined;
  const database = (): ReturnType<typeof openDB> =>
    (opened ??= openDB('fieldbench-events', 1, {
      upgrade(fresh) {
        const store = fresh.createObjectStore(EVENTS, { autoIncrement: true });
        store.createIndex('project', 'project');
        store.createIndex('group', ['project', 'group']);
      },
    }));
  const remove = async (keys: IDBValidKey[]): Promise<void> => {
    const { store, done } = (await database()).transaction(EVENTS, 'readwrite');
    await Promise.all([...keys.map((key) => store.delete(key)), done]);
  };
  let added = TRIM_EVERY;
  return {
    async all(project) {
      const rows: { event: StoredEvent }[] = await (await database()).getAllFromIndex(EVENTS, 'project', project);
      return rows.map(({ event }) => event);
    },
    async add(project, events) {
      const { store, done } = (await database()).transaction(EVENTS, 'readwrite');
      await Promise.all([...events.map((event) => store.add({ project, group: groupOf(event), event })), done]);
      if ((added += events.length) < TRIM_EVERY) return;
      added = 0;
      for (const group of ['routine', 'notable']) {
        const keys = await (await database()).getAllKeysFromIndex(EVENTS, 'group', [project, group]);
        await remove(keys.slice(0, -MOST_EVENTS));
      }
    },
    clear: async (project) => remove(await (await database()).getAllKeysFromIndex(EVENTS, 'project', project)),
  };
}
