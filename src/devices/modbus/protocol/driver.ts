import { messageOf } from '../../../core/errors';
import { NoReply } from '../../../core/link-errors';
import type { Channel, Driver } from '../../../core/protocol';
import type { ModbusController, ModbusPoint } from '../model/controller';
import { requireRow } from '../model/points';
import { readRows, unfitChanges, wordsToWrite, type Fetch, type Fetched } from '../model/readings';
import { checkedValue, decodeRow } from '../model/values';
import { connectionChange } from './connection-settings';
import { BROADCAST } from './frames';
import { readIdentification } from './identification';
import { mapBackup } from './map-backup';
import { broadcasts, readValues } from './master';
import { quirksOf } from './quirks';
import { TableReader } from './table-reader';
import { TableWriter } from './table-writer';

/** One connection to a unit that is known only by the project's table of its points. */
export function modbusDriver(): Driver<ModbusController> {
  const reader = new TableReader();
  const writer = new TableWriter();

  async function wordsOf(channel: Channel<ModbusController>, row: ModbusPoint): Promise<readonly number[]> {
    let fetched!: Fetched;
    await reader.fetch([row], { channel, confirm: false, report: (_, found) => (fetched = found) });
    if ('problem' in fetched) throw new NoReply(fetched.problem);
    return fetched.words;
  }

  return {
    async read(channel, points, report, { confirm = false } = {}) {
      const { controller } = channel;
      const fetch: Fetch = (rows, found) => reader.fetch(rows, { channel, confirm, report: found });
      const rows = points.map((point) => requireRow(controller, point));
      await readRows(controller, rows, fetch, (row, reading) => report(row.name, reading));
    },

    /** Modbus has no register that every unit answers with its name, so the table says which points tell it. */
    async identify(channel) {
      const { model, points = [] } = channel.controller;
      if (broadcasts(channel)) return { model, address: BROADCAST, description: 'every unit on the line' };
      const marks: string[] = [];
      for (const row of points.filter(({ identity }) => identity))
        marks.push(`${row.name} ${decodeRow(row, await wordsOf(channel, row))}`);
      return { model, address: channel.unit, description: marks.join(', ') || undefined };
    },

    probe(channel) {
      const { table = 'holding', address = 0 } = channel.controller.points?.[0] ?? {};
      return readValues(channel, table, address, 1);
    },

    async write(channel, { point, value }) {
      const row = requireRow(channel.controller, point);
      const words = await wordsToWrite(channel.controller, row, value, (each) => wordsOf(channel, each));
      await writer.write(channel, row, words);
    },

    refusal(controller, { point, value }) {
      try {
        checkedValue(requireRow(controller, point), value);
        return undefined;
      } catch (error) {
        return messageOf(error);
      }
    },

    review: ({ unit, target, changes }) => ({ refusals: unfitChanges(unit, target, changes) }),
    quirks: (controller) => quirksOf(controller, reader, writer),
    facts: readIdentification,
    connectionChange,
    mapBackup,
  };
}
