import type { NumberFormat } from '../../../../core/format';
import type { Instance } from '../../model/instance';
import type { Platform } from '../../model/models';
import {
  action,
  byte,
  flag,
  handle,
  HI,
  highByte,
  masked,
  numbered,
  table,
  word,
  type Layout,
  type Row,
} from '../../model/row';

export const TREND_LAYOUT: Layout = { size: 2, dynamic: 137, attributes: 144 };

/** The buffer is these attributes, low byte first. */
export const TREND_DATA = { attribute: 9, words: 128 };

export const TREND_ACTIONS = { single: 1, continuous: 2, stop: 3, restart: 4 };

/** Each of the interval's units, in seconds. */
export const INTERVAL_SECONDS = [1, 60, 1800, 3600, 86_400];
export const EACH_DAY = 4;

/** By the Y-Axis Multiplier's code. */
export const MULTIPLIERS: Readonly<Record<number, { label: string; format: Omit<NumberFormat, 'kind'> }>> = {
  0: { label: 'x 1', format: {} },
  1: { label: 'x 0.1', format: { scale: 0.1 } },
  2: { label: 'x 0.01', format: { scale: 0.01 } },
  3: { label: 'x 0.001', format: { scale: 0.001 } },
  4: { label: 'x 2', format: { scale: 2 } },
  5: { label: 'x 4', format: { scale: 4 } },
  6: { label: 'x 8', format: { scale: 8 } },
  7: { label: '/ 2', format: { scale: 1 / 2 } },
  8: { label: '/ 4', format: { scale: 1 / 4, decimals: 2 } },
  9: { label: '/ 8', format: { scale: 1 / 8, decimals: 3 } },
  10: { label: 'Percent of 255', format: { scale: 1 / 2.55, units: '%' } },
  12: { label: 'Output volts', format: { scale: 10 / 255, units: 'V' } },
  13: { label: 'Input volts', format: { scale: 5 / 1023, units: 'V' } },
  14: { label: 'Percent of 1023', format: { scale: 100 / 1023, units: '%' } },
};

/** The 8040 brought the trigger, and the 7040 shares its source from 740C 2.0 on. */
export const hasTrigger = (platform: Platform): boolean =>
  platform.model.number === 8040 || platform.reaches('740C 2.0');

export const follows = (instance: Instance): boolean => instance.is('startTandem') || instance.is('startNext');

const triggered = { only: hasTrigger, when: (instance: Instance) => instance.is('triggerMode') };
const TARGET_HELP = 'When a trend that you then start takes its first value. All 0 starts at once.';
const STAMP_HELP = 'When the first value of the buffer was taken.';
const SIZE = { kind: 'flag', on: 'Word', off: 'Byte' } as const;
const TYPE = { kind: 'flag', on: 'Continuous', off: 'Single' } as const;

