// Table 1's values and limits, as they stand at some place in the scan.
import { BIT, constant, isOn, named, OFF, opaque, previous, toWord } from '../../../core/neutral/build';
import { rangeOfBits } from '../../../core/neutral/operate';
import type { Constant, Signal } from '../../../core/neutral/signal';
import { cellOf, type Letter } from '../model/columns';
import { isActive, isAveraged, isDigital, mentionOf, type Line, type Table1 } from '../model/line';
import type { Row } from '../sim/compile';
import { STRIDE, WORD_COLUMNS } from '../sim/memory';
import { Op } from '../sim/scan';

export const WORD = rangeOfBits(16, true);

const LETTERS = Object.keys(WORD_COLUMNS) as (keyof typeof WORD_COLUMNS)[];

/** An index is one into the simulation's `words`. */
export class Words {
  private readonly values = new Map<number, Signal>();
  /** In the order of the scan. */
  private readonly writers = new Map<number, Row[]>();

  constructor(
    private readonly table: Table1,
    rows: readonly Row[],
  ) {
    for (const row of rows) {
      const writesItself = row.linkFrom !== 0 || row.op === Op.CycleTimer;
      for (const index of new Set([row.target, row.linkTo, writesItself ? row.line : 0]))
        this.writers.set(index, [...this.writersOf(index), row]);
    }
  }

  line(number: number): Line {
    return this.table[number - 1]!;
  }

  writersOf(index: number): readonly Row[] {
    return this.writers.get(index) ?? [];
  }

  /** A stored cell that holds a number. */
  setting(letter: Letter, number: number): Signal & Constant {
    const line = this.line(number);
    const value = Number(line[letter as keyof Line]);
    return constant(value, { setting: `${letter}${number}`, format: cellOf(line, letter).format });
  }

  read(index: number): Signal {
    if (index % STRIDE === 0) return OFF;
    if (!this.values.has(index)) this.values.set(index, this.atScanStart(index));
    return this.values.get(index)!;
  }

  flag(index: number): Signal {
    return isOn(this.read(index));
  }

  store(row: Row, index: number, given: Signal, digital: boolean): void {
    const { letter, line, address } = this.cellAt(index);
    if (this.isKeptElsewhere(index)) return;
    const value = digital ? isOn(given) : toWord(given);
    const isLast = this.writersOf(index).at(-1) === row;
    this.values.set(index, isLast ? named(address, value, { initial: line[letter as 'C'] }) : value);
  }

  /** A word that the form does not follow. */
  unknown(index: number, inputs?: () => Signal[]): Signal {
    const { letter, line, address } = this.cellAt(index);
    const what = letter === 'C' ? line.Q : cellOf(line, letter).heading;
    return opaque(`${what} of ${mentionOf(line)}`, WORD, {
      inputs,
      ...(this.isKeptElsewhere(index) && { point: address }),
    });
  }

  private atScanStart(index: number): Signal {
    const { letter, line, address } = this.cellAt(index);
    if (this.isKeptElsewhere(index)) return this.unknown(index);
    const preset = this.setting(letter, line.number);
    if (this.writersOf(index).length === 0) return named(address, preset, { initial: preset.value, live: true });
    const holdsState = letter === 'C' && isActive(line) && isDigital(line);
    return previous(() => this.values.get(index)!, holdsState ? BIT : WORD, preset.value);
  }

  /** Extremes, totals, averages and moving limits change outside the line's own calculation. */
  private isKeptElsewhere(index: number): boolean {
    const { letter, line } = this.cellAt(index);
    if (letter === 'G' || letter === 'H') return true;
    return isActive(line) && (letter === 'C' ? isAveraged(line) : line.Q === 'AI w/DBA');
  }

  private cellAt(index: number): { letter: keyof typeof WORD_COLUMNS; line: Line; address: string } {
    const [letter, line] = [LETTERS[Math.floor(index / STRIDE)]!, this.line(index % STRIDE)];
    return { letter, line, address: `${letter}${line.number}` };
  }
}
