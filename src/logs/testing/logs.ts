import { freeze } from 'immer';
import { parseLocalTime } from '../../core/time';
import { blankProject, type Project } from '../../project/project';
import { blocksOf } from '../block-builder';
import { readLog } from '../csv/read';
import { rowsOf, type Cells, type Log } from '../log';

export const START = parseLocalTime('2026-01-05T06:00:00');

export const PLANT_ROOM = freeze(
  {
    ...blankProject('Plant room'),
    uid: 'plant-room',
    controllers: [
      {
        id: 'meter',
        model: 'Modbus',
        points: [
          { name: 'flow', table: 'holding', address: 0, type: 'int16', scale: 0.1, units: '°C' },
          { name: 'pump', table: 'coil', address: 0 },
          { name: 'serial', table: 'holding', address: 10, type: 'string', length: 8 },
          { name: 'energy', table: 'holding', address: 20, type: 'uint64' },
        ],
      },
    ],
  },
  true,
) as Project;

/** Each row is its seconds since `START`, and then its values. */
export function logOf(addresses: string[], rows: [number, ...Cells][]): Log {
  const stamped = rows.map(([seconds, ...values]) => ({
    clock: START + Math.round(seconds * 1000),
    offset: 60,
    values,
  }));
  return { addresses, blocks: () => blocksOf(addresses.length, stamped) };
}

export async function* inPieces(text: string, size = 65_536) {
  const bytes = new TextEncoder().encode(text);
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

export async function all<T>(items: AsyncIterable<T>) {
  const found: T[] = [];
  for await (const item of items) found.push(item);
  return found;
}

export async function readText(text: string, project = PLANT_ROOM, size?: number) {
  const log = await readLog(inPieces(text, size), project);
  return { ...log, rows: await all(rowsOf(log)) };
}
