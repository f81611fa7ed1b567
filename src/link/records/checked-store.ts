import { z } from '../../core/schema';
import { SECOND } from '../../core/time';
import type { Clock } from '../clock';
import type { Records, Store } from './ledger';

const PATIENCE = 15 * SECOND;

const text = z.string();
const owner = z.object({
  project: text,
  controller: text,
  model: text,
  uids: z.object({ project: text, controller: text }).optional(),
});
const time = z.number().min(0).max(1e15);

/** What the link and its views rely on in a record. */
const SHAPES: Record<keyof Records, z.ZodType> = {
  notices: z
    .object({ id: text, owner, since: time })
    .and(
      z.discriminatedUnion('kind', [
        z.object({ kind: z.literal('override'), point: text, label: text }),
        z.object({ kind: z.literal('reminder'), key: text, text, confirm: text }),
        z.object({ kind: z.literal('procedure'), name: text, title: text }),
        z.object({ kind: z.literal('download'), refusal: text.optional() }),
      ]),
    ),
  details: z.object({ id: text }),
  listenOnly: z.object({ id: text }),
  writes: z.object({
    id: text,
    owner,
    time,
    name: text,
    outcome: z.enum(['confirmed', 'sent', 'failed', 'unknown']),
    ...{ from: text.optional(), to: text.optional(), problem: text.optional() },
  }),
  backups: z.object({ id: text, owner, taken: time, name: text, text }),
};

/** Passes over a record that is damaged, leaving it where it is, and fails a call that the store never answers. */
export function checkedStore(store: Store, clock: Clock): Store {
  const inTime = <T>(call: Promise<T>): Promise<T> =>
    new Promise((resolve, reject) => {
      const problem = 'The browser’s storage does not answer. Close this page in other tabs, and reload it';
      const stopWaiting = clock.after(PATIENCE, () => reject(new Error(problem)));
      void call.then(resolve, reject).finally(stopWaiting);
    });
  return {
    all: async (kind) => (await inTime(store.all(kind))).filter((record) => SHAPES[kind].safeParse(record).success),
    get: (kind, id) => inTime(store.get(kind, id)),
    put: (kind, record) => inTime(store.put(kind, record)),
    delete: (kind, id) => inTime(store.delete(kind, id)),
  };
}
