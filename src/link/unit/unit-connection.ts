import type { PointAddress } from '../../core/address';
import type { Controller } from '../../core/controller';
import { Forbidden, SILENCE } from '../../core/link-errors';
import { settingsOf, type Settings } from '../../core/link-settings';
import type { Channel, Driver, Identity, Reading, ReadOptions } from '../../core/protocol';
import { mayShareLine } from '../../core/via';
import type { Wire } from '../../core/wire';
import { OTHER_TRAFFIC, type Line, type LineMember } from '../bus/line';
import type { Services } from '../services';
import type { UnitState, UnitStatus } from '../state';
import { Transfers } from '../transfer/transfers';
import { conditionAfter, firstCondition, type Condition, type UnitEvent } from './condition';
import { Connection, type Subject } from './connection';
import { DIFFERENT_DEVICE, Identifier } from './identifier';
import { RunningJob, type JobKind } from './job';
import { Overrides } from './overrides';
import { Poller } from './poller';
import { quirksOf } from './quirks';
import { Requester } from './requester';

/** The statuses in which nothing is asked of the unit, and why, beside that of a lost port. */
const WHY_UNAVAILABLE: Partial<Record<UnitStatus, string>> = {
  listening: 'Still listening for other traffic',
  traffic: OTHER_TRAFFIC,
  closing: 'Disconnected',
  different: `${DIFFERENT_DEVICE}: check the cable, or press “Use this unit”`,
  unfinished: 'A procedure was cut off: finish it first',
};

/** A controller that is online by requests and replies. Its condition changes only in `apply`. */
export class UnitConnection extends Connection implements LineMember {
  readonly driver: Driver;
  readonly wire: Wire;
  readonly requester = new Requester(this);
  readonly identifier = new Identifier(this);
  readonly overrides = new Overrides(this);
  readonly poller = new Poller(this);
  readonly transfers = new Transfers(this);
  private currentCondition: Condition;
  private currentJob?: RunningJob;

  constructor(
    subject: Subject,
    readonly line: Line,
    services: Services,
    private readonly isVisited = false,
  ) {
    super(subject, line.cable, services);
    this.driver = subject.protocol.driver!();
    this.wire = subject.protocol.wire!;
    this.currentCondition = firstCondition(this.settings.unit ?? 1);
  }

  get condition(): Condition {
    return this.currentCondition;
  }

  get job(): RunningJob | undefined {
    return this.currentJob;
  }

  get identity(): Identity | undefined {
    return this.condition.recognition.identity;
  }

  get settings(): Settings {
    return settingsOf(this.controller, this.protocol);
  }

  /** What matters most of the port, the line, the unit and its records. */
  get status(): UnitStatus {
    const { contact, recognition } = this.condition;
    if (contact === 'closed') return 'closing';
    if (this.cable.state !== 'open') return 'unplugged';
    if (this.line.clearance !== 'clear') return this.line.clearance;
    if (recognition.state === 'different') return 'different';
    const isCutOff = this.services.ledger.find('procedure', this.owner).some(({ id }) => id !== this.job?.record);
    return isCutOff ? 'unfinished' : contact;
  }

  get mayPoll(): boolean {
    return !this.whyUnavailable && !this.job?.alone;
  }

  get whyUnavailable(): string | undefined {
    const { status } = this;
    return status === 'unplugged' ? this.cable.loss : WHY_UNAVAILABLE[status];
  }

  /** The other units on its line. */
  get neighbours(): UnitConnection[] {
    return [...this.line.members].filter((member) => member instanceof UnitConnection).filter((unit) => unit !== this);
  }

  override state(): UnitState {
    const { address, recognition, contact, instead } = this.condition;
    return {
      ...super.state(),
      address,
      identity: recognition.identity,
      found: recognition.state === 'different' ? recognition.found : undefined,
      echoHeard: this.line.echoes && !this.settings.echo,
      instead: contact === 'silent' ? instead?.message : undefined,
      quirks: quirksOf(this),
      job: this.job?.state(),
      isVisited: this.isVisited || undefined,
    };
  }

  /** Moves the unit to its next condition, and does what follows from the change. */
  apply(event: UnitEvent): void {
    const { values } = this.services;
    const before = this.condition;
    const after = (this.currentCondition = conditionAfter(before, event));

    if (after.contact !== before.contact) {
      if (after.contact === 'silent') values.spoil(this.id, after.instead?.message ?? SILENCE);
      if (after.contact === 'unplugged') this.cutOff(this.cable.loss);
      if (after.contact === 'closed') this.cutOff('Disconnected');
    }
    if (event.type === 'differs') {
      this.lock.lock();
      values.forget(this.id);
    }
    const hasOtherBlocks = after.recognition.identity?.layout !== before.recognition.identity?.layout;
    if (hasOtherBlocks) this.overrides.update();
    if (event.type === 'accepted' || (hasOtherBlocks && this.overrides.withUnitsBlocks)) this.poller.refresh();
    if (after.contact !== before.contact || after.recognition !== before.recognition) this.services.changed();
  }

