import { messageOf } from '../../../core/errors';
import type { Channel, Driver, Protocol } from '../../../core/protocol';
import { hex } from '../../../core/value';
import { exploring } from '../explore/procedures';
import { BusWatch } from '../watch/session';
import { BlockReader, type Span } from './block-reader';
import { countOf, typeOf, type ModbusController, type ModbusPoint } from '../model/controller';
import { BROADCAST, type WritableTable } from './frames';
import { readIdentification } from './identification';
import { readValues, writeValues } from './master';
import { requireRow, roleOf } from '../model/points';
import { readRows, unfitChanges, wordsToWrite, type Fetch } from '../model/readings';
import { checkedValue, decodeRow } from '../model/values';
import { crc16 } from './rtu';
import { modbusWire } from './wire';

const BAUDS = [1200, 2400, 4800, 9600, 19_200, 38_400, 57_600, 115_200];

function spanOf(row: ModbusPoint): Span & { row: ModbusPoint } {
  return { table: row.table, address: row.address, count: countOf(row), row };
}

function driver(): Driver<ModbusController> {
  const reader = new BlockReader();
  return {
    async read(channel, points, report) {
      const { controller } = channel;
      let reply = 0;
      const counting: Channel = {
        controller,
        unit: channel.unit,
        sleep: (time) => channel.sleep(time),
        exchange: (...given) => channel.exchange(...given).finally(() => reply++),
      };
      const fetch: Fetch = (rows, found) =>
        reader.read(counting, rows.map(spanOf), ({ row }, words) =>
          found(row, Array.isArray(words) ? { words, reply } : words),
        );
      const rows = points.map((point) => requireRow(controller, point));
      await readRows(controller, rows, fetch, (row, reading) => report(row.name, reading));
    },

    /** Modbus has no register that every unit answers with its name, so the table says which points tell it. */
    async identify(channel) {
      const { model, points = [] } = channel.controller;
      if (channel.unit === BROADCAST) return { model, address: BROADCAST, description: 'every unit on the line' };
      const marks: string[] = [];
      for (const row of points.filter(({ identity }) => identity))
        marks.push(`${row.name} ${decodeRow(row, await readValues(channel, row.table, row.address, countOf(row)))}`);
      return { model, address: channel.unit, description: marks.join(', ') || undefined, layout: layoutOf(points) };
    },

    probe(channel) {
      const { table = 'holding', address = 0 } = channel.controller.points?.[0] ?? {};
      return readValues(channel, table, address, 1);
    },

    facts: readIdentification,

    async write(channel, { point, value }) {
      const row = requireRow(channel.controller, point);
      const words = await wordsToWrite(channel.controller, row, value, (each) =>
        readValues(channel, each.table, each.address, countOf(each)),
      );
      const single = words.length === 1 && !channel.controller.multipleWrites;
      await writeValues(channel, row.table as WritableTable, row.address, words, single);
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
  };
}

/** A digest of where the settings lie. */
function layoutOf(points: readonly ModbusPoint[]): string {
  const settings = points.filter((row) => roleOf(row) === 'setting');
  const places = settings
    .map((row) => [row.table, row.address, typeOf(row), row.order ?? 'ABCD', row.bit].join())
    .sort();
  return `${settings.length}-${hex(crc16(Array.from(places.join(' '), (letter) => letter.charCodeAt(0))), 4)}`;
}

export const modbusProtocol: Protocol<ModbusController> = {
  defaults: () => ({ baud: 9600, framing: '8N1', unit: 1, timeout: '1s' }),
  wire: modbusWire,
  driver,
  search: { min: 1, max: 247, from: 1, to: 32, bauds: BAUDS, ascii: true },
  procedures: exploring,
  watch: { place: 'watch', start: (tap, controller) => new BusWatch(tap, controller) },
  advice: ['Many Modbus units leave the factory with even parity (8E1), and at 19200 baud.'],
};
