// The static addresses: 5.4, 5.5 and 5.7 of the manual, by JBUS address.
import { choices, FLAG, type Choice, type Format, type NumberFormat } from '../../../core/format';
import type { Role } from '../../../core/point';
import { HEADER_DEFAULTS, LAST_PROGRAM } from './controller';
import { LOOPS, PROGRAMMERS } from './modules';
import { each, PERCENT, REAL, WORD, type Row, type RowDetails } from './row';

export const LAST_REGISTER = 702;
export const ASCON_CODE = 600;
/** The exception for a program or segment that does not exist (5.5, note 4). */
export const NO_SUCH_PROGRAM = 8;
export const DAYS = ['Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday'];
export const PULSES_A_DAY = 8;
/** Bit 15 of a weekly clock's word. The rest is the minute of the day. */
export const PULSE_ON = 0x8000;
export const MINUTES_A_DAY = 1440;
export const SETPOINT_MODES = ['None', 'Local', 'Remote', 'Computer'];

/** The codes of register 670. */
export const COMMANDS = {
  deleteAll: -2,
  deleteSegment: -1,
  read: 0,
  write: 1,
  insertSegment: 2,
  deleteProgram: 3,
  addProgram: 4,
  addSegment: 5,
} as const;

const rowOfType =
  (type: Row['type'], format: Format) =>
  (module: string, jbus: number, key: string, label: string, role: Role, details?: RowDetails): Row => ({
    address: `${type === 'coil' ? 'C' : 'R'}${jbus}`,
    ...{ module, jbus, key, label, role, type, format },
    ...details,
  });
const coil = rowOfType('coil', FLAG);
const word = rowOfType('word', WORD);
const float = rowOfType('float', REAL);

const SECONDS: Format = { ...REAL, units: 's', min: 0 };
const WHOLE_SECONDS: Format = { ...WORD, units: 's' };
const BITS: Format = { kind: 'bits', width: 16 };
const AUTO_MANUAL: Format = { kind: 'flag', off: 'Automatic', on: 'Manual' };
const OUTPUT: NumberFormat = { ...REAL, units: '%', decimals: 1 };
const FILTER = { format: SECONDS, help: 'Smooths the signal with this time constant. 0 is no filter.' };
const DELAY = { format: WHOLE_SECONDS, help: 'How long a change must last before it is passed on.' };
const NOT_SIMULATED = 'The manual does not say how it acts, so the simulation only keeps it.';

const ranged = (min: number, max: number): RowDetails => ({ format: { kind: 'number', min, max }, ranged: true });
const two = (part: number): string => String(Math.floor(part)).padStart(2, '0');
const PULSE_TIMES: Choice[] = [
  { value: 0, label: 'Off' },
  ...each(MINUTES_A_DAY, (n) => ({ value: PULSE_ON + n - 1, label: `${two((n - 1) / 60)}:${two((n - 1) % 60)}` })),
];

const inputsAndOutputs = [
  ...each(8, (n) => [
    float(`AI${n}`, 2 * n - 1, `AI${n}.value`, 'Value', 'reading', { format: { ...REAL, decimals: 2 } }),
    float(`AI${n}`, 199 + 2 * n, `AI${n}.TFIL`, 'Filter time', 'setting', FILTER),
    float(`AO${n}`, 17 + 2 * n, `AO${n}.value`, 'Value', 'reading', { format: OUTPUT }),
    float(`AO${n}`, 395 + 2 * n, `AO${n}.TFIL`, 'Filter time', 'setting', FILTER),
  ]),
  float('FI', 17, 'FI.value', 'Value', 'reading', { format: { ...REAL, decimals: 2 } }),
  float('FI', 413, 'FI.TFIL', 'Filter time', 'setting', FILTER),
  ...each(32, (n) => [
    coil(`DI${n}`, n, `DI${n}.value`, 'State', 'reading'),
    word(`DI${n}`, n <= 16 ? 216 + n : 568 + n, `DI${n}.delay`, 'Delay', 'setting', DELAY),
    coil(`DO${n}`, 32 + n, `DO${n}.value`, 'State', 'reading'),
    word(`DO${n}`, n <= 16 ? 232 + n : 584 + n, `DO${n}.delay`, 'Delay', 'setting', DELAY),
  ]),
];

