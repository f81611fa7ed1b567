// 4.7.2 and 4.7.3
import { SAMPLE } from '../model/codes';
import { keepsTotal } from '../model/line';
import { Turn, type Clock } from './clock';
import type { Row } from './compile';
import { MAX, MIN, type Memory } from './memory';
import { restartSummary } from './summary';

export const CAPACITY = { standard: 5600, extra: 22_000 };

/** The manual shows DG and TL. The rest are our names: analog, maximum, minimum. */
const TYPES = ['DG', 'AN', 'MX', 'MN', 'TL'] as const;
type SampleType = (typeof TYPES)[number];

/** What `inspect('history')` gives. Each array is by sample number. */
export interface HistoryFile {
  capacity: number;
  position: number;
  marker: number;
  savedMarker: number;
  times: Float64Array;
  lines: Uint8Array;
  types: Uint8Array;
  values: Int16Array;
}

export interface HistorySample {
  index: number;
  time: number;
  line: number;
  type: SampleType;
  /** The column that it was taken from. */
  letter: 'C' | 'G' | 'H';
  value: number;
}

const [DIGITAL, ANALOG, MAXIMUM, MINIMUM, TOTAL_HIGH, TOTAL_LOW] = [0, 1, 2, 3, 4, 5];

/** Newest first. */
export function samplesOf({ position, times, lines, types, values }: HistoryFile): HistorySample[] {
  return Array.from(times, (_, age) => {
    const index = (position - 1 - age + times.length) % times.length;
    const code = types[index]!;
    const letter = code < MAXIMUM ? 'C' : code === MAXIMUM || code === TOTAL_HIGH ? 'G' : 'H';
    return {
      index,
      time: times[index]!,
      line: lines[index]!,
      type: TYPES[code] ?? 'TL',
      letter,
      value: values[index]!,
    };
  });
}

export class History {
  position = 0;
  marker = 0;
  savedMarker = 0;
  recording = true;
  overwrite = true;
  enablePoint = 0;
  private capacity = CAPACITY.standard;
  private used = 0;
  // These grow as they fill, since most stations record nothing.
  private times = new Float64Array(0);
  private lines = new Uint8Array(0);
  private types = new Uint8Array(0);
  private values = new Int16Array(0);

  /** Changing the memory chip empties it. */
  fit(capacity: number): void {
    if (capacity !== this.capacity) this.clear();
    this.capacity = capacity;
  }

  clear(): void {
    this.position = this.used = this.marker = this.savedMarker = 0;
  }

  /** Takes the samples that are due at the end of this scan. */
  sample(rows: readonly Row[], turn: Turn, memory: Memory, clock: Clock): void {
    const { words } = memory;
    const recording = this.recording && (this.enablePoint === 0 || words[this.enablePoint] !== 0);
    for (const row of rows) {
      if (!isDue(row, turn, memory) || !recording) continue;
      const { line, sampleType, type } = row;
      if (row.samplesExtremes || sampleType >= SAMPLE.hourlyExtremes) {
        const total = keepsTotal({ Q: type });
        this.add(clock.time, line, total ? TOTAL_HIGH : MAXIMUM, words[MAX + line]!);
        this.add(clock.time, line, total ? TOTAL_LOW : MINIMUM, words[MIN + line]!);
        if (sampleType !== SAMPLE.hourlyExtremesAndClear) continue;
        if (total) words[MAX + line] = words[MIN + line] = 0;
        restartSummary(row, memory, clock.secondOfDay);
      } else this.add(clock.time, line, row.digital ? DIGITAL : ANALOG, words[line]!);
    }
  }

  /** `places` has each line's new number, by its old. */
  moveLines(places: readonly number[]): void {
    this.lines = this.lines.map((line) => places[line]!);
  }

  file(): HistoryFile {
    const { capacity, position, marker, savedMarker, used } = this;
    const [times, lines] = [this.times.slice(0, used), this.lines.slice(0, used)];
    const [types, values] = [this.types.slice(0, used), this.values.slice(0, used)];
    return { capacity, position, marker, savedMarker, times, lines, types, values };
  }

  restore(file: HistoryFile): void {
    Object.assign(this, structuredClone(file), { used: file.times.length });
  }

  private add(time: number, line: number, type: number, value: number): void {
    if (this.position === this.capacity) {
      if (!this.overwrite) return;
      this.position = 0;
    }
    if (this.position === this.times.length) this.grow();
    this.times[this.position] = time;
    this.lines[this.position] = line;
    this.types[this.position] = type;
    this.values[this.position] = value;
    this.used = Math.max(this.used, ++this.position);
  }

  private grow(): void {
    const { times, lines, types, values, capacity } = this;
    (this.times = new Float64Array(capacity)).set(times);
    (this.lines = new Uint8Array(capacity)).set(lines);
    (this.types = new Uint8Array(capacity)).set(types);
    (this.values = new Int16Array(capacity)).set(values);
  }
}

function isDue({ line, sampleType, digital }: Row, turn: Turn, { words, last, alarm, sampled }: Memory): boolean {
  if (sampleType < SAMPLE.event) return words[sampleType] !== 0;
  if (sampleType > SAMPLE.event) return turn >= (sampleType === SAMPLE.minute ? Turn.Minute : Turn.Hour);
  const before = sampled[line];
  sampled[line] = digital ? last[line]! : alarm[line]!;
  return sampled[line] !== before;
}
