// The neutral form of Table 1: the scan of sim/scan.ts, run once on signals instead of numbers.
import type { PointAddress } from '../../../core/address';
import { converted, invertedIf, isOn, not, opaque, select } from '../../../core/neutral/build';
import type { NeutralProgram, Signal } from '../../../core/neutral/signal';
import { parseAddress } from '../model/address';
import type { Sm805 } from '../model/controller';
import { mentionOf, tableOf, type Table1 } from '../model/line';
import { registerOf } from '../model/registers';
import { OUTPUT_FULL_SCALE, scaleInput, scaleOutput } from '../model/scaling';
import { stationSetting } from '../model/station';
import { SCAN_PERIOD } from '../sim/clock';
import { compile, type Row } from '../sim/compile';
import { WORD_COLUMNS } from '../sim/memory';
import { Shape } from '../sim/point-types';
import { Op } from '../sim/scan';
import { Alarms } from './alarms';
import { calculate } from './calculations';
import { Registers } from './registers';
import { Words } from './words';

export function neutralOf(controller: Sm805): NeutralProgram {
  const table = tableOf(controller);
  const scans = stationSetting(controller, 'station.scan');
  const scan = new Scan(table, scans ? compile(table).rows : []);
  const stopped = scans ? undefined : 'Its scan is switched off, so Table 1 does nothing.';
  return { period: SCAN_PERIOD, retains: true, stopped, leftOut: [], signal: (point) => scan.point(point) };
}

class Scan {
  private readonly words: Words;
  private readonly registers: Registers;
  private readonly alarms: Alarms;

  constructor(
    private readonly table: Table1,
    rows: readonly Row[],
  ) {
    this.words = new Words(table, rows);
    this.registers = new Registers(table, rows);
    this.alarms = new Alarms(rows, this.words, this.registers);
    for (const row of rows) this.run(row);
    this.alarms.obeyCommonPoints();
    this.registers.finish();
  }

  point(address: PointAddress): Signal | undefined {
    const target = parseAddress(address);
    if (target?.kind === 'register') return this.registers.read(target.register);
    if (target?.kind === 'status') return this.registers.status(target.module);
    if (target?.kind !== 'cell') return undefined;
    const { letter, number } = target;
    if (letter === 'E' || letter === 'F') return this.alarms.point(letter, number);
    if (letter === 'C' || letter === 'L' || letter === 'M') return this.words.read(WORD_COLUMNS[letter] + number);
    return undefined;
  }

  private run(row: Row): void {
    const { words } = this;
    if (row.linkFrom) words.store(row, row.line, words.read(row.linkFrom), row.digital);
    const register = registerOf(this.table[row.line - 1]!);
    if (row.op === Op.ReadBit || row.op === Op.ReadWord) {
      const healthy = this.registers.status(register!);
      const raw = this.registers.read(register!);
      const value = row.op === Op.ReadWord && row.range !== 0 ? scaled(row, raw) : raw;
      words.store(row, row.target, select(healthy, this.shaped(row, value), words.read(row.target)), row.targetDigital);
    } else if (row.op === Op.WriteBit || row.op === Op.WriteWord) this.registers.drive(register!, this.driven(row));
    else if (row.op !== Op.Hold && row.op !== Op.SendWord) {
      const result = calculate(row, words);
      if (row.op === Op.CycleTimer && row.target !== row.line) words.store(row, row.line, result, true);
      if (row.target) words.store(row, row.target, this.shaped(row, result), row.targetDigital);
    }
    if (row.linkTo) words.store(row, row.linkTo, words.read(row.line), row.linkToDigital);
    this.alarms.watch(row);
  }

  private shaped(row: Row, result: Signal): Signal {
    if (row.negate) return not(isOn(result));
    if (row.shape !== Shape.PulseWidth && row.shape !== Shape.Averaged) return result;
    return this.words.unknown(row.line, () => [result]);
  }

  private driven(row: Row): Signal {
    const { line, range, offset, invert } = row;
    const value = this.words.read(line);
    if (row.op === Op.WriteWord)
      return converted(value, 'Output scaling', [`U${line}`, `V${line}`, `Y${line}`], (given) => {
        const raw = scaleOutput(given, range, offset);
        return invert ? OUTPUT_FULL_SCALE - raw : raw;
      });
    const flash = opaque(`The flashing of ${mentionOf(this.table[line - 1]!)}`, [0, 1], { settings: [`AE${line}`] });
    return select(this.alarms.isFlashing(row), flash, invertedIf(invert, isOn(value)));
  }
}

function scaled({ line, fullScale, range, offset }: Row, raw: Signal): Signal {
  const settings = [`U${line}`, `V${line}`, `W${line}`];
  return converted(raw, 'Input scaling', settings, (count) => scaleInput(count, fullScale, range, offset));
}
