// What decides a point's value now, for "why".
import type { Cause } from '../../../core/device';
import { formatWithUnits } from '../../../core/format';
import type { Target } from '../model/address';
import { ALARM_GROUP, COPY_COLUMNS } from '../model/codes';
import { analogFormat, originalOf } from '../model/columns';
import { describeLine } from '../model/describe';
import { isLineNumber, isOutput, mentionOf } from '../model/line';
import { formatRegister, formatStatus, isInRange, registerOf, type Register } from '../model/registers';
import { isFlashing } from './alarms';
import { isAboveHigh, isBelowLow, isEnabled } from './calculate';
import { SCANS_PER_SECOND } from './clock';
import type { Row } from './compile';
import { HI_LIMIT, HIGH, LO_LIMIT, LOW, registerIndex, STRIDE, WORD_COLUMNS } from './memory';
import { Op } from './scan';
import type { RunningRtu } from './unit';

const valueOf = (line: number, note?: string): Cause => ({ point: `C${line}`, ...(note && { note }) });

export function causesOf(unit: RunningRtu, target: Target): Cause[] {
  const field = target.kind === 'register' && target.register.kind.endsWith('I');
  if (!unit.settings.station['station.scan'] && !field) return [{ point: 'station.scan', note: 'The scan is off' }];
  if (target.kind === 'register') return ofRegister(unit, target.register);
  if (target.kind !== 'cell') return [];
  const { number } = target;
  const letter = originalOf(unit.line(number), target.letter);
  if (letter === 'E') return ofAlarm(unit, number);
  if (letter === 'F') return [{ point: `E${number}`, note: 'Set by a change of alarm, until it is acknowledged' }];
  const column = COPY_COLUMNS.find((candidate) => candidate === letter);
  if (!column) return [];
  const written = ofWord(unit, WORD_COLUMNS[column] + number);
  if (written || column === 'L' || column === 'M') return written ?? [];
  return column === 'C' ? [{ note: 'Nothing writes it, so it keeps the value that it was given' }] : [valueOf(number)];
}

function ofRegister(unit: RunningRtu, register: Register): Cause[] {
  const { rows } = unit.program;
  const group = { 'DI.0.4': ALARM_GROUP.major, 'DI.0.5': ALARM_GROUP.minor }[formatRegister(register)];
  if (group) {
    const { alarm, unack } = unit.memory;
    const members = rows.filter(({ line, alarmGroups }) => alarmGroups & group && (alarm[line] || unack[line]));
    return [...members.map(({ line }) => ({ point: `E${line}` })), { note: 'Set by a new alarm, until it is reset' }];
  }
  const driver = rows.findLast(
    ({ line, op, register: index, mask }) =>
      op !== Op.Hold &&
      isOutput(unit.line(line)) &&
      registerOf(unit.line(line)) &&
      index === registerIndex(register) &&
      mask === (register.bit === undefined ? 0 : 1 << register.bit),
  );
  if (!driver) return register.kind.endsWith('O') ? [{ note: 'No line drives it' }] : [];
  if (unit.memory.failed[driver.module]) return [{ point: formatStatus(register), note: 'Held while this has failed' }];
  if (isFlashing(driver, unit.memory)) return [{ point: `F${driver.line}`, note: 'Flashing until acknowledged' }];
  return [valueOf(driver.line, driver.invert ? 'Inverted' : undefined)];
}

function ofAlarm(unit: RunningRtu, line: number): Cause[] {
  const row = unit.program.byLine[line];
  if (!row) return [];
  if (!row.alarmEnabled) return [{ point: `N${line}`, note: 'Its alarm is disabled' }];
  const { alarm, alarmWait } = unit.memory;
  if (alarmWait[line]) return [valueOf(line, `In its delay for ${alarmWait[line] / SCANS_PER_SECOND} s so far`)];
  if (row.digital || !alarm[line]) return [valueOf(line)];
  return [valueOf(line, pastLimit(unit, line, alarm[line]))];
}

function pastLimit(unit: RunningRtu, line: number, side: number): string {
  const limit = unit.memory.words[(side === HIGH ? HI_LIMIT : LO_LIMIT) + line]!;
  const text = formatWithUnits(limit, analogFormat(unit.line(line)));
  return side === HIGH ? `Above its high limit of ${text}` : `Below its low limit of ${text}`;
}

