import { Forbidden, NoReply, Refused } from '../../../core/link-errors';
import type { Channel, Job } from '../../../core/protocol';
import { SECOND } from '../../../core/time';
import type { Message } from '../../../core/wire';
import { ILLEGAL_ADDRESS, ILLEGAL_VALUE } from '../../modbus/protocol/frames';
import { readValues, writeValues } from '../../modbus/protocol/master';
import { AREAS, TERMINATOR, wordsInUse, type Database, type VariableArea } from '../model/configuration';
import { NUMBERINGS, offsetOf, type AsconController, type Dialect } from '../model/controller';
import { fromWords, toWords, widthOf, type Row } from '../model/row';
import { isDynamic } from '../model/rows';

export type AsconJob = Job<AsconController>;

/** The longest read that the manual shows (5.12). It is even, so that no real is parted. */
const WORDS_A_READ = 100;
const RESTART_TRIES = 10;

export const NOT_CONFIRMED = 'The unit’s numbering or float order has changed: lock writing, and unlock it again';

/** A unit's registers by JBUS address, in its dialect. */
export class Registers {
  constructor(
    private readonly channel: Channel,
    readonly dialect: Dialect,
  ) {}

  /** In the dialect that the driver has found. */
  static async of(job: AsconJob): Promise<Registers> {
    const [numbering, swapFloat] = await job.read(['SYS.numbering', 'SYS.swapFloat']);
    return new Registers(job, { numbering: NUMBERINGS[Number(numbering)]!, swapFloat: swapFloat !== 0 });
  }

  /** The same, for work that writes: it is still the dialect that the user confirmed on unlocking. */
  static async confirmed(job: AsconJob): Promise<Registers> {
    const registers = await Registers.of(job);
    const [confirmed] = await job.read(['SYS.confirmed']);
    if (!confirmed) throw new Forbidden(NOT_CONFIRMED);
    return registers;
  }

  readWords(jbus: number, count: number): Promise<number[]> {
    return readValues(this.channel, 'holding', jbus - offsetOf(this.dialect), count);
  }

  /** By function 16, however few. */
  writeWords(jbus: number, words: readonly number[]): Promise<void> {
    return writeValues(this.channel, 'holding', jbus - offsetOf(this.dialect), words, false);
  }

  /** Rows that lie side by side, in one request. */
  async read(rows: readonly Row[]): Promise<number[]> {
    const first = Math.min(...rows.map(({ jbus }) => jbus!));
    const words = await this.readWords(first, Math.max(...rows.map((row) => row.jbus! + widthOf(row))) - first);
    return rows.map((row) => {
      const at = row.jbus! - first;
      return fromWords(row, words.slice(at, at + widthOf(row)), this.dialect.swapFloat);
    });
  }

  /** A static word goes by function 06. A float, and all of the database, needs 16 (5.1, 5.8). */
  write(row: Row, value: number): Promise<void> {
    const words = toWords(row, value, this.dialect.swapFloat);
    const table = row.type === 'coil' ? 'coil' : 'holding';
    const single = words.length === 1 && !isDynamic(row);
    return writeValues(this.channel, table, row.jbus! - offsetOf(this.dialect), words, single);
  }

  /** Rows that follow one another with no gap, in one request. */
  writeTogether(writes: readonly (readonly [Row, number])[]): Promise<void> {
    const sorted = writes.toSorted(([a], [b]) => a.jbus! - b.jbus!);
    const words = sorted.flatMap(([row, value]) => toWords(row, value, this.dialect.swapFloat));
    return this.writeWords(sorted[0]![0].jbus!, words);
  }

  /** One of the functions 65 to 86. The manual sends its data byte twice. */
  call(code: number, data = 0): Promise<Message> {
    return this.channel.exchange(Uint8Array.of(this.channel.unit, code, data, data));
  }

  /** The netlist or the menu, up to its terminator. */
  async readList(area: 'netlist' | 'menu'): Promise<number[]> {
    const { start, size } = AREAS[area];
    const words: number[] = [];
    while (words.length < size) {
      words.push(...(await this.readWords(start + words.length, Math.min(WORDS_A_READ, size - words.length))));
      const end = words.indexOf(TERMINATOR);
      if (end >= 0) return words.slice(0, end);
      // A list starts with a function's number, 1 to 100.
      if (words[0] === 0) break;
    }
    throw new Refused(`The unit’s ${area} has no end`, ILLEGAL_VALUE);
  }

  /** The netlist and the menu say how many variables there are (5.11). */
  async readDatabase(progress?: (area: string) => void): Promise<Database> {
    progress?.('netlist');
    const netlist = await this.readList('netlist');
    const menu = await this.readList('menu');
    const tags = menu.filter((_, index) => index % 3 === 1);
    const variables = async (area: VariableArea): Promise<number[]> => {
      progress?.(area);
      const count = wordsInUse(area, [...netlist, ...tags]);
      const words: number[] = [];
      while (words.length < count)
        words.push(
          ...(await this.readWords(AREAS[area].start + words.length, Math.min(WORDS_A_READ, count - words.length))),
        );
      return area === 'reals' && this.dialect.swapFloat ? words.map((_, index) => words[index ^ 1]!) : words;
    };
    return {
      netlist,
      menu,
      integers: await variables('integers'),
      reals: await variables('reals'),
      strings: await variables('strings'),
    };
  }
}

/** `undefined` where the unit says that it has no such thing. */
export async function unlessAbsent<T>(
  work: Promise<T>,
  codes = [ILLEGAL_ADDRESS, ILLEGAL_VALUE],
): Promise<T | undefined> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof Refused && codes.includes(error.code ?? 0)) return undefined;
    throw error;
  }
}

/** Reads from a unit that may be silent for a while, as it starts again. */
export async function afterRestart<T>(channel: Channel, read: () => Promise<T>): Promise<T> {
  for (let attempt = 1; ; attempt++)
    try {
      return await read();
    } catch (error) {
      if (!(error instanceof NoReply) || attempt === RESTART_TRIES) throw error;
      await channel.sleep(SECOND);
    }
}
