import { DAY, millisecondOfDay, SECOND, weekdayOf, type LocalTime } from '../../../core/time';
import type { Message } from '../network/message';
import type { Memory } from './memory';

export const OPEN_CIRCUIT = 1023;
const TERMINALS = 16;

/** The controller's own clock, which daylight saving and time messages move away from the site's. */
export class UnitClock {
  time: LocalTime = NaN;
  /** What is added to the site's clock, in milliseconds. */
  offset = 0;
  /** Days since 1970. */
  dayNumber = NaN;
  year = 0;
  /** From 1. */
  month = 0;
  day = 0;
  /** 0 is Sunday. */
  weekday = 0;
  secondOfDay = 0;
  /** Whether it is an hour ahead. Unknown until the Clock object has seen the time that was set. */
  daylightSaving: boolean | undefined = undefined;

  follow(siteClock: LocalTime): void {
    this.time = siteClock + this.offset;
    this.secondOfDay = (millisecondOfDay(this.time) / SECOND) | 0;
    if (Math.floor(this.time / DAY) === this.dayNumber) return;
    const date = new Date(this.time);
    this.dayNumber = Math.floor(this.time / DAY);
    this.year = date.getUTCFullYear();
    this.month = date.getUTCMonth() + 1;
    this.day = date.getUTCDate();
    this.weekday = weekdayOf(this.time);
  }

  /** As an operator would. */
  set(siteClock: LocalTime): void {
    this.offset = 0;
    this.daylightSaving = undefined;
    this.follow(siteClock);
  }

  move(milliseconds: number): void {
    const siteClock = this.time - this.offset;
    this.offset += milliseconds;
    this.follow(siteClock);
  }
}

/** A running controller as its objects see it: memory, clock and terminals. */
export class Unit {
  readonly clock = new UnitClock();
  /** Scans begun since power-up: 1 during the first. */
  scans = 0;
  /** The converter's count at each input. */
  readonly inputs = new Uint16Array(TERMINALS).fill(OPEN_CIRCUIT);
  /** The edges at each input since the last scan. */
  readonly rises = new Uint16Array(TERMINALS);
  readonly falls = new Uint16Array(TERMINALS);
  /** Each input's inverse conversion, kept until a setting changes. */
  sensors: ((engineering: number) => number)[] = [];
  /** A bit for each tenth of this second at which some object wants to be woken. */
  wakes = 0;
  /** What its objects have sent, and no bus has carried yet. */
  outbox: Message[] = [];

  constructor(public memory: Memory) {}

  get view(): DataView {
    return this.memory.view;
  }

  /** When the power goes or comes. The clock and the field go on. */
  reset(): void {
    this.scans = this.wakes = 0;
    this.outbox = [];
    this.rises.fill(0);
    this.falls.fill(0);
  }

  /** From 1 to 9. */
  wakeAt(tenth: number): void {
    this.wakes |= 1 << tenth;
  }

  present(input: number, count: number): void {
    const was = isHigh(this.inputs[input]!);
    this.inputs[input] = count;
    if (isHigh(count) !== was) (was ? this.falls : this.rises)[input]!++;
  }

  snapshot(): UnitState {
    const { clock, scans, inputs, rises, falls, wakes, outbox } = this;
    return {
      clock: { ...clock },
      scans,
      inputs: inputs.slice(),
      rises: rises.slice(),
      falls: falls.slice(),
      wakes,
      outbox: [...outbox],
    };
  }

  restore(state: UnitState): void {
    Object.assign(this.clock, state.clock);
    for (const name of ['inputs', 'rises', 'falls'] as const) this[name].set(state[name]);
    this.scans = state.scans;
    this.wakes = state.wakes;
    this.outbox = [...state.outbox];
  }
}

export interface UnitState extends Pick<Unit, 'scans' | 'inputs' | 'rises' | 'falls' | 'wakes' | 'outbox'> {
  clock: object;
}

/** A contact is open above half scale. */
export function isHigh(count: number): boolean {
  return count >= 512;
}
