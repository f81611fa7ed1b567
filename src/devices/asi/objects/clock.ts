// Clock, object 12: a stand-in of our own, until the user defines it from its chapter.
import { HOUR, WEEKDAYS } from '../../../core/time';
import type { Instance } from '../model/instance';
import { ASIC2_GLOBAL, TIME_MESSAGE } from '../network/message';
import { defineObject } from '../model/object';
import { byte, flag, highByte, masked, numbered, table, word, type Field, type Layout } from '../model/row';
import type { Memory } from '../sim/memory';
import { getField, getFlag, setField, setFlag } from '../sim/scan';
import type { Unit, UnitClock } from '../sim/unit';
import {
  coveredDates,
  coversToday,
  DAY_OF_MONTH,
  inDaylightSaving,
  isDate,
  LENGTH,
  MONTH,
  US_BEFORE_2007,
  US_FROM_2007,
  type DateSpan,
} from './dates';
import { systemOf } from './system/system';
import { asicRows } from './system/rows';

export const HOLIDAYS = Array.from({ length: 20 }, (_, place) => `holiday${place + 1}`);

const USUAL_INTERVAL = 15;
const FIRST_HOLIDAY = 8;
const layout: Layout = { size: 2, dynamic: 5, attributes: FIRST_HOLIDAY + 2 * HOLIDAYS.length };

const holidayRows = HOLIDAYS.flatMap((key, place) => {
  const [attribute, name] = [FIRST_HOLIDAY + 2 * place, `Holiday ${place + 1}`];
  return [
    [`${key}Month`, byte(attribute, `${name} month`, 'Schedules use their holiday times then, every year.', MONTH)],
    [`${key}Day`, highByte(attribute, `${name} day`, 'Its first day.', DAY_OF_MONTH)],
    [`${key}Days`, byte(attribute + 1, `${name} length`, 'How many days it lasts.', LENGTH)],
  ] as const;
});

const R = table(layout, {
  second: byte(0, 'Second', 'From 0 to 59.'),
  weekday: highByte(0, 'Day of the week', 'Monday is 1.', {
    offered: true,
    format: numbered(Object.fromEntries(WEEKDAYS.map((name, day) => [day || 7, name]))),
  }),
  hour: byte(1, 'Hour', 'From 0 to 23.'),
  minute: highByte(1, 'Minute', 'From 0 to 59.', { offered: true }),
  month: byte(2, 'Month', 'January is 1.', { ...MONTH, offered: true }),
  day: highByte(2, 'Day', 'Of the month.', { offered: true }),
  year: word(3, 'Year', 'In full.'),
  holiday: flag(4, 0, 'Holiday', 'Today is one of the holidays.', { offered: true }),
  daylightSavingActive: flag(4, 1, 'Daylight saving now', 'The clock is an hour ahead of standard time.'),
  specialDay: highByte(4, 'Special day', "Today's, from the Calendar, or 0.", { offered: true }),

  daylightSaving: masked(5, 0x03, 'Daylight saving', 'The clock changes at 2:00 on those Sundays.', {
    format: numbered({ 0: 'Off', [US_FROM_2007]: 'US, from 2007', [US_BEFORE_2007]: 'US, before 2007' }),
  }),
  specialDayEnable: flag(5, 2, 'Special days', "Take today's special day from the Calendar.", { since: '740C 1.0' }),
  timeKeeper: flag(5, 3, 'Time keeper', 'Send the time to the other controllers on the system bus.'),
  timeInterval: byte(6, 'Send the time every', 'It is also sent after a power-up.', {
    when: (instance) => instance.is('timeKeeper'),
    format: { kind: 'number', units: 'min', named: [{ value: 0, label: '15 min (default)' }] },
  }),
  ...Object.fromEntries(holidayRows),
});

interface Block {
  base: number;
  /** The seconds until the time is next sent. */
  scratch: number;
  /** Its rows, which a definition moves. */
  rows: typeof R;
  system: number;
  rule: number;
  holidays: Uint8Array;
  /** Each Calendar instance's special day. */
  calendar: { base: number; value: Field }[];
  sendInterval: number;
}

export const clock = defineObject({
  code: 'CLK',
  layout,
  rows: R,
  fidelity: 'stand-in',
  // The Remote Point chapter's example sends the hour and the minute.
  knownAttributes: [R.hour.attribute],
  implied,
  scratch: 2,
  value: () => R.hour,
  behaviour: { always: true, compile, scan },
  causes: () => [],
  check: (instance) =>
    HOLIDAYS.filter((key) => instance.is(`${key}Month`) && !isDate(spanOf(instance, key))).map((key) =>
      instance.finding(
        'warning',
        instance.row(`${key}Day`),
        `${instance.label(`${key}Month`)} has no day ${instance.get(`${key}Day`)}`,
      ),
    ),
});

