import { sameBytes } from '../../../core/bytes';
import type { Crc } from './crc';
import { FrameReader, type Frame } from './frames';

/** Which of a station's messages are shown: the vendor's keys A, C, V and Y (7.3). */
export type Show = 'all' | 'different' | 'changes' | 'none';

export interface Filter {
  show: Show;
  /** For single stations, in place of `show`. */
  stations: Readonly<Record<number, Show>>;
  /** Every byte as it comes, with no search for messages. */
  rawBytes: boolean;
  /** What comes meanwhile is thrown away. */
  paused: boolean;
}

export const SHOW_ALL: Filter = { show: 'all', stations: {}, rawBytes: false, paused: false };

export interface Entry {
  id: number;
  time: number;
  bytes: Uint8Array;
  /** Absent for raw bytes. */
  frame?: Frame;
  /** The inputs, counted from 1, that differ from that station's last status. */
  changed?: number[];
}

export interface HeardStation {
  address: number;
  /** When its last message came. */
  time: number;
  inputs?: number[];
}

const MOST_ENTRIES = 2000;

/** What the network monitor shows of the bytes that it is given. */
export class Monitor {
  filter = SHOW_ALL;
  /** Oldest first. */
  entries: Entry[] = [];
  frames = 0;
  badCrcs = 0;
  readonly stations = new Map<number, HeardStation>();
  private readonly reader: FrameReader;
  private readonly lastMessage = new Map<number, Uint8Array>();
  private readonly lastZones = new Map<number, Uint8Array>();
  private nextId = 0;

  constructor(knownCrc?: Crc) {
    this.reader = new FrameReader(knownCrc);
  }

  get crc(): Crc | undefined {
    return this.reader.crc.found;
  }

  hear(time: number, bytes: Uint8Array): void {
    const { rawBytes, show, stations } = this.filter;
    if (rawBytes) this.add({ time, bytes });
    for (const frame of this.reader.read(bytes)) {
      this.frames++;
      const entry = { time, bytes: frame.bytes, frame };
      if (frame.check === 'bad') {
        // Its source cannot be trusted, so no station's filter applies.
        this.badCrcs++;
        if (!rawBytes && show === 'all') this.add(entry);
        continue;
      }
      const { different, changes, changed } = this.compare(time, frame);
      const shown = { all: true, different, changes, none: false }[stations[frame.source] ?? show];
      if (shown && !rawBytes) this.add({ ...entry, changed });
    }
  }

  /** Empties the list, and zeroes the counts. */
  clear(): void {
    this.entries = [];
    this.frames = this.badCrcs = 0;
  }

  /** After a rewind, what was heard later has not happened yet. */
  rewind(time: number): void {
    this.entries = this.entries.filter((entry) => entry.time <= time);
    for (const heard of [this.stations, this.lastMessage, this.lastZones]) heard.clear();
  }

  private compare(
    time: number,
    { source, bytes, inputs, zones }: Frame,
  ): {
    different: boolean;
    changes: boolean;
    changed?: number[];
  } {
    const differs = (last: Map<number, Uint8Array>, key: number, now: Uint8Array): boolean => {
      const before = last.get(key);
      last.set(key, now);
      return !before || !sameBytes(before, now);
    };
    const before = this.stations.get(source);
    this.stations.set(source, {
      address: source,
      time,
      inputs: inputs ?? before?.inputs,
    });
    const changed = before?.inputs && inputs?.flatMap((pair, at) => (pair === before.inputs?.[at] ? [] : at + 1));
    // Zone data cannot be decoded, so any difference counts: that may show too much, but hides no change.
    const changes = zones ? differs(this.lastZones, zones.panel, zones.data) : !!inputs && changed?.length !== 0;
    return { different: differs(this.lastMessage, source, bytes), changes, changed };
  }

  private add(entry: Omit<Entry, 'id'>): void {
    if (this.filter.paused) return;
    if (this.entries.push({ ...entry, id: this.nextId++ }) > MOST_ENTRIES) this.entries.shift();
  }
}
