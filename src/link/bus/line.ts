import { Interrupted, WrongReply } from '../../core/link-errors';
import type { Framer, Message } from '../../core/wire';
import type { Services } from '../services';
import type { Cable, CableListener } from '../transport/cable';
import { Clearance } from './clearance';
import { Master, NOTHING } from './master';
import { OwedReplies } from './owed-replies';
import { Queue } from './queue';
import { askUntilSure } from './reply-guard';
import type { Transaction } from './transaction';

export const OTHER_TRAFFIC = 'There is other traffic on the line, so nothing is sent until you allow it';
/** While we keep off a line, what the others send is put in the traffic log this often. */
const LOG_EVERY = 250;

/** A unit on the line. */
export interface LineMember {
  lost(): void;
  restored(): void;
  clearanceChanged(): void;
}

type Queued = Transaction & { resolve(reply: Message): void; reject(error: unknown): void };

/** A port that several units share, one request at a time. */
export class Line implements CableListener {
  readonly members = new Set<LineMember>();
  private readonly master: Master;
  private readonly listener: Clearance;
  private readonly queue = new Queue<Queued>();
  private isWorking = false;
  private stopLogging?: () => void;

  constructor(
    readonly cable: Cable,
    readonly framer: Framer,
    private readonly services: Services,
    /** The port's last line may have left replies owed. */
    owed = new OwedReplies(services.clock),
  ) {
    this.master = new Master(cable, framer, services.clock, owed);
    this.listener = new Clearance(this.master, framer.listenFirst, services.clock, () => {
      for (const member of this.members) member.clearanceChanged();
      services.changed();
    });
  }

  get clearance(): Clearance['state'] {
    return this.listener.state;
  }

  get echoes(): boolean {
    return this.master.echoes ?? false;
  }

  /** Gives the reply, which is empty after a turnaround. */
  transact(transaction: Transaction): Promise<Message> {
    const check = (): void => {
      this.listener.update();
      if (this.clearance !== 'clear' && !transaction.urgent) throw new Interrupted(OTHER_TRAFFIC);
      transaction.check();
    };
    return new Promise((resolve, reject) => {
      this.queue.add({ ...transaction, check, resolve, reject });
      if (!this.isWorking) void this.work();
    });
  }

  listen(): Promise<void> {
    return this.listener.listen();
  }

  sendAnyway(): void {
    this.listener.allow();
  }

  async close(): Promise<void> {
    await this.cable.close();
    this.stop();
  }

  data(bytes: Uint8Array): void {
    this.master.hear(bytes);
    if (this.clearance === 'traffic') this.logSoon();
  }

  lost(): void {
    for (const member of this.members) member.lost();
    this.stop();
  }

  restored(): void {
    void this.listen();
    for (const member of this.members) member.restored();
  }

  private stop(): void {
    this.master.stop();
    this.listener.stop();
    this.stopLogging?.();
    this.stopLogging = undefined;
  }

  private logSoon(): void {
    this.stopLogging ??= this.services.clock.after(LOG_EVERY, () => {
      this.stopLogging = undefined;
      if (!this.isWorking) this.master.drain();
    });
  }

  private async work(): Promise<void> {
    this.isWorking = true;
    while (this.queue.first) {
      // The gap gives a job the time to queue its next request, which may be urgent.
      await this.master.awaitQuiet(this.queue.first);
      const next = this.queue.take();
      const { echoes } = this;
      await this.perform(next).then(next.resolve, next.reject);
      if (echoes !== this.echoes) this.services.changed();
    }
    this.isWorking = false;
  }

  private async perform(transaction: Transaction): Promise<Message> {
    const { master } = this;
    const { wire, framer, request } = transaction;
    const turnaround = framer.pointToPoint ? undefined : wire.turnaround?.(request);
    if (turnaround !== undefined) {
      await master.keepSilent(await master.send(transaction), turnaround);
      return NOTHING;
    }
    const frame = framer.repliesNameTheirRequest
      ? await master.receive(await master.send(transaction))
      : await askUntilSure(master, transaction);
    const reply = framer.messageIn(frame);
    if (wire.excuseIn?.(reply, request) === 'unreachable') throw new WrongReply(wire.describeReply(reply, request));
    return reply;
  }
}
