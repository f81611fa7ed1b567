// The registers behind Table 1, as they stand at some place in the scan (4.3.4 to 4.3.7).
import { BIT, named, OFF, ON, opaque, previous, select } from '../../../core/neutral/build';
import { spanning } from '../../../core/neutral/operate';
import type { Range, Signal } from '../../../core/neutral/signal';
import { RESOLUTIONS } from '../model/codes';
import { resolutionOf, type Table1 } from '../model/line';
import { describeRegister, formatRegister, formatStatus, type Module, type Register } from '../model/registers';
import { OUTPUT_FULL_SCALE } from '../model/scaling';
import type { Row } from '../sim/compile';
import { registerIndex } from '../sim/memory';
import { Shape } from '../sim/point-types';
import { Op } from '../sim/scan';
import { WORD } from './words';

const SLAVE_FAILED = 'DI.0.2';
const MASTER_FAILED = 'DI.0.3';
export const MAJOR_ALARM: Register = { bank: 'INTERNAL', module: 0, kind: 'DI', index: 0, bit: 4 };
export const MINOR_ALARM: Register = { ...MAJOR_ALARM, bit: 5 };

const ANY_CONVERTER = spanning(RESOLUTIONS.flatMap(({ lowest, fullScale }) => [lowest, fullScale]));

export class Registers {
  private readonly values = new Map<string, Signal>();
  /** The addresses of those that the scan itself sets. */
  private readonly set = new Set<string>();
  private finished = false;

  constructor(
    private readonly table: Table1,
    private readonly rows: readonly Row[],
  ) {}

  /** Whether a module or a station answers. */
  status(module: Module): Signal {
    if (module.bank === 'INTERNAL') return ON;
    return { kind: 'input', point: formatStatus(module), initial: 1, link: true, range: BIT };
  }

  read(register: Register): Signal {
    const address = formatRegister(register);
    if (!this.values.has(address)) this.values.set(address, this.atScanStart(register, address));
    return this.values.get(address)!;
  }

  write(register: Register, value: Signal): void {
    this.set.add(formatRegister(register));
    this.values.set(formatRegister(register), value);
  }

  /** A module that has failed keeps its outputs. */
  drive(register: Register, value: Signal): void {
    if (register.bank !== 'TABLE 2') this.write(register, select(this.status(register), value, this.read(register)));
  }

  /** The scan is over, so what stands now is what each shows. */
  finish(): void {
    this.finished = true;
    for (const address of this.set) this.values.set(address, named(address, this.values.get(address)!));
  }

  private atScanStart(register: Register, address: string): Signal {
    const range: Range = register.bit === undefined ? WORD : BIT;
    const users = this.rows.filter((row) => row.register === registerIndex(register) && row.op !== Op.Hold);
    const unknown = (healthy?: number): Signal =>
      opaque(describeRegister(register), range, { point: address, healthy });
    if (register.bank === 'TABLE 2') {
      const isSent = users.some(({ op }) => op === Op.WriteBit || op === Op.WriteWord || op === Op.SendWord);
      return isSent ? unknown() : { kind: 'input', point: address, initial: 0, range };
    }
    const isCommonAlarm = [MAJOR_ALARM, MINOR_ALARM].some((alarm) => formatRegister(alarm) === address);
    if (register.kind.endsWith('O') || isCommonAlarm) {
      const last = (): Signal => (this.set.has(address) ? this.values.get(address)! : OFF);
      return this.finished ? OFF : previous(last, register.bit === undefined ? [0, OUTPUT_FULL_SCALE] : BIT);
    }
    if (address === SLAVE_FAILED) return unknown(0);
    if (register.kind === 'DI')
      return { kind: 'input', point: address, initial: 0, link: address === MASTER_FAILED, range };
    const readers = users.filter(({ op }) => op === Op.ReadWord);
    if (readers.some(({ shape }) => shape === Shape.Counter)) return unknown();
    return { kind: 'input', point: address, initial: 0, range: this.countsOf(readers) };
  }

  /** A line with no scaling does not say which converter it reads. */
  private countsOf(readers: readonly Row[]): Range {
    if (readers.length === 0 || readers.some(({ range }) => range === 0)) return ANY_CONVERTER;
    const resolutions = readers.map(({ line }) => resolutionOf(this.table[line - 1]!));
    return spanning(resolutions.flatMap(({ lowest, fullScale }) => [lowest, fullScale]));
  }
}
