// One project's online events: in memory to be searched, and in storage to outlast a reload.
import { messageOf } from '../../core/errors';
import { SECOND } from '../../core/time';
import { memberUid } from '../../project/identity';
import { findMember, type Project } from '../../project/project';
import type { RaisedEvent } from '../../sim/events/event';
import { EventList } from '../../sim/events/event-list';
import type { Services } from '../services';
import type { EventStore, StoredEvent } from './event-store';

const SAVE_AFTER = SECOND;

export class KeptEvents {
  list = new EventList();
  /** Storage does one thing at a time. This resolves when it has done all that was asked so far. */
  settled: Promise<void> = Promise.resolve();
  private unsaved: StoredEvent[] = [];
  private hasFailed = false;

  constructor(
    readonly uid: string,
    private readonly project: () => Project,
    private readonly services: Pick<Services, 'clock' | 'tell'>,
    private readonly store?: EventStore,
  ) {
    this.inTurn(async (store) => this.takeEarlier(await store.all(uid)));
  }

  add(raised: RaisedEvent): void {
    const event = { ...raised, clock: raised.moment };
    const member = findMember(this.project(), event.controller);
    this.list.add(event);
    if (!this.store || !member) return;
    if (this.unsaved.push({ ...event, unit: memberUid(member) }) > 1) return;
    this.services.clock.after(SAVE_AFTER, () => {
      const events = this.unsaved.splice(0);
      this.inTurn((store) => store.add(this.uid, events));
    });
  }

  clear(): void {
    this.list = new EventList();
    this.unsaved = [];
    this.inTurn((store) => store.clear(this.uid));
  }

  private takeEarlier(stored: readonly StoredEvent[]): void {
    const ids = new Map(this.project().controllers.map((each) => [memberUid(each), each.id]));
    const since = this.list.find({}).events.reverse();
    this.list = new EventList();
    for (const { unit, ...event } of stored)
      this.list.add(ids.has(unit) ? { ...event, controller: ids.get(unit)! } : { ...event, isGone: true });
    for (const event of since) this.list.add(event);
  }

  private inTurn(work: (store: EventStore) => Promise<void>): void {
    const { store } = this;
    if (!store) return;
    this.settled = this.settled
      .then(() => work(store))
      .catch((error: unknown) => {
        if (!this.hasFailed)
          this.services.tell(`Events are not being saved, and a reload loses them: ${messageOf(error)}`);
        this.hasFailed = true;
      });
  }
}
