import type { PointAddress } from '../../core/address';
import type { Controller } from '../../core/controller';
import { sameUnit } from '../../core/identity';
import { Forbidden, Interrupted, NoReply, Refused } from '../../core/link-errors';
import type { Channel, Driver, Identity, Override, Reading, Wire } from '../../core/protocol';
import { SECOND } from '../../core/time';
import { UNPLUGGED } from '../transport/cable';
import { Connection, type Subject } from './connection';
import { RunningJob, type JobKind } from './job';
import type { Line } from '../bus/line';
import { Overrides } from './overrides';
import { Poller } from './poller';
import { Requester, type Answering } from '../bus/requester';
import type { Services } from '../services';
import { settingsOf, type Settings } from '../settings';
import type { UnitState, UnitStatus, Upload } from '../state';

const STALE_AFTER = 15 * SECOND;
const IDENTIFY_AGAIN = 60 * SECOND;

export interface Access {
  controller: Controller;
  /** It may send what is not a read, and goes before polling. */
  writes?: boolean;
  /** It makes no retries to a unit that is not answering. */
  polling?: boolean;
  /** Throws to withdraw a request that is about to be sent. */
  check(): void;
}

/** A controller that is online by requests and replies. Every request to it passes the rules here. */
export class Unit extends Connection {
  readonly driver: Driver;
  readonly wire: Wire;
  readonly overrides: Overrides;
  readonly poller: Poller;
  readonly requester: Requester;
  address: number;
  closed = false;
  inferredWrites = false;
  identity?: Identity;
  job?: RunningJob;
  /** The project's controller with the blocks that only the unit has, if there are any. */
  wider?: Controller;
  /** Rises whenever what was read of the unit may have stopped being true: at a write, or a cut. */
  epoch = 0;
  /** An upload that can be resumed. */
  partial?: Upload;
  /** It has been silent or unplugged since it last said who it is. */
  identityInDoubt = false;
  private stranger?: Identity;
  private identifyAt = 0;
  private listening?: 'listening' | 'traffic';
  /** The project's controller as it was when the unit was last identified. */
  private identifiedBy?: Controller;

  constructor(
    subject: Subject,
    readonly line: Line,
    services: Services,
  ) {
    super(subject, line.cable, services);
    this.driver = subject.protocol.driver!();
    this.wire = subject.protocol.wire!;
    this.address = this.settings.unit ?? 1;
    this.overrides = new Overrides(this.owner, services);
    this.expectOverrides();
    this.poller = new Poller(this);
    this.requester = new Requester(line, (before) => this.answeringChanged(before));
  }

  get settings(): Settings {
    return settingsOf(this.controller, this.protocol);
  }

  get status(): UnitStatus {
    if (this.cable.state === 'unplugged') return 'unplugged';
    if (this.listening) return this.listening;
    if (this.stranger) return 'different';
    const cut = this.services.ledger.find('procedure', this.owner).some(({ id }) => id !== this.job?.record);
    return cut ? 'unfinished' : this.requester.answering;
  }

  /** The other units on its line. */
  get neighbours(): Unit[] {
    return [...this.line.members].filter((member): member is Unit => member instanceof Unit && member !== this);
  }

  get mayPoll(): boolean {
    return !this.closed && !this.job?.alone && this.status === this.requester.answering;
  }

  override state(): UnitState {
    return {
      ...super.state(),
      address: this.address,
      inferredWrites: this.inferredWrites,
      identity: this.identity,
      stranger: this.stranger,
      echoHeard: this.line.echoes && !this.settings.echo,
      job: this.job?.state(),
    };
  }

  /** Joining a line that is already in use, it keeps silent for as long as the others do. */
  start(): void {
    this.line.members.add(this);
    if (this.neighbours.every(({ listening }) => listening)) this.listen();
    this.age();
    void this.poller.run();
  }

  override update(controller: Controller): void {
    super.update(controller);
    // The upload began from the old one, and would undo the edit.
    this.partial = undefined;
    this.expectOverrides();
    this.poller.refresh();
  }

  /** The user has read the warning, and goes on: on a busy line, or with the unit that answers now. */
  proceed(): void {
    if (this.listening === 'traffic') this.listening = undefined;
    else if (this.stranger) [this.identity, this.stranger] = [this.stranger, undefined];
    this.expectOverrides();
    this.poller.refresh();
    this.services.changed();
  }

