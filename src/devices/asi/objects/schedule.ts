// Schedule: chapter 4 of ASI's Object Definitions manual.
import type { Cause } from '../../../core/device';
import { FLAG, formatValue, type Format } from '../../../core/format';
import type { Table } from '../../../core/table';
import type { Instance } from '../model/instance';
import { defineObject } from '../model/object';
import { action, byte, flag, highByte, state, storedName, table, word, type Layout, type Row } from '../model/row';
import { getField, getFlag } from '../sim/scan';
import type { Unit } from '../sim/unit';
import { dayKindIn, type DayKind } from './clock';

const layout: Layout = { size: 2, dynamic: 3, attributes: 27 };

/** Times are counted in slots of 7.5 minutes. */
const SECONDS_PER_SLOT = 450;
export const END_OF_DAY = 192;
export const TIME: Format = { kind: 'timeOfDay', secondsPerCount: SECONDS_PER_SLOT };

const HOLIDAY = 3;
const BEFORE_SPECIAL_1 = 11;

export interface ScheduleDay {
  /** Its times are the properties `mondayOn` and `mondayOff`. A special day also has `special1Enable`. */
  key: string;
  label: string;
  attribute: number;
  special?: number;
}

export const SCHEDULE_DAYS: readonly ScheduleDay[] = [
  ...['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'].map((label, day) => ({
    key: label.toLowerCase(),
    label,
    attribute: HOLIDAY + 1 + day,
  })),
  { key: 'holiday', label: 'Holiday', attribute: HOLIDAY },
  ...[1, 2, 3, 4, 5, 6, 7].map((special) => ({
    key: `special${special}`,
    label: `Special ${special}`,
    attribute: BEFORE_SPECIAL_1 + special,
    special,
  })),
];

function dayRows({ key, label, attribute, special }: ScheduleDay): [string, ReturnType<typeof byte>][] {
  const options = { format: TIME, since: special ? '740C 1.0' : undefined } as const;
  const help = 'On this special day of the calendar, use its own times.';
  const enable = flag(11, (special ?? 1) - 1, `${label} enable`, help, { since: options.since });
  return [
    ...(special ? [[`${key}Enable`, enable] as [string, typeof enable]] : []),
    [
      `${key}On`,
      highByte(attribute, `${label} on`, 'In steps of 7.5 minutes. The same as the off time means never.', options),
    ],
    [`${key}Off`, byte(attribute, `${label} off`, 'If it is before the on time, the day starts and ends on.', options)],
  ];
}

const R = table(layout, {
  value: word(0, 'Present value', 'When it comes on, its 16 bits follow one another 2 s apart, to stagger starts.', {
    format: FLAG,
  }),
  overridden: flag(1, 0, 'Overridden', 'An override decides it, until that is cleared or the power is cut.'),
  overrideSense: state(1, 1, 'Override sense', 'Which way it is overridden.'),
  nextEvent: state(1, 2, 'Next event', "What today's next event does."),
  nextEventWait: highByte(1, 'Next event in', "The time until today's next event, or 0 if there is none.", {
    format: { kind: 'number', scale: SECONDS_PER_SLOT / 60, units: 'min', named: [{ value: 0, label: 'None today' }] },
  }),
  action: action(2, { 1: 'Override on', 2: 'Override off', 3: 'Clear override', 4: 'Refresh' }),
  ...Object.fromEntries(SCHEDULE_DAYS.flatMap(dayRows)),
  useOldSchedule: flag(11, 7, 'Use old schedule', 'An on time of 0:00 means never, and an off time of 0:00 always.', {
    since: '740C 1.9',
  }),
  storedName: storedName(19),
});

interface Block {
  base: number;
  /** Set in the second between two bits. */
  scratch: number;
  today: DayKind | undefined;
  specialDays: number;
  old: boolean;
}

export const schedule = defineObject({
  code: 'SCH',
  layout,
  rows: R,
  attributesIn: (platform) => (platform.reaches('740C 1.0') ? 27 : 11),
  scratch: 1,
  value: () => R.value,
  behaviour: { compile, scan },
  act(instance, asked) {
    if (asked > 3) return;
    instance.set(R.overridden, asked !== 3);
    instance.set(R.overrideSense, asked === 1);
  },
  causes,
  check: (instance) =>
    instance.object.properties
      .filter((row) => row.format === TIME && instance.get(row) > END_OF_DAY)
      .map((row) => instance.finding('error', row, `${row.label} is past 24:00`)),
});

function compile(instance: Instance): Block {
  const specialDays = instance.platform.reaches('740C 1.0') ? instance.bytes[R.useOldSchedule.at]! & 0x7f : 0;
  return {
    base: instance.base,
    scratch: instance.scratch,
    today: dayKindIn(instance.memory),
    specialDays,
    old: isOld(instance),
  };
}