/** The last line in the scan to write a word has the say. */
function ofWord(unit: RunningRtu, word: number): Cause[] | undefined {
  const row = unit.program.rows.findLast(
    ({ line, op, target, linkTo, linkFrom }) =>
      target === word || linkTo === word || (line === word && (linkFrom !== 0 || op === Op.CycleTimer)),
  );
  if (!row) return undefined;
  if (row.linkTo === word) return [valueOf(row.line, 'By its Link Pt')];
  if (row.line === word && row.linkFrom !== 0 && row.op !== Op.CycleTimer) return [valueOf(row.linkFrom)];
  const causes = ofResult(unit, row);
  if (row.line === word) return causes;
  return [{ note: `Written by ${mentionOf(unit.line(row.line))}` }, ...causes];
}

function ofResult(unit: RunningRtu, row: Row): Cause[] {
  const { words, failed, count } = unit.memory;
  const { first, second, third } = row;
  const sources = [...new Set([first, second, third])].filter(isLineNumber);
  const each = (lines: number[]): Cause[] => lines.filter(isLineNumber).map((line) => valueOf(line));
  const sentence = { note: describeLine(unit.line(row.line), unit.settings.table) };
  const gated = [Op.Controller, Op.Latch, Op.ChangeDetect, Op.CycleTimer, Op.CountDown].includes(row.op);
  if (gated && !isEnabled(row, words)) return [valueOf(third, 'It is not enabled')];
  switch (row.op) {
    case Op.ReadBit:
    case Op.ReadWord: {
      const register = registerOf(unit.line(row.line))!;
      if (failed[row.module]) return [{ point: formatStatus(register), note: 'Held while this has failed' }];
      return isInRange(register) ? [{ point: formatRegister(register), ...(row.negate && { note: 'Inverted' }) }] : [];
    }
    case Op.And:
    case Op.Or: {
      const deciding = sources.filter((line) => (words[line] !== 0) === (row.op === Op.Or));
      return [...each(deciding.length > 0 ? deciding : sources), ...(row.negate ? [{ note: 'Inverted' }] : [])];
    }
    case Op.Select:
      return each([third, words[third] ? second : first]);
    case Op.Controller:
      return ofController(unit, row);
    case Op.Latch: {
      const [line, verb] = words[row.target] ? [first, 'set'] : [second, 'reset'];
      if (!words[row.target] && !words[second]) return first ? [valueOf(first, 'It waits to be set by this')] : [];
      return line ? [valueOf(line, `It was ${verb} by this, and holds`)] : [];
    }
    case Op.CopyIn: {
      const source = first + words[third]!;
      const copied = isLineNumber(source) ? [{ point: `${COPY_COLUMNS[second / STRIDE]}${source}` }] : [];
      return [...copied, ...each([third])];
    }
    case Op.CopyOut:
    case Op.Clip:
    case Op.ChangeDetect:
      return each([first]);
    case Op.Divide:
    case Op.Compare:
      return each([first, second]);
    case Op.CountDown:
      return [...each([first, third]), { note: `${Math.max(count[row.line]!, 0)} left to count` }];
    case Op.DateCheck:
      return [...each(row.constant === 1 ? [first, second] : []), sentence];
    case Op.CycleTimer:
    case Op.TimeOfDay:
      return [sentence];
    default:
      return sources.length > 0 ? each(sources) : [sentence];
  }
}

function ofController(unit: RunningRtu, { first, second, invert, target }: Row): Cause[] {
  const { words } = unit.memory;
  const passed = [
    ...(isAboveHigh(first, words, unit.program) ? [valueOf(first, pastLimit(unit, first, HIGH))] : []),
    ...(isBelowLow(second, words, unit.program) ? [valueOf(second, pastLimit(unit, second, LOW))] : []),
  ];
  if (passed.length > 0) return passed;
  const on = words[target] !== 0;
  const awaitsHigh = second === 0 || (first !== 0 && on === invert);
  const line = awaitsHigh ? first : second;
  if (line === 0) return [];
  const limit = pastLimit(unit, line, awaitsHigh ? HIGH : LOW).replace(/^\w/, (letter) => letter.toLowerCase());
  return [valueOf(line, `It stays ${on ? 'on' : 'off'} until this is ${limit}`)];
}