  async unlock(): Promise<void> {
    // What a unit says in the middle of a procedure cannot be trusted, and only finishing it can be unlocked for.
    if (this.status !== 'unfinished')
      await this.run({ title: 'Unlock writing' }, async (job) => {
        await job.identify();
        await this.driver.beforeUnlock?.(job);
      });
    this.lock.unlock();
  }

  async close(): Promise<void> {
    await this.job?.stop();
    this.closed = true;
    this.lock.lock();
    this.poller.refresh();
    this.services.values.spoil(this.id, 'Disconnected');
    this.line.members.delete(this);
    if (this.line.members.size === 0) await this.line.close();
  }

  lost(): void {
    this.epoch++;
    this.lock.lock();
    this.job?.interrupt(UNPLUGGED);
    this.services.values.spoil(this.id, UNPLUGGED);
  }

  restored(): void {
    this.identityInDoubt = true;
    this.requester.reset();
    this.listen();
    this.poller.refresh();
  }

  /** Runs one job, if the unit's state and the lock allow it. */
  async run<T>(kind: JobKind, work: (job: RunningJob) => Promise<T>): Promise<T> {
    if (this.job) throw new Forbidden(`${this.id} is busy: ${this.job.state().title}`);
    const hindrance = HINDRANCES[this.status];
    if (hindrance && !(kind.finishes && this.status === 'unfinished')) throw new Forbidden(hindrance);
    if (kind.writes) this.requireWritable();
    const job = (this.job = new RunningJob(this, kind));
    if (kind.writes) this.lock.hold();
    if (kind.alone) this.services.values.spoil(this.id, `Polling has stopped: ${kind.title}`);
    this.services.changed();
    try {
      return await job.perform(work);
    } finally {
      this.job = undefined;
      if (kind.writes) this.lock.touch();
      this.services.changed();
    }
  }

  channel(access: Access): Channel {
    const { clock } = this.services;
    return {
      controller: access.controller,
      unit: this.address,
      exchange: (request, options) => this.exchange(access, request, options),
      sleep: (milliseconds) => new Promise((resolve) => clock.after(milliseconds, resolve)),
    };
  }

  /** Reads points that exist and are not secret. What the project's own layout reads is shown in the views too. */
  async read(
    channel: Channel,
    points: readonly PointAddress[],
    report: (point: PointAddress, reading: Reading) => void,
  ): Promise<void> {
    const heard = (point: PointAddress, reading: Reading): void => {
      if (channel.controller === this.controller && !this.closed && !this.job?.alone)
        this.services.values.report(this.id, point, reading);
      if ('value' in reading) this.overrides.heard(point, reading.value);
      report(point, 'problem' in reading && reading.raw !== undefined ? { value: reading.raw } : reading);
    };
    const readable = points.filter((address) => {
      const point = this.family.point(channel.controller, address);
      if (!point || point.secret)
        heard(address, { problem: point ? 'Passwords are not read' : 'There is no such point' });
      return point && !point.secret;
    });
    if (readable.length > 0) await this.driver.read(channel, readable, heard);
  }

  /** Asks who is there. False if it is another unit than before, which stops everything until the user decides. */
  async identify(channel: Channel): Promise<boolean> {
    const identity = await this.driver.identify(channel);
    const same = !this.identity || sameUnit(this.identity, identity) || (await this.isSameAsLastAsked(channel));
    [this.identityInDoubt, this.identifiedBy] = [false, channel.controller];
    if (same) this.know(identity);
    else {
      this.stranger = identity;
      this.partial = undefined;
      this.lock.lock();
      this.services.values.forget(this.id);
    }
    this.services.changed();
    return !this.stranger;
  }

  /** Whether only `wider` has this point. */
  isBeyond(point: PointAddress): boolean {
    return this.wider !== undefined && !this.family.point(this.controller, point);
  }

  /** Takes this as what the unit says of itself. */
  know(identity: Identity): void {
    const relaid = identity.layout !== this.identity?.layout;
    this.identity = identity;
    if (!relaid) return;
    this.expectOverrides();
    if (this.wider) this.poller.refresh();
  }

  /** After a cut, no value is believed until the unit proves to be the same. */
  async confirmIdentity(): Promise<boolean> {
    if (!this.identityInDoubt || !this.identity || this.job?.writes) return true;
    return this.identify(this.pollingChannel());
  }