function implied(instance: Instance, key: string): number {
  if (key === 'timeInterval') return instance.is('timeKeeper') ? USUAL_INTERVAL : 0;
  return Number(key.endsWith('Days') && instance.is(key.replace(/Days$/, 'Month')));
}

function spanOf(instance: Instance, key: string): DateSpan {
  return { month: instance.get(`${key}Month`), day: instance.get(`${key}Day`), days: instance.get(`${key}Days`) };
}

/** The layout of a time message is not published. This one passes between simulated controllers only. */
export function timeBody({ secondOfDay, day, month, year }: UnitClock): number[] {
  return [
    secondOfDay % 60,
    Math.floor(secondOfDay / 60) % 60,
    Math.floor(secondOfDay / 3600),
    day,
    month,
    year & 0xff,
    year >> 8,
  ];
}

export function takeTime({ clock }: Unit, body: readonly number[]): void {
  const [second = 0, minute = 0, hour = 0, day = 0, month = 0, low = 0, high = 0] = body;
  const time = Date.UTC(low | (high << 8), month - 1, day, hour, minute, second);
  clock.move(time - Math.floor(clock.time / 1000) * 1000);
  clock.daylightSaving = undefined;
}

function compile(instance: Instance): Block {
  const { memory } = instance;
  const simulated = instance.is('specialDayEnable') && memory.object('CDR').fidelity === 'stand-in';
  return {
    base: instance.base,
    scratch: instance.scratch,
    rows: instance.object.rows as typeof R,
    system: systemOf(memory).base,
    rule: instance.get('daylightSaving'),
    holidays: coveredDates(HOLIDAYS.map((key) => spanOf(instance, key))),
    calendar: simulated
      ? memory.instances('CDR').map((entry) => ({ base: entry.base, value: entry.row('value') }))
      : [],
    sendInterval: instance.is('timeKeeper') ? 60 * (instance.get('timeInterval') || USUAL_INTERVAL) : 0,
  };
}

function scan(blocks: readonly Block[], unit: Unit): void {
  const { view, clock } = unit;
  for (const block of blocks) {
    const { base, rows } = block;
    if (block.rule === 0) clock.daylightSaving = undefined;
    else if (clock.secondOfDay % 3600 === 0 || unit.scans === 1 || clock.daylightSaving === undefined)
      shift(block, clock);
    let specialDay = 0;
    for (const entry of block.calendar) specialDay ||= getField(view, entry.base, entry.value);

    const seconds = clock.secondOfDay;
    setField(view, base, rows.second, seconds % 60);
    setField(view, base, rows.minute, ((seconds / 60) | 0) % 60);
    setField(view, base, rows.hour, (seconds / 3600) | 0);
    setField(view, base, rows.weekday, clock.weekday || 7);
    setField(view, base, rows.day, clock.day);
    setField(view, base, rows.month, clock.month);
    setField(view, base, rows.year, rows.year.bytes === 2 && rows.year.shift === 0 ? clock.year : clock.year % 100);
    setField(view, base, rows.specialDay, specialDay);
    setFlag(view, base, rows.holiday, coversToday(block.holidays, clock));
    setFlag(view, base, rows.daylightSavingActive, clock.daylightSaving === true);
    if (block.sendInterval > 0) keepTime(block, unit);
  }
}

/** Where the Clock shows what kind of day it is. Schedules read that from memory, so that they follow a force. */
export interface DayKind {
  base: number;
  holiday: Field;
  specialDay: Field;
}

/** Nothing for a Clock that is missing, or is not simulated. */
export function dayKindIn(memory: Memory): DayKind | undefined {
  const instance = memory.instance('CLK', 0);
  if (instance?.object.fidelity !== 'stand-in') return undefined;
  return { base: instance.base, holiday: instance.row('holiday'), specialDay: instance.row('specialDay') };
}

/** A clock that has just been set is taken to be right, in summer as in winter. */
function shift({ rule }: Block, clock: UnitClock): void {
  const saving = inDaylightSaving(rule, clock.year, clock.time - (clock.daylightSaving ? HOUR : 0));
  if (clock.daylightSaving !== undefined && saving !== clock.daylightSaving) clock.move(saving ? HOUR : -HOUR);
  clock.daylightSaving = saving;
}

function keepTime({ scratch, system, sendInterval }: Block, unit: Unit): void {
  const { view } = unit;
  const left = view.getUint16(scratch, true) - 1;
  view.setUint16(scratch, left > 0 ? left : sendInterval, true);
  if (left > 0 || getFlag(view, system, asicRows.timeBroadcastDisable)) return;
  unit.outbox.push({ port: 'system', to: ASIC2_GLOBAL, type: TIME_MESSAGE, body: [], origin: 'CLK-00' });
}