export const TREND_ROWS = table(TREND_LAYOUT, {
  stampMonth: byte(0, 'Stamp month', STAMP_HELP),
  stampDay: highByte(0, 'Stamp day', STAMP_HELP),
  stampHour: byte(1, 'Stamp hour', STAMP_HELP),
  stampMinute: highByte(1, 'Stamp minute', STAMP_HELP),
  enableStatus: flag(2, 0, 'Enable status', 'Whether the scan found it enabled.'),
  dataSizeStatus: flag(2, 1, 'Data size status', 'Follows the setting.', { format: SIZE }),
  typeStatus: flag(2, 2, 'Type status', 'Follows the setting.', { format: TYPE }),
  waitingToStart: flag(2, 3, 'Waiting to start', 'It was started, and has not taken its first value.'),
  finished: flag(2, 4, 'Finished', 'A single trend has filled its buffer.', { offered: true }),
  trendingNow: flag(2, 5, 'Trending', 'It is taking values.'),
  paused: flag(2, 6, 'Paused', 'It was stopped, and can be restarted.'),
  numberOfValues: highByte(2, 'Values', 'How far into the buffer it is. 255 once a single trend has finished.'),
  timer: word(3, 'Next value in', "Counts down, in the interval's units."),
  action: action(4, {
    [TREND_ACTIONS.single]: 'Start a single trend',
    [TREND_ACTIONS.continuous]: 'Start a continuous trend',
    [TREND_ACTIONS.stop]: 'Pause',
    [TREND_ACTIONS.restart]: 'Resume',
  }),
  targetMonth: byte(5, 'Target month', TARGET_HELP, { role: 'command', format: { kind: 'number', max: 12 } }),
  targetDay: highByte(5, 'Target day', TARGET_HELP, { role: 'command', format: { kind: 'number', max: 31 } }),
  targetHour: byte(6, 'Target hour', TARGET_HELP, { role: 'command', format: { kind: 'number', max: 23 } }),
  targetMinute: highByte(6, 'Target minute', TARGET_HELP, { role: 'command', format: { kind: 'number', max: 59 } }),
  newTrendStart: flag(7, 0, 'New trend start', 'On for the scan in which it starts, for trends in tandem.'),
  newTrendFinish: flag(7, 1, 'New trend finish', 'On for the scan in which its buffer fills, for the next trend.'),
  sinceBreak: word(
    TREND_LAYOUT.attributes + 1,
    'Values since a break',
    'One more than the values taken since its interval or the clock was changed, or it was paused. Only the simulation has it.',
    { role: 'reading' },
  ),

  enabled: flag(137, 0, 'Enabled', 'An enabled trend starts by itself at power-up, and otherwise by an action.'),
  source: handle(139, 'Source', 'What it records. It is read first in the scan, so it is a second old.', {
    required: true,
  }),
  dataSize: flag(137, 1, 'Data size', 'The buffer holds 128 words or 256 bytes.', { format: SIZE }),
  continuous: flag(137, 2, 'Type', 'A single trend stops when it is full. A continuous one overwrites.', {
    format: TYPE,
  }),
  intervalUnits: highByte(137, 'Interval in', 'Each day takes a value at the time of its stamp, or at midnight.', {
    format: numbered({ 0: 'Seconds', 1: 'Minutes', 2: 'Half hours', 3: 'Hours', [EACH_DAY]: 'Each day' }),
  }),
  interval: word(138, 'Interval', 'The time between values. 0 counts as 1.', {
    when: (instance) => instance.get('intervalUnits') !== EACH_DAY,
  }),
  multiplier: masked(141, 0xf000, 'Multiplier', 'Scales the graph. At x 1, the units of the source are shown.', {
    format: numbered(Object.fromEntries(Object.entries(MULTIPLIERS).map(([code, { label }]) => [code, label]))),
    since: '740C 2.5',
  }),
  startTandem: flag(141, HI + 0, 'Start with another', 'It starts only when another trend starts.'),
  startNext: flag(141, HI + 1, 'Start after another', 'It starts only when another trend has filled.', {
    when: (instance) => !instance.is('startTandem'),
  }),
  tandemIndex: byte(141, 'Other trend', 'The index of that trend, usually a lower one.', {
    when: follows,
    indexOf: 'TRD',
  }),
  triggerMode: flag(137, 3, 'Start by a trigger', 'Assumed: an edge of the trigger starts a trend that is waiting.', {
    only: hasTrigger,
  }),
  trigger: handle(142, 'Trigger', 'Any value but 0 is on.', { ...triggered, required: true, expects: 'binary' }),
  triggerSlope: flag(137, 4, 'Trigger slope', 'Assumed: the manual does not say which value means which edge.', {
    ...triggered,
    format: { kind: 'flag', on: 'Falling', off: 'Rising' },
  }),
});

/** Reads a property: from an instance, or from attributes that a controller gave. */
type Reader = (row: Row) => number;

export function capacityOf(read: Reader): number {
  return read(TREND_ROWS.dataSize) ? TREND_DATA.words : 2 * TREND_DATA.words;
}

/** The seconds between two values. */
export function periodOf(read: Reader): number {
  const units = read(TREND_ROWS.intervalUnits);
  return (units === EACH_DAY ? 1 : read(TREND_ROWS.interval) || 1) * (INTERVAL_SECONDS[units] ?? 1);
}
