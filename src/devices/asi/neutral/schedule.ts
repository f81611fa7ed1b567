// Schedule, object 4.
import { BIT, constant, OFF, opaque, part } from '../../../core/neutral/build';
import type { DateSpan, ScheduleDay } from '../../../core/neutral/schedule';
import type { Signal } from '../../../core/neutral/signal';
import { duration, hasLasted } from '../../../core/neutral/timing';
import { DAY, SECOND } from '../../../core/time';
import { BIT_SELECTS } from '../model/handle';
import type { Instance } from '../model/instance';
import { bitsAt, SECONDS } from '../model/row';
import { HOLIDAYS } from '../objects/clock';
import { END_OF_DAY, onPeriods, SCHEDULE_DAYS } from '../objects/schedule';
import type { Block, Reading } from './block';

const SLOT = DAY / END_OF_DAY;
/** The seconds from one bit of the value to the next. */
const STAGGER = 2;

export function schedule(block: Block): Reading[] {
  const { instance } = block;
  const row = instance.row('value');
  const on: Signal = instance.used ? { kind: 'schedule', days: daysOf(block), range: BIT } : OFF;
  const bit = (place: number): Signal => {
    const delay = duration(constant(place * STAGGER, { format: SECONDS }), SECOND);
    return place === 0 ? on : part({ kind: 'delay', of: on, on: delay }, hasLasted(on, delay.milliseconds));
  };
  const filling = (max: number): Signal => opaque(`The bits of ${instance.title}, which follow one another`, [1, max]);
  const piece = (select: string, mask: number, value: Signal): Reading => {
    const field = bitsAt(row.at, mask);
    const max = mask >> field.shift;
    return { row, field, value, on: max === 1 ? 1 : filling(max), ...(value !== on && { piece: select }) };
  };
  return [
    ...BIT_SELECTS.map((select, place) => piece(select, 1 << place, bit(place))),
    piece('LB_ONLY', 0x00ff, on),
    piece('HB_ONLY', 0xff00, bit(8)),
    piece('WD_VAL', 0xffff, on),
    { row: instance.row('overridden'), value: OFF },
  ];
}

/** A special day goes before a holiday, and that before the day of the week. */
function daysOf(block: Block): ScheduleDay[] {
  const { instance } = block;
  const days = SCHEDULE_DAYS.flatMap((day, place) => {
    const { key, label, special } = day;
    if (special && !instance.is(`${key}Enable`)) return [];
    const when = place < 7 ? { weekday: (place + 1) % 7 } : { dates: datesOf(instance, special) };
    const periods = onPeriods(instance, day).map(([from, to]) => [from * SLOT, to * SLOT] as const);
    const entry: ScheduleDay = { name: label, ...when, periods, settings: block.addresses(`${key}On`, `${key}Off`) };
    return entry.dates?.length === 0 ? [] : [{ entry, rank: special ? 0 : place < 7 ? 2 : 1 }];
  });
  return days.sort((a, b) => a.rank - b.rank).map(({ entry }) => entry);
}

/** `undefined` where the Clock or the Calendar is a real unit's, whose dates cannot be read. */
function datesOf({ memory }: Instance, special: number | undefined): DateSpan[] | undefined {
  const clock = memory.instance('CLK', 0);
  if (!clock) return [];
  if (clock.object.fidelity !== 'stand-in') return undefined;
  const span = (holder: Instance, [month, day, days]: string[]): DateSpan[] =>
    holder.is(month!) ? [{ month: holder.get(month!), day: holder.get(day!), days: holder.get(days!) || 1 }] : [];
  if (!special) return HOLIDAYS.flatMap((key) => span(clock, [`${key}Month`, `${key}Day`, `${key}Days`]));
  if (!clock.is('specialDayEnable')) return [];
  if (memory.object('CDR').fidelity !== 'stand-in') return undefined;
  const entries = memory.instances('CDR').filter((entry) => entry.enabled && entry.get('specialDay') === special);
  return entries.flatMap((entry) => span(entry, ['month', 'day', 'days']));
}
