import { messageOf } from '../../../core/errors';
import { Interrupted, NoReply, Refused } from '../../../core/link-errors';
import type { Procedure } from '../../../core/protocol';
import type { ModbusController } from '../model/controller';
import { ADDRESSES, endOf, type Range } from '../model/ranges';
import { ILLEGAL_FUNCTION, type Table } from '../protocol/frames';
import { readIdentification } from '../protocol/identification';
import { extend, isAnswered, type AddressMap } from './map';
import { scanTable, type Stretch } from './scan';
import { ScanReader } from './scan-reader';

export interface ScanInput {
  tables: Table[];
  /** Wire addresses. */
  from: number;
  to: number;
  step: number;
}

const REPORT_EVERY = 500;

/** Emits the map so far, now and then. A Cancel or a cut ends it early, with what it had found. */
const scan: Procedure<ModbusController> = {
  title: 'Scan addresses',
  kind: 'reads',
  refusals(_, input) {
    const { tables, from, to, step } = input as ScanInput;
    if (tables.length === 0) return ['Choose at least one table'];
    const inOrder = [from, to, step].every(Number.isInteger) && from >= 0 && from <= to && to < ADDRESSES && step >= 1;
    return inOrder ? [] : ['Give a first address that is not above the last, both from 0 to 65535'];
  },
  async run(job, input) {
    const { tables, from, to, step } = input as ScanInput;
    const count = to - from + 1;
    const reader = new ScanReader(job);
    const map: AddressMap = { stretches: [], step };
    let reported = job.now();
    try {
      for (const [index, table] of tables.entries())
        for await (const stretch of stretchesOf(reader, { table, address: from, count }, step, job.controller)) {
          extend(map.stretches, stretch);
          const done = Math.min(count, endOf(stretch) - from);
          job.progress(
            `Scanning the ${table} table, at ${from + done - 1}`,
            index * count + done,
            tables.length * count,
          );
          if (job.now() - reported < REPORT_EVERY) continue;
          reported = job.now();
          job.emit(map);
        }
    } catch (error) {
      if (!(error instanceof Interrupted || error instanceof NoReply || error instanceof Refused)) throw error;
      map.stopped = messageOf(error);
      job.emit(map);
    }
    return map;
  },
};

/** A table that the unit lacks altogether is one gap. */
async function* stretchesOf(
  reader: ScanReader,
  range: Range,
  step: number,
  { maxRead }: ModbusController,
): AsyncGenerator<Stretch> {
  for await (const stretch of scanTable({ ...range, step, maxRead }, (each) => reader.ask(each))) {
    const lacksTable =
      stretch.address === range.address && reader.refusal === ILLEGAL_FUNCTION && reader.namesBadAddresses;
    if (lacksTable && !isAnswered(stretch)) {
      yield { ...stretch, ...range };
      return;
    }
    if (isAnswered(stretch)) yield* reader.confirmed(stretch);
    else yield stretch;
  }
}

export const exploring: Record<string, Procedure<ModbusController>> = {
  scan,
  identification: { title: 'Ask for its identification', kind: 'reads', run: readIdentification },
};