function loopRows(n: number): Row[] {
  const at = `LOOP${n}`;
  const setpoint = { loop: n, format: { ...REAL, decimals: 2 } };
  const slope = { format: { ...REAL, min: 0 }, help: '0 is a step. The simulation takes it as units a minute.' };
  return [
    float(at, 33 + 2 * n, `SDV${n}.computer`, 'Computer setpoint', 'command', setpoint),
    word(at, 42 + n, `SDV${n}.modes`, 'Setpoint mode word', 'reading', {
      format: BITS,
      keypad: true,
      help: 'Holds the modes that are possible, the one that is active, and the one chosen at the front panel.',
    }),
    float(at, 39 + 8 * n, `SDV${n}.controlling`, 'Setpoint', 'reading', {
      ...setpoint,
      help: 'What the loop controls to now, on its way to the target.',
    }),
    float(at, 41 + 8 * n, `SDV${n}.target`, 'Target setpoint', 'reading', setpoint),
    float(at, 43 + 8 * n, `SDV${n}.local`, 'Local setpoint', 'reading', { ...setpoint, keypad: true }),
    float(at, 45 + 8 * n, `SDV${n}.ratio`, 'Ratio setpoint', 'reading', { keypad: true }),
    word(at, 78 + n, `SDV${n}.computerMode`, 'Mode from computer', 'command', {
      format: choices(...SETPOINT_MODES),
      ranged: true,
      help: 'Chooses where the setpoint comes from. None leaves that to the front panel.',
    }),
    float(at, 243 + 6 * n, `SDV${n}.SLU`, 'Slope up', 'setting', slope),
    float(at, 245 + 6 * n, `SDV${n}.SLD`, 'Slope down', 'setting', slope),
    float(at, 247 + 6 * n, `SDV${n}.BETA`, 'Local setpoint weight', 'setting', { help: NOT_SIMULATED }),

    float(at, 267 + 6 * n, `PID${n}.PBND`, 'Proportional band', 'setting', {
      format: { ...REAL, units: '%', min: 0 },
      initial: 10,
      help: 'The share of the input’s range that moves the output from end to end. Wider is steadier.',
    }),
    word(at, 269 + 6 * n, `PID${n}.INT`, 'Integral time', 'setting', {
      format: WHOLE_SECONDS,
      initial: 120,
      help: 'The time in which a steady error doubles the proportional action. 0 is no integral action.',
    }),
    float(at, 270 + 6 * n, `PID${n}.DERT`, 'Derivative time', 'setting', {
      format: SECONDS,
      help: 'How far ahead the loop looks along the input’s slope. 0 is no derivative action.',
    }),
    word(at, 272 + 6 * n, `PID${n}.CPID`, 'Three terms enable', 'setting', { help: NOT_SIMULATED }),

    coil(at, 64 + n, `MV${n}.DAM`, 'Mode at the panel', 'command', {
      format: AUTO_MANUAL,
      help: 'Acts as the A/M key does, and shows on the unit’s display.',
    }),
    coil(at, 68 + n, `MV${n}.DCAM`, 'Mode by computer', 'command', {
      format: AUTO_MANUAL,
      help: 'Puts the loop in manual with no sign of that on the unit’s display.',
    }),
    coil(at, 72 + n, `MV${n}.hold`, 'Output hold', 'reading', { format: { kind: 'flag', off: 'Normal', on: 'Hold' } }),
    float(at, 291 + 6 * n, `MV${n}.CTRK`, 'Tracking value', 'command', {
      format: PERCENT,
      help: 'What the output follows while the strategy has it track.',
    }),
    float(at, 293 + 6 * n, `MV${n}.YMIN`, 'Minimum output', 'setting', { format: PERCENT }),
    float(at, 295 + 6 * n, `MV${n}.YMAX`, 'Maximum output', 'setting', { format: PERCENT, initial: 100 }),
    float(at, 479 + 2 * n, `MV${n}.Y`, 'Output', 'command', {
      format: { ...OUTPUT, min: -100, max: 100 },
      help: 'What the loop asks for. In manual it stays at what is written.',
    }),
  ];
}

const loops = [
  ...each(LOOPS, loopRows),
  ...each(2, (n) =>
    float(`LOOP${2 * n - 1}`, 391 + 2 * n, `HCMV${n}.DBND`, 'Heat-cool dead band', 'setting', { help: NOT_SIMULATED }),
  ),
];

