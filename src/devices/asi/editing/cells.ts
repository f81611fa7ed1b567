// What a text means in one column of an object's summary, whether it is typed or pasted.
import { InputError } from '../../../core/errors';
import { findNamed, namedValues, parseValue, type Format } from '../../../core/format';
import { roundingOf } from '../../../core/rounding';
import { convertUnits } from '../../../core/units';
import type { Value } from '../../../core/value';
import type { AsiController } from '../model/controller';
import type { Instance } from '../model/instance';
import { configure, find } from '../model/settings';
import { inputRows } from '../objects/input/rows';
import { parseTransmitter } from '../objects/input/transmitter';
import { parseWeek } from '../objects/schedule-text';
import { flagsOf, TIMER_TYPES } from '../objects/timer';
import { compileFormula } from './formula/formula';
import { isConstantText, parseHandleText } from './handle-text';
import { setTransmitter } from './transmitter';

/** What a cell rests on is written before it: a type decides a select, and a handle the units of a number. */
export const STAGES = ['names', 'types', 'handles', 'formulas', 'numbers'] as const;
type Stage = (typeof STAGES)[number];

export interface Written {
  /** The keys of the settings that it gave a value. */
  keys: string[];
  /** What the user should know of the result. */
  notes: string[];
}

interface Composite {
  stage: Stage;
  write(draft: AsiController, instance: Instance, text: string): Written;
}

/** The columns that stand for several properties. */
const COMPOSITES: Readonly<Record<string, Composite>> = {
  'INP.transmitter': {
    stage: 'types',
    write: (draft, { index }, text) => ({
      notes: setTransmitter(draft, index, parseTransmitter(text)),
      keys: [inputRows.conversion, inputRows.units, inputRows.valueMin, inputRows.valueMax].map(({ key }) => key),
    }),
  },
  'TIM.type': {
    stage: 'types',
    write(draft, instance, text) {
      const type = parseValue(text, { kind: 'choice', choices: TIMER_TYPES.map((label) => ({ value: label, label })) });
      return setAll(draft, instance, flagsOf(TIMER_TYPES.find((known) => known === type)!));
    },
  },
  'SCH.hours': {
    stage: 'numbers',
    write(draft, instance, text) {
      const { settings, notes } = parseWeek(text);
      return setAll(draft, instance, settings, notes);
    },
  },
  'CAL.formula': {
    stage: 'formulas',
    write(draft, { address }, text) {
      // It may name a calculation that was written just before.
      const { instance } = find(draft, address)!;
      const { settings, notes } = compileFormula(instance, text);
      return setAll(draft, instance, settings, notes);
    },
  },
};

/** The switch that brings each of these settings into use. Giving the setting a value turns it on. */
const SWITCHES: Readonly<Record<string, string>> = {
  'OUT.auxiliary': 'auxiliaryEnable',
  'OUT.minimumOnTime': 'minimumTimesEnable',
  'OUT.minimumOffTime': 'minimumTimesEnable',
  'PID.interlock1Handle': 'interlock1Enable',
  'PID.interlock2Handle': 'interlock2Enable',
  'PID.resetHandle': 'resetEnable',
  'PID.stateHandle': 'enableByState',
  'PID.verifyHandle': 'verifyEnable',
};

const YES_OR_NO = [/^(no?|off|false)$/i, /^(y(es)?|on|true|x)$/i];

export function stageOf(instance: Instance, key: string, text: string): Stage {
  const row = instance.object.rows[key];
  if (!row) return COMPOSITES[`${instance.object.code}.${key}`]?.stage ?? 'names';
  if (row.kind === 'handle') return isConstantText(text) ? 'numbers' : 'handles';
  if (row.format.kind === 'choice' && /type$/i.test(key)) return 'names';
  return row.format.kind === 'choice' || row.format.kind === 'flag' ? 'types' : 'numbers';
}

/** `instance` is as the earlier stages have left it. Throws an `InputError` for a text that does not fit. */
export function writeCell(draft: AsiController, instance: Instance, key: string, text: string): Written {
  const { code, rows } = instance.object;
  const composite = COMPOSITES[`${code}.${key}`];
  if (composite) return composite.write(draft, instance, text);
  if (key === 'name') return setAll(draft, instance, { name: text });
  const row = instance.row(key);
  const gate = rows[SWITCHES[`${code}.${key}`] ?? ''];
  const opens = gate && instance.applies(gate) && instance.has(row);
  if (!instance.applies(row) && !opens) throw new InputError(`A block of this type has no ${row.label}`);
  const opened = opens ? { [gate.key]: 1 } : {};
  if (row.kind === 'handle') {
    const { handle, note } = parseHandleText(instance, row, text);
    return setAll(draft, instance, { ...opened, [key]: handle }, note ? [note] : []);
  }
  const format = instance.format(row);
  const given = inUnitsOf(format, text);
  const value = valueOf(given, format);
  const note = roundingOf(given, value, format);
  return setAll(draft, instance, { ...opened, [key]: value }, note ? [note] : []);
}

/** "2 min" is 120 in a column of seconds. Any other text is left as it is. */
function inUnitsOf(format: Format, text: string): string {
  const [, number, units] = /^(-?\d+(?:\.\d+)?) *([^\d\s.,].*)$/.exec(text) ?? [];
  if (format.kind !== 'number' || !format.units || !units) return text;
  const converted = convertUnits(Number(number), units, format.units, format.difference);
  return converted === undefined ? text : String(Number(converted.toFixed(4)));
}

/** A choice may go by the start of its label, up to the colon: T3F. */
function valueOf(text: string, format: Format): Value {
  const short = namedValues(format).find(({ label }) => label.split(':')[0]!.toLowerCase() === text.toLowerCase());
  const isSwitch = format.kind === 'flag' && /^(on|yes)$/i.test(format.on ?? 'On');
  const answer = isSwitch ? YES_OR_NO.findIndex((words) => words.test(text)) : -1;
  return (findNamed(text, format) ?? short)?.value ?? (answer < 0 ? parseValue(text, format) : answer);
}

function setAll(
  draft: AsiController,
  { address }: Instance,
  settings: Readonly<Record<string, Value | boolean>>,
  notes: string[] = [],
): Written {
  for (const [key, value] of Object.entries(settings))
    configure(draft, `${address}.${key}`, typeof value === 'boolean' ? Number(value) : value);
  return { keys: Object.keys(settings), notes };
}
