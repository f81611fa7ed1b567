import type { Quirk } from '../../../core/protocol';
import { counted } from '../../../core/counted';
import { endOf } from '../model/ranges';
import type { ModbusController } from '../model/controller';
import { referenceOf } from '../model/reference';
import { keyOf } from './spans';
import { spanOf, type TableReader } from './table-reader';
import { WRITE_SETTINGS, type TableWriter } from './table-writer';

/** What this connection has found out about the unit, and the project does not say yet. */
export function quirksOf(controller: ModbusController, reader: TableReader, writer: TableWriter): Quirk[] {
  const quirks = [longReads(controller, reader), holes(controller, reader), blockStarts(controller, reader)];
  return [...quirks, writeFunctions(controller, writer)].filter((quirk) => quirk !== undefined);
}

function longReads({ maxRead = Infinity }: ModbusController, { longReads, blocks }: TableReader): Quirk | undefined {
  const { answered, refused } = blocks.lengths;
  const blankAbove = longReads.limit.registers;
  const most = blankAbove ?? (refused > answered && refused < Infinity ? answered : undefined);
  if (most === undefined || maxRead <= most) return undefined;
  const registers = counted(most, 'register');
  return {
    key: 'maxRead',
    text:
      blankAbove === undefined
        ? `It does not take a read of ${refused} registers, and takes one of ${most}.`
        : `It gives zeros, or FFFFh, in place of its values in a read of more than ${registers}.`,
    offer: { label: `Always read at most ${registers}`, changes: [{ path: ['maxRead'], value: most }] },
  };
}

function holes({ contiguousReads, points = [] }: ModbusController, { blocks }: TableReader): Quirk | undefined {
  // The explorer finds it out too, but it is of no concern until the table can have a gap.
  if (contiguousReads || points.length < 2 || !blocks.refusesHoles) return undefined;
  return {
    key: 'contiguousReads',
    text: 'It does not take a read across addresses that no point has.',
    offer: { label: 'Never read across gaps', changes: [{ path: ['contiguousReads'], value: true }] },
  };
}

function blockStarts({ points = [] }: ModbusController, { starts }: TableReader): Quirk | undefined {
  if (starts.found.size === 0) return undefined;
  const found = points.flatMap((row, index) => {
    const read = starts.found.get(keyOf(spanOf(row)));
    // A block that must be read whole has no setting, and is found again on each connection.
    return read && row.readFrom !== read.address && endOf(read) === endOf(spanOf(row)) ? [{ row, index, read }] : [];
  });
  const [first] = found;
  if (!first) return undefined;
  const others = found.length > 1 ? `, and likewise ${counted(found.length - 1, 'other point')}` : '';
  return {
    key: 'readFrom',
    text: `It gives ${first.row.name} only in a read that starts at ${referenceOf(first.read)}${others}.`,
    offer: {
      label: 'Always read from there',
      changes: found.map(({ index, read }) => ({ path: ['points', index, 'readFrom'], value: read.address })),
    },
  };
}

function writeFunctions(controller: ModbusController, { needs }: TableWriter): Quirk | undefined {
  if (!needs || controller[needs]) return undefined;
  const { label, lacked } = WRITE_SETTINGS[needs];
  const other = needs === 'singleWrites' ? 'multipleWrites' : 'singleWrites';
  return {
    key: needs,
    text: `It called a write an illegal function, so it may lack ${lacked}.`,
    offer: { label, changes: [{ path: [needs], value: true }, { path: [other] }] },
  };
}
