// The bus watcher on a line that is never silent at 115,200 baud: how much faster than the line it runs, and its memory.
import { characterTime } from '../src/core/port';
import type { ModbusController } from '../src/devices/modbus/model/controller';
import { wordBytes } from '../src/devices/modbus/protocol/frames';
import { frame } from '../src/devices/modbus/testing/frames';
import { tapped } from '../src/devices/modbus/testing/tap';
import { freeze } from 'immer';
import { memoryInUse, milliseconds, type Figure } from './measure';

const LINE = { baud: 115_200, framing: '8N1' } as const;
const UNITS = 16;
const BLOCKS = [1, 2, 10, 40, 125];
/** As much as a USB adapter hands over at once. */
const PIECE = 32;
const ROUND_MINUTES = 10;
const NOISE = Uint8Array.from({ length: 24 }, (_, index) => (index * 151 + 7) & 0xff);

/** Each with a float on every second register that is read: 88 points. */
function controllerAt(unit: number): ModbusController {
  const addresses = BLOCKS.flatMap((count, block) =>
    Array.from({ length: count >> 1 }, (_, at) => 200 * block + 2 * at),
  );
  const points = addresses.map(
    (address) => ({ name: `r${address}`, table: 'holding', address, type: 'float32' }) as const,
  );
  return freeze({ id: `u${unit}`, model: 'Modbus', link: { ...LINE, unit }, points }, true);
}

/** The master's turn round every unit, and a burst of noise, in pieces that take no notice of frames. */
function cycle(): Uint8Array[] {
  const bytes = [...NOISE];
  for (let unit = 1; unit <= UNITS; unit++)
    BLOCKS.forEach((count, block) => {
      const words = Array.from({ length: count }, (_, index) => 0x4200 + 3 * index + unit);
      bytes.push(...frame(unit, 3, ...wordBytes(200 * block), ...wordBytes(count)));
      bytes.push(...frame(unit, 3, 2 * count, ...words.flatMap(wordBytes)));
    });
  return Array.from({ length: Math.ceil(bytes.length / PIECE) }, (_, at) =>
    Uint8Array.from(bytes.slice(at * PIECE, (at + 1) * PIECE)),
  );
}

export default function (): Figure[] {
  const line = tapped(...Array.from({ length: UNITS }, (_, index) => controllerAt(index + 1)));
  const pieces = cycle();
  const cycleTime = pieces.reduce((sum, { length }) => sum + length, 0) * characterTime(LINE);
  const cycles = Math.ceil((ROUND_MINUTES * 60_000) / cycleTime);
  let values = 0;
  const round = (): void => {
    for (let turn = 0; turn < cycles; turn++) {
      for (const piece of pieces) line.play(piece, piece.length * characterTime(LINE));
      line.report({ frames: 300 });
      values += line.readings.splice(0).filter(([, reading]) => 'value' in reading).length;
    }
  };
  const empty = memoryInUse();
  const [first, second] = [0, 1].map(() => ({ time: milliseconds(round), memory: memoryInUse() - empty }));
  line.play(1000);
  const paired = line.report().units.reduce((sum, { replies }) => sum + replies, 0);
  const sent = 2 * cycles * UNITS * BLOCKS.length;
  return [
    { name: 'Watching a full line', value: (cycles * cycleTime) / second!.time, unit: 'x real time', atLeast: 10 },
    { name: 'Replies paired', value: (100 * paired) / sent, unit: '%', atLeast: 100 },
    { name: 'Values given to points', value: values / ((2 * cycles * cycleTime) / 1000), unit: 'a second' },
    { name: 'Memory after 20 minutes', value: second!.memory / 1e6, unit: 'MB' },
    { name: 'The same against 10 minutes', value: second!.memory / first!.memory, unit: 'times', atMost: 1.1 },
  ];
}
