// A week of 200 points is 121 million cells. So a row of plain numbers is read straight from its bytes, and only the
// odd one goes through a CSV parser.
import type { Address } from '../../core/address';
import { counted } from '../../core/counted';
import { InputError } from '../../core/errors';
import type { Finding } from '../../core/finding';
import type { Format } from '../../core/format';
import { MINUTE } from '../../core/time';
import type { Value } from '../../core/value';
import { parseCells } from '../../project/csv';
import { BlockBuilder } from '../block-builder';
import { valueIn, type ZonedTime } from '../log';
import { holdsText, valueOfCell } from '../values';
import { NEWLINE } from './lines';
import { parseIsoTime, SameMinute } from './iso-time';
import { TIME_HEADING } from './write';

const RETURN = 0x0d;
const QUOTE = 0x22;
const COMMA = 0x2c;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
/** With no more digits than this, a whole number divided by a power of ten is the nearest double. */
const EXACT_DIGITS = 15;
const POWERS = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));
const MOST_WARNINGS = 20;

export class LogError extends InputError {
  /** `column` counts cells, from 1. */
  constructor(
    message: string,
    readonly span: { line: number; column: number },
  ) {
    super(message);
  }
}

export class RowParser {
  readonly builder: BlockBuilder;
  readonly warnings: Finding[] = [];
  private readonly decoder = new TextDecoder();
  private readonly isText: boolean[];
  /** By column: its last cell of one letter, as a fire zone's states are. */
  private readonly letters: { byte: number; value: Value }[] = [];
  private minute: SameMinute | undefined;
  private line = 1;
  private lastUtc = -Infinity;
  private stepsBack = 0;

  constructor(
    private readonly addresses: readonly Address[],
    private readonly formats: readonly (Format | undefined)[],
  ) {
    this.builder = new BlockBuilder(addresses.length);
    this.isText = formats.map(holdsText);
  }

  readLines(bytes: Uint8Array): void {
    const hasQuotes = bytes.includes(QUOTE);
    for (let start = 0; start < bytes.length;) {
      const newline = bytes.indexOf(NEWLINE, start);
      const line = bytes.subarray(start, bytes[newline - 1] === RETURN ? newline - 1 : newline);
      this.line++;
      const isPlain = isDigit(line[0]) && !(hasQuotes && line.includes(QUOTE));
      if (isPlain) this.readPlain(line);
      else this.readCells(this.cellsOf(line));
      start = newline + 1;
    }
  }

  /** A last line with no ending may have been cut off anywhere, even within a number. */
  readUnended(bytes: Uint8Array): void {
    this.line++;
    const cells = this.cellsOf(bytes);
    if (bytes.at(-1) === RETURN) return this.readCells(cells);
    if (cells.length === 1 && cells[0]!.trim() === '') return;
    const quotes = bytes.filter((byte) => byte === QUOTE).length;
    if (cells.length <= this.addresses.length || quotes % 2 === 1)
      return this.warn('The last line was cut off, and is left out');
    const last = cells.at(-1)!;
    if (last === '' || last.length >= this.widestInLastColumn()) return this.readCells(cells);
    this.warn(`The last line has no ending, so its last value, ${last}, may have been cut short. It is left out`);
    this.readCells(cells.with(-1, ''));
  }