const limitsAndAlarms = [
  ...each(4, (n) => [
    float(`LMT${n}`, 317 + 4 * n, `LMT${n}.LLO`, 'Low limit', 'setting'),
    float(`LMT${n}`, 319 + 4 * n, `LMT${n}.LHI`, 'High limit', 'setting', { initial: 100 }),
  ]),
  ...each(8, (n) => [
    float(`ALM${n}`, 330 + 7 * n, `ALM${n}.VMIN`, 'Low threshold', 'setting'),
    float(`ALM${n}`, 332 + 7 * n, `ALM${n}.VMAX`, 'High threshold', 'setting', { initial: 100 }),
    float(`ALM${n}`, 334 + 7 * n, `ALM${n}.HYS`, 'Hysteresis', 'setting', {
      format: { ...REAL, min: 0 },
      help: 'How far the value must come back inside a threshold before the alarm clears.',
    }),
    word(`ALM${n}`, 336 + 7 * n, `ALM${n}.SLC`, 'Source select', 'setting', { help: NOT_SIMULATED }),
  ]),
];

const computer = [
  ...each(4, (n) => [
    ...each(8, (k) => coil(`CDIO${n}`, 68 + 8 * n + k, `CDIO${n}.DIO${k}`, `DIO${k}`, 'command')),
    ...each(8, (k) => float(`CAIO${n}`, 397 + 16 * n + 2 * k, `CAIO${n}.IO${k}`, `I/O ${k}`, 'command')),
    word(`SW${n}`, 616 + n, `SW${n}.commands`, 'Commands', 'command', { format: BITS }),
  ]),
  ...each(2, (n) =>
    word(`SELP${n}`, 478 + n, `SELP${n}.ITEM`, 'Item', 'command', {
      format: { kind: 'bits', width: 12 },
      ranged: true,
      help: 'The high byte is the item, 0 to 15. A low byte of 0 releases it, and any other selects it.',
    }),
  ),
];

const programmers = each(PROGRAMMERS, (n) => {
  const at = `PRG${n}`;
  const count: Format = { ...REAL, min: 0, decimals: 0 };
  return [
    coil(at, 107 + 2 * n, `${at}.run`, 'Run', 'reading', {
      format: { kind: 'flag', off: 'Stopped', on: 'Running' },
      keypad: true,
    }),
    coil(at, 108 + 2 * n, `${at}.hold`, 'Hold', 'reading', { keypad: true }),
    float(at, 479 + 10 * n, `${at}.NPGM`, 'Program', 'command', { format: { ...count, max: LAST_PROGRAM } }),
    float(at, 481 + 10 * n, `${at}.NSGM`, 'Segment', 'command', { format: count }),
    float(at, 483 + 10 * n, `${at}.SRT`, 'Segment time left', 'command', {
      format: { ...count, decimals: 1 },
      help: 'Taken to be in the program’s own time unit: minutes or seconds.',
    }),
    float(at, 485 + 10 * n, `${at}.TCYC`, 'Cycles', 'command', { format: count }),
    float(at, 487 + 10 * n, `${at}.ACYC`, 'Cycle', 'command', { format: count }),
  ];
});

const COMMAND_NAMES = [
  'Delete all programs',
  'Delete the segment',
  'Read data',
  'Write data',
  'Insert a segment after',
  'Delete the program',
  'Add a new program',
  'Add a new segment',
];

