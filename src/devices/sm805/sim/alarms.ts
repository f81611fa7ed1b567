// 4.6 and 4.3.5
import { ALARM_ACTION, ALARM_GROUP } from '../model/codes';
import { SCANS_PER_SECOND } from './clock';
import type { Program, Row } from './compile';
import {
  ACKNOWLEDGE_ALL,
  COMMON_IN,
  COMMON_OUT,
  HI_LIMIT,
  HIGH,
  LO_LIMIT,
  LOW,
  MAJOR_ALARM,
  MINOR_ALARM,
  NORMAL,
  RESET_ALL,
  RESET_MINOR,
  SLAVE_FAILED,
  type Memory,
} from './memory';

/** 4.6.1: at most 6 s, of which the scan that sees the change may take a tenth. */
export const LONGEST_RESET_DELAY = 6 * SCANS_PER_SECOND - 1;

/** Which of its limits a line is past. */
export function limitPassed(words: Int16Array, line: number): number {
  const value = words[line]!;
  return value > words[HI_LIMIT + line]! ? HIGH : value < words[LO_LIMIT + line]! ? LOW : NORMAL;
}

/** For a line whose condition differs from its alarm. The alarm follows once the delay has run. */
export function followCondition(row: Row, condition: number, memory: Memory, secondOfDay: number): void {
  const { line, alarmDelay, alarmAction, alarmGroups } = row;
  const returning = condition === NORMAL;
  if (alarmDelay !== 0 && row.alarmEnabled) {
    const delay = returning ? Math.min(alarmDelay, LONGEST_RESET_DELAY) : alarmDelay;
    if (memory.alarmWait[line]!++ < delay) return;
    memory.alarmWait[line] = 0;
  }
  memory.alarm[line] = condition;
  const silencing = ALARM_ACTION.neverUnack | (returning ? ALARM_ACTION.noUnackOnReturn : 0);
  if (row.alarmEnabled && (alarmAction & silencing) === 0) memory.unack[line] = 1;
  if (returning) return;
  if (!row.digital) memory.times[line] = secondOfDay;
  if (alarmGroups & ALARM_GROUP.major) memory.registers[COMMON_IN]! |= MAJOR_ALARM;
  if (alarmGroups & ALARM_GROUP.minor) memory.registers[COMMON_IN]! |= MINOR_ALARM;
}

/** 4.6.1.1 */
export function isFlashing({ line, flashes, alarmAction }: Row, { unack, alarm }: Memory): boolean {
  return flashes && unack[line] === 1 && (alarm[line] !== NORMAL || !(alarmAction & ALARM_ACTION.noUnackOnReturn));
}

export function resetCommonAlarms({ registers }: Memory): void {
  registers[COMMON_IN]! &= ~(MAJOR_ALARM | MINOR_ALARM | SLAVE_FAILED);
}

/** The reset and acknowledge points act for as long as they are set. */
export function obeyCommonPoints({ rows }: Program, memory: Memory): void {
  const points = memory.registers[COMMON_OUT]!;
  if (points & RESET_ALL) resetCommonAlarms(memory);
  if (points & ACKNOWLEDGE_ALL) memory.unack.fill(0);
  if (points & RESET_MINOR) {
    memory.registers[COMMON_IN]! &= ~MINOR_ALARM;
    for (const { line, alarmGroups } of rows) if (alarmGroups & ALARM_GROUP.minor) memory.unack[line] = 0;
  }
}
