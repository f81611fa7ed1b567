import type { PointAddress } from '../../core/address';
import { messageOf } from '../../core/errors';
import { formatWithUnits } from '../../core/format';
import { Forbidden, Interrupted, NoReply, Pending, Refused } from '../../core/link-errors';
import { sameValue, type Point } from '../../core/point';
import type { Assignment, ConnectionChange } from '../../core/protocol';
import type { Value } from '../../core/value';
import type { Message } from '../../core/wire';
import type { WriteEntry } from '../state';
import { outOfRange } from './checks';
import type { RunningJob } from './job';
import { NotTaken, PATIENCE, readBack } from './read-back';
import type { UnitConnection } from './unit-connection';

type Words = Pick<WriteEntry, 'name' | 'write' | 'from' | 'to'>;
type Result = Pick<WriteEntry, 'outcome' | 'problem' | 'refused'>;

const OUT_OF_REACH =
  'The unit took it, and no longer answers as it did. Set the Connection page to match, or use Find devices';

/** A job's writes: each is checked, logged before it is sent, and read back. */
export class Writer {
  /** What the unit was last known to hold. */
  readonly known = new Map<PointAddress, Value>();
  readonly entries: WriteEntry[] = [];
  /** False for as long as the unit is known to be as the job found it. */
  mayHaveChanged = false;
  private checksRanges = true;
  private isLogging = false;

  constructor(
    private readonly unit: UnitConnection,
    private readonly job: RunningJob,
    private readonly title: string,
  ) {}

  /** For a download. Its values are the unit's own, or have been checked, so they may lie outside our tables' ranges. */
  startFrom(settings: Record<PointAddress, Value>): void {
    this.checksRanges = false;
    for (const [point, value] of Object.entries(settings)) this.known.set(point, value);
  }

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
      (this.checksRanges ? outOfRange(point, value) : undefined) ??
      driver.refusal?.(this.job.controller, { point: point.address, value });
    return reason && `${point.name}: ${reason}`;
  }

  /** What this write may do to the connection, going by what the unit is known to hold. */
  connectionChange(write: Assignment): ConnectionChange | undefined {
    const { driver, cable } = this.unit;
    const now = { held: this.known.get(write.point), unit: this.job.unit, baud: cable.settings.baud };
    return now.held === write.value ? undefined : driver.connectionChange?.(this.job.controller, write, now);
  }

  async write(writes: readonly Assignment[], readsBack: boolean): Promise<void> {
    if (!this.job.writes) throw new Forbidden('Only reads may be sent here');
    const refusals = writes.flatMap((write) => this.refusal(write) ?? []);
    if (refusals.length > 0) throw new Forbidden(refusals.join('\n'));
    for (const [done, { point: address, value }] of writes.entries()) {
      const point = this.unit.family.point(this.job.controller, address)!;
      if (writes.length > 1) this.job.progress(`Writing ${point.name}`, done, writes.length);
      const confirms = readsBack && point.role === 'setting' && !point.secret;
      await this.logged(this.wordsFor(point, value), () => this.send(point, value, confirms));
    }
  }

  /** Logs a request that a procedure sends by itself. */
  async logRequest(request: Message, send: () => Promise<Message>): Promise<Message> {
    if (this.isLogging) return send();
    const { wire } = this.unit;
    const isSecret = wire.isSecret?.(request);
    let reply!: Message;
    const words: Words = { name: isSecret ? 'A password' : wire.describeRequest(request) };
    await this.logged(words, async () => {
      reply = await send();
      if (reply.length > 0 && !isSecret) words.to = wire.describeReply(reply, request);
      return { outcome: 'sent' };
    });
    return reply;
  }

  private wordsFor({ address, name, format, secret }: Point, value: Value): Words {
    if (secret) return { name };
    const old = this.known.get(address);
    const from = old === undefined ? undefined : formatWithUnits(old, format);
    return { name, write: { point: address, value }, from, to: formatWithUnits(value, format) };
  }

  private async send(point: Point, value: Value, confirms: boolean): Promise<Result> {
    const { unit, job } = this;
    const write = { point: point.address, value };
    const change = this.connectionChange(write);
    const reply = await this.transmit(write);
    if (!confirms && reply instanceof NoReply) throw reply;
    if (!confirms) return { outcome: 'sent' };
    // The reply may be all that was lost. The write is never repeated; the read-back tells.
    const patience = reply === 'pending' || change?.isLikely ? PATIENCE.long : PATIENCE.usual;
    try {
      await readBack(unit, job, { point, value, patience, change });
      return { outcome: 'confirmed' };
    } catch (error) {
      if (error instanceof NoReply && change && reply === 'taken') return { outcome: 'sent', problem: OUT_OF_REACH };
      if (error instanceof NotTaken && reply === 'pending')
        throw new NoReply(`It is still working, and ${error.message}`);
      throw error;
    }
  }

  /** Throws if it was refused, or did not go out. */
  private async transmit(write: Assignment): Promise<'taken' | 'pending' | NoReply> {
    const { driver, protocol, overrides, condition } = this.unit;
    const override = protocol.overrideBy?.(this.job.controller, write);
    const send = (): Promise<void> => driver.write!(this.job, write);
    try {
      await (override ? overrides.set(override, send) : send());
      return 'taken';
    } catch (error) {
      if (error instanceof Pending) return 'pending';
      if (error instanceof NoReply && this.unit.condition.writesSent > condition.writesSent) return error;
      throw error;
    }
  }

  private async logged(words: Words, send: () => Promise<Result>): Promise<void> {
    const { owner, services } = this.unit;
    const { ledger, clock } = services;
    this.job.check();
    const heading = { id: ledger.newId(), time: clock.localTime(), owner, job: this.title, record: this.job.record };
    await ledger.record('writes', { ...heading, ...words, outcome: 'unknown' });
    const { writesSent } = this.unit.condition;
    const old = words.write && this.known.get(words.write.point);
    let result: Result = { outcome: 'unknown' };
    this.isLogging = true;
    try {
      result = await send();
      this.mayHaveChanged = true;
    } catch (error) {
      const wasSent = this.unit.condition.writesSent > writesSent;
      result = failure(error, wasSent);
      this.mayHaveChanged ||= wasSent && !(error instanceof Refused) && !this.stillHolds(words.write, old, error);
      if (
        words.write &&
        !(error instanceof Interrupted) &&
        error instanceof Error &&
        !error.message.startsWith(words.name)
      )
        error.message = `${words.name}: ${error.message}`;
      throw error;
    } finally {
      this.isLogging = false;
      const entry = { ...heading, ...words, ...result };
      this.entries.push(entry);
      services.wrote(entry);
      await ledger.record('writes', entry);
    }
  }

  private stillHolds(write: Assignment | undefined, old: Value | undefined, error: unknown): boolean {
    const point = write && this.unit.family.point(this.job.controller, write.point);
    return point !== undefined && error instanceof NotTaken && sameValue(point, error.found, old);
  }
}

function failure(error: unknown, wasSent: boolean): Result {
  const problem = messageOf(error);
  if (wasSent && (error instanceof NoReply || error instanceof Interrupted)) return { outcome: 'unknown', problem };
  const refused = error instanceof Refused || error instanceof NotTaken;
  return { outcome: 'failed', problem, ...(refused && { refused }) };
}