  /** A unit that will not say who it is can still be watched. */
  async learnIdentity(): Promise<void> {
    const now = this.services.clock.now();
    if (this.identity || this.job || now < this.identifyAt) return;
    if (this.requester.answering === 'online') this.identifyAt = now + IDENTIFY_AGAIN;
    await this.identify(this.pollingChannel()).catch((error: unknown) => {
      if (!(error instanceof NoReply || error instanceof Refused)) throw error;
    });
  }

  private expectOverrides(): void {
    const { controller, identity, protocol } = this;
    this.wider = identity && protocol.withBlocksOf?.(controller, identity);
    // Nothing can be sent to a block that the project lacks.
    const unreleasable = (override: Override): Override => ({
      point: override.point,
      label: `${override.label} (read the unit into the project to clear it)`,
    });
    const all = protocol.overrides?.(this.wider ?? controller) ?? [];
    this.overrides.expect(all.map((override) => (this.isBeyond(override.point) ? unreleasable(override) : override)));
  }

  /** An edit may have changed which points identify the unit, so the old ones are read once more. */
  private async isSameAsLastAsked(channel: Channel): Promise<boolean> {
    const { identifiedBy, identity } = this;
    if (!identity || !identifiedBy || identifiedBy === channel.controller) return false;
    const asBefore: Channel = {
      controller: identifiedBy,
      unit: channel.unit,
      exchange: (...parameters) => channel.exchange(...parameters),
      sleep: (milliseconds) => channel.sleep(milliseconds),
    };
    return sameUnit(identity, await this.driver.identify(asBefore));
  }

  private pollingChannel(): Channel {
    const check = (): void => {
      if (!this.mayPoll) throw new Interrupted('Polling has stopped');
    };
    return this.channel({ controller: this.controller, polling: true, check });
  }

  private requireWritable(): void {
    this.lock.require();
    if (this.protocol.inferredWrites && !this.inferredWrites)
      throw new Forbidden('The write frame is inferred, and is off until you switch it on for this connection');
  }

  private async exchange(
    access: Access,
    request: Uint8Array,
    options: { timeout?: number; retries?: number } = {},
  ): Promise<Uint8Array> {
    const { wire, settings } = this;
    const isRead = wire.isRead(request);
    const check = (): void => {
      access.check();
      if (isRead) return;
      if (!access.writes) throw new Forbidden('Only reads may be sent here');
      this.requireWritable();
      this.epoch++;
      this.partial = undefined;
    };
    const timeout = options.timeout ?? settings.timeout;
    const gap = Math.max(settings.gap, wire.gap(this.cable.settings));
    const transaction = {
      wire,
      request,
      controller: this.id,
      timeout,
      gap,
      echo: settings.echo,
      urgent: !!access.writes,
      check,
    };
    const patient = !access.polling || this.requester.answering === 'online';
    const { echoes } = this.line;
    const reply = await this.requester.request(transaction, patient ? (options.retries ?? settings.retries) : 0);
    if (echoes !== this.line.echoes) this.services.changed();
    return reply;
  }

  private answeringChanged(before: Answering): void {
    if (before === 'online') {
      // It may be another unit that answers next.
      this.identityInDoubt = true;
      if (!this.job?.writes) this.epoch++;
      this.services.values.spoil(this.id, 'No reply');
    }
    this.services.changed();
  }

  private listen(): void {
    const { listenFirst } = this.protocol;
    if (!listenFirst) return;
    const { line, epoch } = this;
    const before = line.received;
    this.listening = 'listening';
    this.services.clock.after(listenFirst.milliseconds, () => {
      if (this.epoch !== epoch || this.closed) return;
      // Opening a port often makes one stray byte.
      this.listening = line.received - before > 1 ? 'traffic' : undefined;
      line.drain();
      this.poller.refresh();
      this.services.changed();
    });
  }

  private age(): void {
    if (this.closed) return;
    this.services.values.spoil(this.id, 'Not read lately', STALE_AFTER);
    this.services.clock.after(STALE_AFTER / 5, () => this.age());
  }
}

const HINDRANCES: Partial<Record<UnitStatus, string>> = {
  listening: 'Still listening for other traffic',
  traffic: 'There is other traffic on the line, so nothing is sent until you allow it',
  unplugged: UNPLUGGED,
  different: 'Another unit answers than before: check it first',
  unfinished: 'A procedure was cut off: finish it first',
};
