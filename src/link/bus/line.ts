import type { Framer, Message } from '../../core/wire';
import { Sleeper } from '../clock';
import type { Services } from '../services';
import type { Cable, CableListener } from '../transport/cable';
import { askPastLateReplies } from './late-reply-guard';
import { Master, NOTHING } from './master';
import { OwedReplies } from './owed-replies';
import { Queue } from './queue';
import type { Transaction } from './transaction';

/** Whether we may send: not while we listen for other masters, nor once one has been heard. */
export type Clearance = 'listening' | 'traffic' | 'clear';

/** A unit on the line. */
export interface LineMember {
  lost(): void;
  restored(): void;
  /** The line has become clear. */
  cleared(): void;
}

type Queued = Transaction & { resolve(reply: Message): void; reject(error: unknown): void };

/** A port that several units share, one request at a time. */
export class Line implements CableListener {
  readonly members = new Set<LineMember>();
  private readonly master: Master;
  private readonly queue = new Queue<Queued>();
  private readonly listener: Sleeper;
  private currentClearance: Clearance = 'listening';
  private bytesHeard = 0;
  private isWorking = false;

  constructor(
    readonly cable: Cable,
    readonly framer: Framer,
    private readonly services: Services,
    /** The port's last line may have left replies owed. */
    owed = new OwedReplies(services.clock),
  ) {
    this.master = new Master(cable, services.clock, owed);
    this.listener = new Sleeper(services.clock);
  }

  get clearance(): Clearance {
    return this.currentClearance;
  }

  get echoes(): boolean {
    return this.master.echoes ?? false;
  }

  /** Gives the reply, which is empty after a turnaround. */
  transact(transaction: Transaction): Promise<Message> {
    return new Promise((resolve, reject) => {
      this.queue.add({ ...transaction, resolve, reject });
      if (!this.isWorking) void this.work();
    });
  }

  /** Listens for other masters, where the framing asks for that. */
  async listen(): Promise<void> {
    const { listenFirst } = this.framer;
    if (!listenFirst) return this.setClearance('clear');
    this.setClearance('listening');
    this.bytesHeard = 0;
    await this.listener.sleep(listenFirst.milliseconds);
    if (this.cable.state !== 'open') return;
    this.master.drain();
    // Opening a port often makes one stray byte.
    this.setClearance(this.bytesHeard > 1 ? 'traffic' : 'clear');
  }

  /** The user has been warned of the traffic. */
  sendAnyway(): void {
    this.setClearance('clear');
  }

  async close(): Promise<void> {
    await this.cable.close();
    this.stop();
  }

  data(bytes: Uint8Array): void {
    this.bytesHeard += bytes.length;
    this.master.hear(bytes);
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
    this.listener.wake();
  }

  private setClearance(clearance: Clearance): void {
    this.currentClearance = clearance;
    if (clearance === 'clear') for (const member of this.members) member.cleared();
    this.services.changed();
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
    const turnaround = wire.turnaround?.(request);
    if (turnaround !== undefined) {
      await master.keepSilent(await master.send(transaction), turnaround);
      return NOTHING;
    }
    const reply = framer.repliesNameTheirRequest
      ? await master.receive(await master.send(transaction))
      : await askPastLateReplies(master, transaction);
    return framer.messageIn(reply);
  }
}