/** After `BUFFER.`, a key is the field's name in the project's programs. */
const transferBuffer = [
  word('BUFFER', 670, 'BUFFER.command', 'Command', 'command', {
    format: { kind: 'choice', choices: COMMAND_NAMES.map((label, at) => ({ label, value: COMMANDS.deleteAll + at })) },
    ranged: true,
  }),
  word('BUFFER', 671, 'BUFFER.program', 'Program number', 'command', ranged(0, LAST_PROGRAM)),
  word('BUFFER', 672, 'BUFFER.segment', 'Segment number', 'command'),
  word('BUFFER', 673, 'BUFFER.timeType', 'Time units', 'command', {
    format: choices('Hours:minutes', 'Minutes:seconds'),
    ranged: true,
  }),
  word('BUFFER', 674, 'BUFFER.fast', 'Acceleration factor', 'command', {
    ...ranged(1, 360),
    initial: HEADER_DEFAULTS.fast,
  }),
  word('BUFFER', 675, 'BUFFER.cycles', 'Cycles', 'command', ranged(0, 999)),
  word('BUFFER', 676, 'BUFFER.restart', 'Restart code', 'command', ranged(0, 5)),
  float('BUFFER', 677, 'BUFFER.dev1', 'Deviation 1', 'command'),
  float('BUFFER', 679, 'BUFFER.dev2', 'Deviation 2', 'command'),
  word('BUFFER', 681, 'BUFFER.tim1', 'Time 1', 'command'),
  word('BUFFER', 682, 'BUFFER.tim2', 'Time 2', 'command'),
  float('BUFFER', 683, 'BUFFER.lowRange', 'Low range', 'command'),
  float('BUFFER', 685, 'BUFFER.highRange', 'High range', 'command'),
  float('BUFFER', 687, 'BUFFER.setpoint', 'Final setpoint', 'command'),
  float('BUFFER', 689, 'BUFFER.aux', 'Auxiliary setpoint', 'command'),
  word('BUFFER', 691, 'BUFFER.time', 'Time', 'command'),
  float('BUFFER', 692, 'BUFFER.deviation', 'Allowed deviation', 'command'),
  word('BUFFER', 694, 'BUFFER.outputs', 'Logic outputs', 'command', { format: BITS }),
  word('BUFFER', 695, 'BUFFER.end', 'Last segment', 'command', { format: FLAG, ranged: true }),
  word('BUFFER', 696, 'BUFFER.decimals', 'Decimal places', 'command'),
];

const clock = [
  ...DAYS.flatMap((day, index) =>
    each(PULSES_A_DAY, (n) =>
      word('RTC', 528 + PULSES_A_DAY * index + n, `RTC.${day}${n}`, `${day} ${n}`, 'setting', {
        format: { ...WORD, named: PULSE_TIMES },
        help: 'The time of a pulse. Bit 15 switches it on, and the rest is the minute of the day.',
      }),
    ),
  ),
  word('RTC', 697, 'RTC.year', 'Year', 'command', ranged(0, 99)),
  word('RTC', 698, 'RTC.month', 'Month', 'command', ranged(1, 12)),
  word('RTC', 699, 'RTC.day', 'Day', 'command', ranged(1, 31)),
  word('RTC', 700, 'RTC.weekday', 'Day of the week', 'command', {
    format: { kind: 'choice', choices: DAYS.map((label, index) => ({ label, value: index + 1 })) },
    ranged: true,
  }),
  word('RTC', 701, 'RTC.hour', 'Hour', 'command', ranged(0, 23)),
  word('RTC', 702, 'RTC.minute', 'Minute', 'command', ranged(0, 59)),
];

const system = [
  ...each(3, (n) => word('SYS', 150 + n, `SYS.password${n}`, `Password, word ${n}`, 'reading', { secret: true })),
  // Every group visible and changeable.
  word('SYS', 154, 'SYS.groups', 'Group enable', 'reading', { format: BITS, initial: 0o11122 }),
  ...each(2, (n) => word('SYS', 154 + n, `SYS.product${n}`, `Product code, word ${n}`, 'reading')),
  word('SYS', 157, 'SYS.manufacturer', 'Manufacturer code', 'reading', { initial: ASCON_CODE, help: 'ASCON is 600.' }),
  ...each(2, (n) => word('SYS', 157 + n, `SYS.release${n}`, `Release code, word ${n}`, 'reading')),
  float('SYS', 191, 'SYS.TS', 'Sampling time', 'setting', {
    format: { ...REAL, units: 's', min: 0.01 },
    initial: 0.5,
    help: 'The time from one scan to the next.',
  }),
  word('CONFIG', 651, 'CONFIG.download', 'Download', 'command', { format: choices('Begin', 'End'), ranged: true }),
];

/** Coils, then registers, each by rising address. */
export const MAP: readonly Row[] = [
  ...inputsAndOutputs,
  ...loops,
  ...limitsAndAlarms,
  ...computer,
  ...programmers,
  ...transferBuffer,
  ...clock,
  ...system,
].sort((a, b) => Number(b.type === 'coil') - Number(a.type === 'coil') || a.jbus! - b.jbus!);
