import { Interrupted, NoReply, Refused } from '../../../core/link-errors';
import type { Job } from '../../../core/protocol';
import { partsOf, type Range } from '../model/ranges';
import { ILLEGAL_ADDRESS } from '../protocol/frames';
import { LongReads } from '../protocol/long-reads';
import { readValues } from '../protocol/master';
import { kindOfTable } from '../protocol/spans';
import { Trials } from '../protocol/trials';
import type { Answered, Stretch } from './scan';

/** A unit that has answered nothing yet is given up after this many time-outs. */
const MOST_SILENT_AT_FIRST = 40;

/** Makes a scan's reads. It tells an address that the unit ignores from a unit that has gone. */
export class ScanReader {
  /** The code of the last refusal. */
  refusal?: number;
  /** It has said "illegal address" of some address, so its "illegal function" means just that. */
  namesBadAddresses = false;
  private lastHeard?: Range;
  private silent = 0;
  private readonly longReads = new LongReads(new Trials());

  constructor(private readonly job: Job) {}

  async ask(range: Range): Promise<number[] | string> {
    this.refusal = undefined;
    const reply = await this.read(range);
    if (!(reply instanceof NoReply)) {
      this.lastHeard = range;
      return reply;
    }
    if (this.lastHeard && (await this.read(this.lastHeard)) instanceof NoReply)
      throw new Interrupted('The unit stopped answering');
    if (!this.lastHeard && ++this.silent === MOST_SILENT_AT_FIRST)
      throw new Interrupted('The unit has answered nothing. Check the connection, or start at an address that it has');
    this.refusal = undefined;
    return 'No reply';
  }

  /** Some units answer a long read with zeros. Gives the read as it is, or in parts that the unit does answer truly. */
  async *confirmed(read: Answered): AsyncGenerator<Stretch> {
    const span = { table: read.table, address: read.address, count: read.count, isLoose: true };
    const limit = (): number => this.longReads.limit[kindOfTable(read.table)] ?? Infinity;
    if (read.count <= limit() && (await this.longReads.areTrue(this.job, [span], read.values, false))) yield read;
    else
      for (const part of partsOf(read, Math.min(limit(), read.count))) {
        const values = await this.ask(part);
        yield typeof values === 'string' ? { ...part, problem: values } : { ...part, values };
      }
  }

  private async read({ table, address, count }: Range): Promise<number[] | string | NoReply> {
    try {
      return await readValues(this.job, table, address, count);
    } catch (error) {
      if (error instanceof NoReply) return error;
      if (!(error instanceof Refused)) throw error;
      this.refusal = error.code;
      this.namesBadAddresses ||= error.code === ILLEGAL_ADDRESS;
      return error.message;
    }
  }
}
