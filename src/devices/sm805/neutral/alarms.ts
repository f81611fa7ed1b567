// Alarms, their acknowledgement and the common alarm points (4.6, 4.3.5).
import {
  and,
  BIT,
  compare,
  constant,
  countdown,
  named,
  not,
  OFF,
  ON,
  opaque,
  or,
  part,
  previous,
  select,
  xor,
} from '../../../core/neutral/build';
import type { Signal } from '../../../core/neutral/signal';
import { duration } from '../../../core/neutral/timing';
import { SECOND } from '../../../core/time';
import { ALARM_ACTION, ALARM_GROUP } from '../model/codes';
import { mentionOf } from '../model/line';
import { LONGEST_RESET_DELAY } from '../sim/alarms';
import { SCAN_PERIOD } from '../sim/clock';
import type { Row } from '../sim/compile';
import { HI_LIMIT, LO_LIMIT } from '../sim/memory';
import { Shape } from '../sim/point-types';
import { MAJOR_ALARM, MINOR_ALARM, type Registers } from './registers';
import type { Words } from './words';

/** Which limit a line is past. A digital point's alarm counts as high. */
interface Level {
  high: Signal;
  low: Signal;
}

const [RESET_ALL, ACKNOWLEDGE_ALL, RESET_MINOR] = [2, 3, 4];
const LONGEST_RETURN = duration(constant(Math.ceil((LONGEST_RESET_DELAY * SCAN_PERIOD) / SECOND)), SECOND);

export class Alarms {
  /** By line number, as they stand at this place in the scan. */
  private readonly alarm = new Map<number, Signal>();
  private readonly unack = new Map<number, Signal>();

  constructor(
    private readonly rows: readonly Row[],
    private readonly words: Words,
    private readonly registers: Registers,
  ) {
    for (const { line, alarmEnabled } of rows)
      for (const flags of alarmEnabled ? [this.alarm, this.unack] : [])
        flags.set(
          line,
          previous(() => flags.get(line)!),
        );
  }

  point(letter: 'E' | 'F', line: number): Signal {
    return (letter === 'E' ? this.alarm : this.unack).get(line) ?? OFF;
  }

  /** 4.6.1.1 */
  isFlashing({ line, flashes, alarmAction }: Row): Signal {
    if (!flashes) return OFF;
    return and(this.point('F', line), alarmAction & ALARM_ACTION.noUnackOnReturn ? this.point('E', line) : ON);
  }

  /** After the line's own calculation. */
  watch(row: Row): void {
    const { line, alarmAction, alarmGroups } = row;
    if (!row.alarmEnabled) return;
    const { words, registers } = this;
    const wanted = this.conditionOf(row);
    const before: Level = { high: previous(() => now.high), low: row.digital ? OFF : previous(() => now.low) };
    const isNormal = not(or(wanted.high, wanted.low));
    const differs = or(xor(wanted.high, before.high), xor(wanted.low, before.low));
    const follows = afterDelay(differs, isNormal, row.alarmDelay);
    const taken = (side: keyof Level): Signal =>
      row.alarmDelay === 0 ? wanted[side] : select(follows, wanted[side], before[side]);
    const now: Level = { high: taken('high'), low: row.digital ? OFF : taken('low') };

    const limits = row.digital ? {} : { high: words.read(HI_LIMIT + line), low: words.read(LO_LIMIT + line) };
    const delay = row.alarmDelay === 0 ? undefined : duration(words.setting('AF', line), SECOND);
    const returnDelay = row.alarmDelay > LONGEST_RESET_DELAY ? LONGEST_RETURN : delay;
    const alarm = part({ kind: 'alarm', of: words.read(line), ...limits, delay, returnDelay }, or(now.high, now.low));
    this.alarm.set(line, named(`E${line}`, alarm));

    const raised = part({ kind: 'edge', of: alarm, on: 'rise' }, and(follows, not(isNormal)));
    const changed = part({ kind: 'edge', of: alarm, on: 'change' }, follows);
    if (!(alarmAction & ALARM_ACTION.neverUnack))
      this.unack.set(line, or(this.point('F', line), alarmAction & ALARM_ACTION.noUnackOnReturn ? raised : changed));
    if (alarmGroups & ALARM_GROUP.major) registers.write(MAJOR_ALARM, or(registers.read(MAJOR_ALARM), raised));
    if (alarmGroups & ALARM_GROUP.minor) registers.write(MINOR_ALARM, or(registers.read(MINOR_ALARM), raised));
  }

  /** At the end of the scan. */
  obeyCommonPoints(): void {
    const { registers } = this;
    const asked = (bit: number): Signal => registers.read({ ...MAJOR_ALARM, kind: 'DO', bit });
    registers.write(MAJOR_ALARM, and(registers.read(MAJOR_ALARM), not(asked(RESET_ALL))));
    registers.write(MINOR_ALARM, and(registers.read(MINOR_ALARM), not(or(asked(RESET_ALL), asked(RESET_MINOR)))));
    for (const { line, alarmGroups } of this.rows.filter(({ alarmEnabled }) => alarmEnabled)) {
      const cleared = or(asked(ACKNOWLEDGE_ALL), alarmGroups & ALARM_GROUP.minor ? asked(RESET_MINOR) : OFF);
      this.unack.set(line, named(`F${line}`, and(this.point('F', line), not(cleared))));
    }
  }

  private conditionOf({ line, digital, shape }: Row): Level {
    const { words } = this;
    if (digital) return { high: words.flag(line), low: OFF };
    const value = words.read(line);
    if (shape === Shape.DeadBand) {
      const moved = (way: string): Signal =>
        opaque(`A ${way} of ${mentionOf(words.line(line))} past its dead band`, BIT, { inputs: () => [value] });
      const high = moved('rise');
      return { high, low: and(not(high), moved('fall')) };
    }
    const hasLimits = or(words.flag(HI_LIMIT + line), words.flag(LO_LIMIT + line));
    const high = and(hasLimits, compare(value, '>', words.read(HI_LIMIT + line)));
    return { high, low: and(hasLimits, not(high), compare(value, '<', words.read(LO_LIMIT + line))) };
  }
}

/** On in the scan in which the alarm takes on its condition. A return to normal has a shorter delay. */
function afterDelay(differs: Signal, isNormal: Signal, scans: number): Signal {
  if (scans === 0) return differs;
  const wasWaiting = previous(() => and(differs, not(follows)));
  const delayOf = (length: number): Signal =>
    countdown(length * SCAN_PERIOD, () => ({
      start: and(differs, not(wasWaiting)),
      cancel: or(not(differs), follows),
    }));
  const raising = delayOf(scans);
  const returning = scans > LONGEST_RESET_DELAY ? delayOf(LONGEST_RESET_DELAY) : raising;
  const follows: Signal = and(differs, wasWaiting, not(select(isNormal, returning, raising)));
  return follows;
}
