import { MINUTE, SECOND } from '../../../core/time';
import { HEADER_DEFAULTS, SEGMENT_DEFAULTS, type Program, type ProgramHeader, type Segment } from './controller';
import { PROGRAMS_A_BLOCK } from './modules';
import type { Row } from './row';
import { rowOf } from './rows';

/** The manual gives no limit. This one bounds the simulation's memory, and the reading of a unit that never says no. */
export const MOST_SEGMENTS = 1000;

type HeldSegment = Segment & { end: number };

/** A program as a unit holds it: every field, and a flag on its last segment. */
export interface HeldProgram {
  header: ProgramHeader;
  segments: HeldSegment[];
}

/** Each field, with its register in the transfer buffer. */
export type Fields<T> = readonly (readonly [keyof T, Row])[];

const fieldsOf = <T extends object>(example: T): Fields<T> =>
  Object.keys(example).map((name) => [name as keyof T, rowOf(`BUFFER.${name}`)]);

export const HEADER_FIELDS = fieldsOf(HEADER_DEFAULTS);
export const SEGMENT_FIELDS = fieldsOf<HeldSegment>({ ...SEGMENT_DEFAULTS, end: 0 });

export function recordOf<T>(fields: Fields<T>, valueOf: (row: Row, name: keyof T) => number): T {
  return Object.fromEntries(fields.map(([name, row]) => [name, valueOf(row, name)])) as T;
}

export function heldForm(program: Program): HeldProgram {
  return {
    header: recordOf(HEADER_FIELDS, (_, name) => program[name] ?? HEADER_DEFAULTS[name]),
    segments: program.segments.map((segment, index, { length }) =>
      recordOf(SEGMENT_FIELDS, (_, name) =>
        name === 'end' ? Number(index === length - 1) : (segment[name] ?? SEGMENT_DEFAULTS[name]),
      ),
    ),
  };
}

export function projectForm(number: number, { header, segments }: HeldProgram): Program {
  return { number, ...header, segments: segments.map(({ end, ...segment }) => segment) };
}

/** Equal as a unit holds them, whatever their names. */
export function samePrograms(a: Program, b: Program): boolean {
  const text = (program: Program): string =>
    JSON.stringify(heldForm(program), (_, value: unknown) => (typeof value === 'number' ? Math.fround(value) : value));
  return text(a) === text(b);
}

/** The block that runs it, from 1. */
export function programmerOf(number: number): number {
  return Math.floor(number / PROGRAMS_A_BLOCK) + 1;
}

/** Whether a programmer's NPGM names this program of its own. The manual does not say if each block counts from 0. */
export function selects(npgm: number, number: number): boolean {
  return npgm % PROGRAMS_A_BLOCK === number % PROGRAMS_A_BLOCK;
}

export function programTitle({ number, name }: Pick<Program, 'number' | 'name'>): string {
  return name ? `Program ${number}: ${name}` : `Program ${number}`;
}

/** The milliseconds in one count of a segment's time. */
export function timeUnitOf({ timeType }: Partial<ProgramHeader>): number {
  return timeType ? SECOND : MINUTE;
}

export function timeUnitsName({ timeType }: Partial<ProgramHeader>): string {
  return timeType ? 'm:s' : 'h:m';
}

/** One cycle, as its segments add up. */
export function formatLength(program: Program): string {
  const { segments, fast = 1 } = program;
  const total = segments.reduce((sum, { time = 0 }) => sum + time, 0);
  return `${formatSegmentTime(total)} ${timeUnitsName(program)}${fast > 1 ? ` at ${fast}×` : ''}`;
}

/** 165 is 2:45, in either time unit (5.5, note 5). */
export function formatSegmentTime(time: number): string {
  return `${Math.floor(time / 60)}:${String(Math.floor(time % 60)).padStart(2, '0')}`;
}

export function segmentKind({ segments }: Program, index: number): 'Start' | 'Soak' | 'Step' | 'Ramp' {
  const { setpoint = 0, time } = segments[index]!;
  if (index === 0) return 'Start';
  return setpoint === (segments[index - 1]!.setpoint ?? 0) ? 'Soak' : time ? 'Ramp' : 'Step';
}