  private readPlain(line: Uint8Array): void {
    const { builder, isText } = this;
    const { length } = line;
    let at = line.indexOf(COMMA);
    if (at < 0) return this.readCells(this.cellsOf(line));
    const stamp = this.minute?.read(line, at);
    if (stamp && utcOf(stamp) >= this.lastUtc) this.beginRowAt(stamp);
    else this.beginRow(this.decoder.decode(line.subarray(0, at)));
    let column = 0;
    for (; at < length && column < isText.length; column++) {
      const start = ++at;
      const isNegative = line[at] === MINUS;
      let whole = 0;
      let point = -1;
      let isNumber = true;
      for (at += isNegative ? 1 : 0; at < length; at++) {
        const byte = line[at]!;
        if (isDigit(byte)) whole = whole * 10 + (byte - ZERO);
        else if (byte === COMMA) break;
        else if (byte === POINT && point < 0) point = at;
        else isNumber = false;
      }
      if (at === start) continue;
      const digits = at - start - (isNegative ? 1 : 0) - (point < 0 ? 0 : 1);
      if (isNumber && digits > 0 && digits <= EXACT_DIGITS && !isText[column]) {
        const size = point < 0 ? whole : whole / POWERS[at - point - 1]!;
        builder.setNumber(column, isNegative ? 0 - size : size);
      } else if (at - start === 1 && line[start] === this.letters[column]?.byte)
        builder.set(column, this.letters[column]!.value);
      else {
        const value = this.setCell(column, this.cellsOf(line.subarray(start, at))[0]!);
        if (at - start === 1 && value !== undefined) this.letters[column] = { byte: line[start]!, value };
      }
    }
    if (column < isText.length || at < length) this.refuseWidth(this.cellsOf(line).length);
  }

  private readCells([time = '', ...cells]: string[]): void {
    if (time.trim() === '' && cells.every((cell) => cell === '')) return;
    // Two logs of the same points may have been joined.
    const isHeading = time.toLowerCase() === TIME_HEADING;
    if (isHeading && cells.join('\n') === this.addresses.join('\n')) return;
    if (isHeading) this.refuse('A log of other points begins here: keep it in a file of its own', 1);
    this.beginRow(time);
    if (cells.length !== this.addresses.length) this.refuseWidth(cells.length + 1);
    cells.forEach((cell, column) => cell !== '' && this.setCell(column, cell));
  }

  private beginRow(time: string): void {
    let stamp: ZonedTime;
    try {
      stamp = parseIsoTime(time.trim());
    } catch (error) {
      this.blame(error, 1);
    }
    const stepsBack = utcOf(stamp) < this.lastUtc ? this.stepsBack + 1 : 0;
    if (stepsBack > 1) this.refuse('The times go back, row after row: a log has its oldest row first', 1);
    if (stepsBack > 0) this.warn(`The time goes back, to ${time}. It is taken as a clock that was set, and a gap`);
    // It pays only where the next row may be of the same minute.
    const isFast = utcOf(stamp) - this.lastUtc < MINUTE / 4;
    this.minute = isFast ? new SameMinute(time, stamp) : undefined;
    this.beginRowAt(stamp, stepsBack);
  }

  private beginRowAt(stamp: ZonedTime, stepsBack = 0): void {
    this.stepsBack = stepsBack;
    this.lastUtc = utcOf(stamp);
    this.builder.beginRow(stamp.clock, stamp.offset);
  }

  private setCell(column: number, cell: string): Value | undefined {
    try {
      const value = valueOfCell(cell, this.formats[column]);
      if (value !== undefined) this.builder.set(column, value);
      return value;
    } catch (error) {
      this.blame(error, column + 2, `${this.addresses[column]}: `);
    }
  }

  private widestInLastColumn(): number {
    const column = this.builder.open?.columns.at(-1);
    if (!column) return 0;
    return Math.max(...Array.from(column.numbers, (_, row) => String(valueIn(column, row) ?? '').length));
  }

  private cellsOf(bytes: Uint8Array): string[] {
    const text = this.decoder.decode(bytes);
    return /["'\r]/.test(text) ? (parseCells(text, ',')[0] ?? ['']) : text.split(',');
  }

  private warn(message: string): void {
    if (this.warnings.length < MOST_WARNINGS)
      this.warnings.push({ severity: 'warning', message, span: { line: this.line, column: 1 } });
  }

  private refuseWidth(cells: number): never {
    const headings = this.addresses.length + 1;
    this.refuse(
      `This row has ${counted(cells, 'cell')}, and there are ${headings} headings`,
      Math.min(cells, headings),
    );
  }

  private blame(error: unknown, column: number, prefix = ''): never {
    if (error instanceof InputError) this.refuse(prefix + error.message, column);
    throw error;
  }

  private refuse(message: string, column: number): never {
    throw new LogError(message, { line: this.line, column });
  }
}

function utcOf({ clock, offset }: ZonedTime): number {
  return clock - offset * MINUTE;
}

function isDigit(byte = 0): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}
