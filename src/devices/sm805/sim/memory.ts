import { LINES } from '../model/codes';
import { BANKS, type Module, type Register } from '../model/registers';

/** Each array below is indexed by line number. Line 0 stays 0, so a parameter of 0 reads as nothing. */
export const STRIDE = LINES + 1;

/** Where each column starts in `words`, in the order of COPY's codes. */
export const WORD_COLUMNS = { C: 0, G: STRIDE, H: 2 * STRIDE, L: 3 * STRIDE, M: 4 * STRIDE };
export const { G: MAX, H: MIN, L: HI_LIMIT, M: LO_LIMIT } = WORD_COLUMNS;

/** Where each column starts in `times`. */
export const TIME_COLUMNS = { I: 0, J: STRIDE, K: 2 * STRIDE };
export const NEVER = -1;

/** The index in `started` that is set once every line's is. */
export const ALL_LINES = 0;

/** The states of `alarm`. A digital point's alarm counts as high. */
export const NORMAL = 0;
export const HIGH = 1;
export const LOW = 2;

const KINDS = ['DI', 'DO', 'AI', 'AO'];
const CARD_SIZE = KINDS.length * BANKS.INTERNAL.registers;
const CARDS = 1 + BANKS['EXP I/O'].modules;
const STATIONS = BANKS['TABLE 2'];

export function moduleIndex({ bank, module }: Module): number {
  return bank === 'INTERNAL' ? 0 : bank === 'EXP I/O' ? 1 + module : CARDS + module;
}

export function registerIndex(register: Register): number {
  const { bank, module, kind, index } = register;
  if (bank === 'TABLE 2') return CARDS * CARD_SIZE + module * STATIONS.registers + index;
  return moduleIndex(register) * CARD_SIZE + KINDS.indexOf(kind) * BANKS.INTERNAL.registers + index;
}

/** 4.3.4: the registers and bits of the common alarm points. */
export const COMMON_IN = registerIndex({ bank: 'INTERNAL', module: 0, kind: 'DI', index: 0 });
export const COMMON_OUT = registerIndex({ bank: 'INTERNAL', module: 0, kind: 'DO', index: 0 });
export const SLAVE_FAILED = 1 << 2;
export const MAJOR_ALARM = 1 << 4;
export const MINOR_ALARM = 1 << 5;
export const RESET_ALL = 1 << 2;
export const ACKNOWLEDGE_ALL = 1 << 3;
export const RESET_MINOR = 1 << 4;

/** All that a scan changes, but for the history. */
export class Memory {
  readonly words = new Int16Array(5 * STRIDE);
  /** Seconds since midnight. */
  readonly times = new Int32Array(3 * STRIDE).fill(NEVER);
  readonly alarm = new Uint8Array(STRIDE);
  readonly unack = new Uint8Array(STRIDE);
  /** Scans for which the alarm's condition has differed from the alarm. */
  readonly alarmWait = new Int32Array(STRIDE);
  /** The value at the line's last scan. */
  readonly last = new Int16Array(STRIDE);
  /** Scans on, toward the next minute of DURATION. */
  readonly onScans = new Int16Array(STRIDE);
  /** Set once a line has been scanned, and so has a past to compare with. */
  readonly started = new Uint8Array(STRIDE);
  /** A calculation's or a point type's own: its inputs at the last scan, and its count. */
  readonly inputs = new Int32Array(STRIDE);
  readonly count = new Int32Array(STRIDE);
  /** AVERAGE and TOTALIZE: the latest source value, and the sums of this minute and this hour. */
  readonly source = new Int16Array(STRIDE);
  readonly minuteSum = new Int32Array(STRIDE);
  readonly minuteCount = new Uint8Array(STRIDE);
  readonly hourSum = new Int32Array(STRIDE);
  readonly hourCount = new Int16Array(STRIDE);
  /** The state or alarm that event sampling last saw. */
  readonly sampled = new Uint8Array(STRIDE);

  // What follows outlasts a power cut.
  readonly registers = new Int16Array(CARDS * CARD_SIZE + STATIONS.modules * STATIONS.registers);
  readonly failed = new Uint8Array(CARDS + STATIONS.modules);
  /** Set for each of `words` that is forced. */
  readonly pinned = new Uint8Array(5 * STRIDE);
  readonly yesterdayWords = new Int16Array(5 * STRIDE);
  readonly yesterdayTimes = new Int32Array(3 * STRIDE).fill(NEVER);
  /** Set for each line that was active at the last midnight. */
  readonly hasYesterday = new Uint8Array(STRIDE);

  /** Forgets a line's running values. Its limits stay. */
  clearLine(line: number): void {
    const { words, times, alarm, unack, alarmWait, last, onScans, started, inputs, count } = this;
    const { source, minuteSum, minuteCount, hourSum, hourCount, sampled } = this;
    for (const array of [alarm, unack, alarmWait, last, onScans, started, inputs, count]) array[line] = 0;
    for (const array of [source, minuteSum, minuteCount, hourSum, hourCount, sampled]) array[line] = 0;
    started[ALL_LINES] = 0;
    for (const column of [0, MAX, MIN]) words[column + line] = 0;
    for (const column of Object.values(TIME_COLUMNS)) times[column + line] = NEVER;
  }

  /** `places` has each line's new number, by its old. */
  moveLines(places: readonly number[]): void {
    for (const array of this.arrays()) {
      if (array === this.registers || array === this.failed) continue;
      const before = array.slice();
      for (let column = 0; column < array.length; column += STRIDE)
        places.forEach((to, from) => (array[column + to] = before[column + from]!));
    }
  }

  dropOutputs(): void {
    const { registers } = BANKS.INTERNAL;
    for (let card = 0; card < CARDS; card++)
      for (const kind of ['DO', 'AO']) {
        const start = card * CARD_SIZE + KINDS.indexOf(kind) * registers;
        this.registers.fill(0, start, start + registers);
      }
  }

  snapshot(): ArrayLike<number>[] {
    return this.arrays().map((array) => array.slice());
  }

  restore(snapshot: ArrayLike<number>[]): void {
    this.arrays().forEach((array, index) => array.set(snapshot[index]!));
  }

  private arrays(): (Uint8Array | Int16Array | Int32Array)[] {
    return Object.values(this);
  }
}