function scan(blocks: readonly Block[], { view, clock }: Unit): void {
  const now = (clock.secondOfDay / SECONDS_PER_SLOT) | 0;
  for (const block of blocks) {
    const { base } = block;
    const times = view.getUint16(base + 2 * attributeToday(block, view, clock.weekday), true);
    const onTime = times >> 8;
    const offTime = times & 0xff;
    const overridden = getFlag(view, base, R.overridden);
    const on = overridden ? getFlag(view, base, R.overrideSense) : isOn(onTime, offTime, now, block.old);

    const bits = view.getUint16(base, true);
    const stepping = bits === 0 || view.getUint8(block.scratch) !== 0;
    view.setUint16(base, !on ? 0 : stepping ? (bits << 1) | 1 : bits, true);
    view.setUint8(block.scratch, on && !stepping ? 1 : 0);

    const next = nextEvent(onTime, offTime, now, block.old);
    const status = view.getUint8(base + R.nextEvent.at) & ~R.nextEvent.mask;
    view.setUint16(
      base + R.nextEvent.at,
      status | (next === onTime ? R.nextEvent.mask : 0) | (next < 0 ? 0 : (next - now) << 8),
      true,
    );
  }
}

function attributeToday({ today, specialDays }: Block, view: DataView, weekday: number): number {
  const specialDay = today ? getField(view, today.base, today.specialDay) : 0;
  if (specialDay > 0 && (specialDays >> (specialDay - 1)) & 1) return BEFORE_SPECIAL_1 + specialDay;
  return today && getFlag(view, today.base, today.holiday) ? HOLIDAY : HOLIDAY + (weekday || 7);
}

function isOld(instance: Instance): boolean {
  return instance.is(R.useOldSchedule) || !instance.platform.reaches('740C 1.0');
}

function isOn(onTime: number, offTime: number, now: number, old: boolean): boolean {
  if (onTime === offTime) return false;
  if (old && (onTime === 0 || offTime === 0)) return offTime === 0;
  return onTime < offTime ? onTime <= now && now < offTime : now < offTime || now >= onTime;
}

/** The slot of today's next switching, or -1. */
function nextEvent(onTime: number, offTime: number, now: number, old: boolean): number {
  if (onTime === offTime || (old && (onTime === 0 || offTime === 0))) return -1;
  const first = Math.min(onTime, offTime);
  const second = Math.max(onTime, offTime);
  if (first === 0 && second >= END_OF_DAY) return -1;
  return first > now ? first : second > now ? second : -1;
}

/** The spans of slots in which it is on, on one kind of day. */
export function onPeriods(instance: Instance, { key }: ScheduleDay): [number, number][] {
  const [onTime, offTime] = [instance.get(`${key}On`), instance.get(`${key}Off`)];
  const edges = [...new Set([0, onTime, offTime, END_OF_DAY])]
    .filter((slot) => slot <= END_OF_DAY)
    .sort((a, b) => a - b);
  return edges
    .slice(0, -1)
    .map((from, place): [number, number] => [from, edges[place + 1]!])
    .filter(([from]) => isOn(onTime, offTime, from, isOld(instance)))
    .reduce<[number, number][]>(
      (spans, span) =>
        spans.at(-1)?.[1] === span[0] ? [...spans.slice(0, -1), [spans.at(-1)![0], span[1]]] : [...spans, span],
      [],
    );
}

export function describePeriods(periods: readonly [number, number][]): string {
  return periods.map((span) => span.map((slot) => formatValue(slot, TIME)).join(' to ')).join(', ') || 'Off';
}

function causes(instance: Instance, _row: Row, { view, clock }: Unit): Cause[] {
  if (instance.is(R.overridden)) return [{ note: `Overridden ${instance.label(R.overrideSense).toLowerCase()}` }];
  const attribute = attributeToday(compile(instance), view, clock.weekday);
  const day = SCHEDULE_DAYS.find((candidate) => candidate.attribute === attribute)!;
  const wait = instance.get(R.nextEventWait);
  const until = wait
    ? formatValue(Math.floor(clock.secondOfDay / SECONDS_PER_SLOT) + wait, TIME)
    : 'the end of the day';
  return [{ note: `${instance.label(R.value)} until ${until} (${day.label})` }];
}

export function scheduleTable(instances: readonly Instance[]): Table {
  const inUse = (instance: Instance, { key, special }: ScheduleDay): boolean => !special || instance.is(`${key}Enable`);
  const days = SCHEDULE_DAYS.filter((day) => instances.some((instance) => inUse(instance, day)));
  return {
    title: 'Schedules',
    columns: ['Schedule', ...days.map(({ label }) => label)],
    rows: instances.map((instance) => [
      instance.title,
      ...days.map((day) => (inUse(instance, day) ? describePeriods(onPeriods(instance, day)) : null)),
    ]),
  };
}
