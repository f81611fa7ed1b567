import type { PointAddress } from '../../core/address';
import { messageOf } from '../../core/errors';
import { formatWithUnits } from '../../core/format';
import { Forbidden, Interrupted, NoReply } from '../../core/link-errors';
import { sameValue, type Point } from '../../core/point';
import type { Assignment } from '../../core/protocol';
import type { Value } from '../../core/value';
import type { Message } from '../../core/wire';
import { outOfRange } from './checks';
import type { RunningJob } from './job';
import type { Outcome, WriteEntry } from '../state';
import type { UnitConnection } from './unit-connection';

/** A unit may take a scan to show what was written. */
const READ_BACKS = 4;
const BETWEEN_READ_BACKS = 400;

type Words = Pick<WriteEntry, 'name' | 'write' | 'from' | 'to'>;

/** The unit holds another value than the one that was written. */
class NotTaken extends Error {}

/** A job's writes: each is checked, logged before it is sent, and read back. */
export class Writer {
  /** What the unit was last known to hold. */
  readonly known = new Map<PointAddress, Value>();
  readonly entries: WriteEntry[] = [];
  /** The values are the unit's own, or have been checked, so they may lie outside our tables' ranges. */
  trusted = false;
  private logging = false;

  constructor(
    private readonly unit: UnitConnection,
    private readonly job: RunningJob,
    private readonly title: string,
  ) {}

  nameOf(address: PointAddress): string {
    return this.unit.family.point(this.job.controller, address)?.name ?? address;
  }

  /** Why this cannot be sent, if so. */
  refusal({ point: address, value }: Assignment): string | undefined {
    const { family, driver } = this.unit;
    const point = family.point(this.job.controller, address);
    if (!point) return `There is no point ${address}`;
    if (!driver.write || point.role === 'reading') return `${point.name} can only be read`;
    const reason =
      (this.trusted ? undefined : outOfRange(point, value)) ??
      driver.refusal?.(this.job.controller, { point: point.address, value });
    return reason && `${point.name}: ${reason}`;
  }

  async write(writes: readonly Assignment[], readBack: boolean): Promise<void> {
    if (!this.job.writes) throw new Forbidden('Only reads may be sent here');
    const refusals = writes.flatMap((write) => this.refusal(write) ?? []);
    if (refusals.length > 0) throw new Forbidden(refusals.join('\n'));
    for (const [done, { point: address, value }] of writes.entries()) {
      const point = this.unit.family.point(this.job.controller, address)!;
      if (writes.length > 1) this.job.progress(`Writing ${point.name}`, done, writes.length);
      await this.writeOne(point, value, readBack && point.role === 'setting' && !point.secret);
    }
  }

  /** Logs a request that a procedure sends by itself. */
  async logRequest(request: Message, send: () => Promise<Message>): Promise<Message> {
    if (this.logging) return send();
    const { wire } = this.unit;
    const secret = wire.isSecret?.(request);
    let reply!: Message;
    const words: Words = { name: secret ? 'A password' : wire.describeRequest(request) };
    await this.logged(words, async () => {
      reply = await send();
      if (reply.length > 0 && !secret) words.to = wire.describeReply(reply, request);
      return 'sent';
    });
    return reply;
  }

  private async writeOne(point: Point, value: Value, readBack: boolean): Promise<void> {
    const { driver, protocol, overrides } = this.unit;
    const write = { point: point.address, value };
    const old = this.known.get(point.address);
    const from = old === undefined ? undefined : formatWithUnits(old, point.format);
    const words = point.secret
      ? { name: point.name }
      : { name: point.name, write, from, to: formatWithUnits(value, point.format) };
    const override = protocol.overrideBy?.(this.job.controller, write);
    const send = (): Promise<void> => driver.write!(this.job, write);
    await this.logged(words, async () => {
      try {
        await (override ? overrides.set(override, send) : send());
      } catch (error) {
        // The reply may be all that was lost. The write is never repeated; the read-back tells.
        if (!readBack || !(error instanceof NoReply)) throw error;
      }
      if (!readBack) return 'sent';
      await this.job.cleanUp(() => this.readBack(point, value));
      return 'confirmed';
    });
  }

  private async readBack(point: Point, wanted: Value): Promise<void> {
    for (let attempt = 1; ; attempt++) {
      const [found] = await this.job.read([point.address]).catch((error: unknown) => {
        throw error instanceof Interrupted ? error : new NoReply(messageOf(error));
      });
      if (sameValue(point, found, wanted)) return;
      if (attempt === READ_BACKS) throw new NotTaken(`it reads back as ${formatWithUnits(found!, point.format)}`);
      await this.job.sleep(BETWEEN_READ_BACKS);
    }
  }

  private async logged(words: Words, send: () => Promise<Outcome>): Promise<void> {
    const { owner, services } = this.unit;
    const { ledger, clock } = services;
    this.job.check();
    const heading = { id: ledger.newId(), time: clock.localTime(), owner, job: this.title, record: this.job.record };
    await ledger.record('writes', { ...heading, ...words, outcome: 'unknown' });
    const { writesSent } = this.unit.condition;
    let result: Pick<WriteEntry, 'outcome' | 'problem'> = { outcome: 'unknown' };
    this.logging = true;
    try {
      result = { outcome: await send() };
    } catch (error) {
      const wasSent = this.unit.condition.writesSent > writesSent;
      const mayHaveArrived = wasSent && (error instanceof NoReply || error instanceof Interrupted);
      result = { outcome: mayHaveArrived ? 'unknown' : 'failed', problem: messageOf(error) };
      if (words.write && !(error instanceof Interrupted) && error instanceof Error)
        error.message = `${words.name}: ${error.message}`;
      throw error;
    } finally {
      this.logging = false;
      const entry = { ...heading, ...words, ...result };
      this.entries.push(entry);
      await ledger.record('writes', entry);
    }
  }
}