  start(): void {
    this.line.members.add(this);
    this.overrides.update();
    if (!this.isVisited) void this.poller.run();
  }

  /** Also where the edit has caught up with a write that moved the unit. */
  override reaches(edited: Controller): boolean {
    const { unit = 1, baud, framing, framer } = settingsOf(edited, this.protocol);
    const { cable, condition, controller, line } = this;
    const isSameLine =
      mayShareLine(edited.link, controller.link) &&
      baud === cable.settings.baud &&
      framing === cable.settings.framing &&
      framer?.name === line.framer.name;
    return super.reaches(edited) || (edited.model === controller.model && unit === condition.address && isSameLine);
  }

  override update(subject: Subject): void {
    super.update(subject);
    this.overrides.update();
    this.poller.refresh();
  }

  /** The user has read the warning, and goes on: on a busy line, or with the device that answers now. */
  proceed(): void {
    if (this.status === 'traffic') this.line.sendAnyway();
    else this.apply({ type: 'accepted' });
  }

  /** After other traffic, which may have stopped. */
  listenAgain(): void {
    if (this.status === 'traffic') void this.line.listen();
  }

  async unlock(): Promise<void> {
    // What a unit says in the middle of a procedure cannot be trusted, and only finishing it can be unlocked for.
    if (this.status !== 'unfinished')
      await this.run({ title: 'Unlock writing' }, async (job) => {
        const { answers } = this.requester;
        await job.identify();
        if (this.requester.answers === answers) await this.requester.requireAnswer(job);
        await this.driver.beforeUnlock?.(job);
      });
    this.lock.unlock();
  }

  async close(): Promise<void> {
    await this.job?.cancel();
    this.apply({ type: 'closed' });
    this.poller.stop();
    this.line.members.delete(this);
    if (this.line.members.size === 0) await this.line.close();
  }

  lost(): void {
    this.apply({ type: 'unplugged' });
  }

  restored(): void {
    this.apply({ type: 'replugged' });
    this.poller.refresh();
  }

  clearanceChanged(): void {
    if (this.line.clearance === 'traffic') this.services.values.spoil(this.id, 'Another master is on the line');
    this.poller.refresh();
  }

  /** Runs one job, if the unit's status and the lock allow it. */
  async run<T>(kind: JobKind, work: (job: RunningJob) => Promise<T>): Promise<T> {
    if (this.job) throw new Forbidden(`${this.id} is busy: ${this.job.state().title}`);
    const { whyUnavailable } = this;
    if (whyUnavailable && !(kind.finishes && this.status === 'unfinished')) throw new Forbidden(whyUnavailable);
    if (kind.writes) this.lock.require();
    const job = (this.currentJob = new RunningJob(this, kind));
    if (kind.writes) this.lock.hold();
    if (kind.alone) this.services.values.spoil(this.id, `Polling has stopped: ${kind.title}`);
    this.services.changed();
    try {
      return await job.perform(work);
    } finally {
      this.currentJob = undefined;
      if (kind.writes) this.lock.touch();
      this.services.changed();
    }
  }

  /** Reads points that exist and are not secret. What the project's own layout reads is shown in the views too. */
  async read(
    channel: Channel,
    points: readonly PointAddress[],
    report: (point: PointAddress, reading: Reading) => void,
    options?: ReadOptions,
  ): Promise<void> {
    const heard = (point: PointAddress, reading: Reading): void => {
      if (channel.controller === this.controller && this.mayPoll) this.services.values.report(this.id, point, reading);
      if ('value' in reading) this.overrides.heard(point, reading.value);
      report(point, 'problem' in reading && reading.raw !== undefined ? { value: reading.raw } : reading);
    };
    const readable: PointAddress[] = [];
    for (const address of points) {
      const point = this.family.point(channel.controller, address);
      if (point && !point.secret) readable.push(address);
      else heard(address, { problem: point ? 'Passwords are not read' : 'There is no such point' });
    }
    if (readable.length > 0) await this.driver.read(channel, readable, heard, options);
  }

  private cutOff(reason: string): void {
    this.lock.lock();
    this.job?.cutOff(reason);
    this.services.values.spoil(this.id, reason);
  }
}
