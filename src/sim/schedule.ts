import type { Timer } from '../core/device';

/** A timer in the schedule. `owner` is whoever made it. */
export class Alarm<Owner> implements Timer {
  due = Infinity;
  /** Among those due together, the lowest runs first. */
  rank = 0;
  /** Its index in the heap, or -1. */
  slot = -1;

  constructor(
    private readonly schedule: Schedule<Owner>,
    readonly owner: Owner,
    readonly run: () => void,
  ) {}

  at(time: number): void {
    this.schedule.move(this, time);
  }
}

/** The timers that are set, as a binary heap, so that an event costs the logarithm of the site's size. */
export class Schedule<Owner> {
  now = 0;
  private readonly heap: Alarm<Owner>[] = [];

  get next(): Alarm<Owner> | undefined {
    return this.heap[0];
  }

  move(alarm: Alarm<Owner>, time: number): void {
    if (Number.isNaN(time)) throw new RangeError('A timer was set to a time that is not a number');
    const { heap } = this;
    alarm.due = time < this.now ? this.now : Math.ceil(time);
    if (time !== Infinity) {
      if (alarm.slot < 0) alarm.slot = heap.push(alarm) - 1;
      this.settle(alarm, alarm.slot);
    } else if (alarm.slot >= 0) {
      const last = heap.pop()!;
      if (last !== alarm) this.settle(last, alarm.slot);
      alarm.slot = -1;
    }
  }

  /** Call after changing ranks. */
  reorder(): void {
    this.heap.sort((a, b) => a.due - b.due || a.rank - b.rank).forEach((alarm, slot) => (alarm.slot = slot));
  }

  private settle(alarm: Alarm<Owner>, from: number): void {
    const { heap } = this;
    let slot = from;
    while (slot > 0 && before(alarm, heap[(slot - 1) >> 1]!)) slot = this.pull((slot - 1) >> 1, slot);
    for (let child = 2 * slot + 1; child < heap.length; child = 2 * slot + 1) {
      if (child + 1 < heap.length && before(heap[child + 1]!, heap[child]!)) child++;
      if (!before(heap[child]!, alarm)) break;
      slot = this.pull(child, slot);
    }
    heap[slot] = alarm;
    alarm.slot = slot;
  }

  /** Moves the alarm at `from` into the hole at `to`, and returns the new hole. */
  private pull(from: number, to: number): number {
    const alarm = this.heap[from]!;
    this.heap[to] = alarm;
    alarm.slot = to;
    return from;
  }
}

function before(a: Alarm<unknown>, b: Alarm<unknown>): boolean {
  return a.due < b.due || (a.due === b.due && a.rank < b.rank);
}
