// A schedule's week in words: "Mon–Fri 07:00 to 19:30 · Sat 08:00 to 12:00".
import { InputError } from '../../../core/errors';
import { parseValue } from '../../../core/format';
import { roundingOf } from '../../../core/rounding';
import type { Instance } from '../model/instance';
import { describePeriods, END_OF_DAY, onPeriods, SCHEDULE_DAYS, TIME } from './schedule';

export const WEEK = SCHEDULE_DAYS.filter(({ special }) => !special);

const NEVER = 'Never';
const GROUPS: Readonly<Record<string, string>> = { daily: 'mon-sun', weekdays: 'mon-fri', weekends: 'sat-sun' };
const CLOCK = String.raw`\d{1,2}(?:[:.]\d\d(?::\d\d)?)?\s*(?:[ap]m)?`;
const ENTRY = new RegExp(String.raw`^([a-z][a-z\s,–-]*?)\s*(${CLOCK})\s*(?:to|[-–])\s*(${CLOCK})[\s,;·]*`);
const EXAMPLE = 'such as Mon-Fri 07:00 to 18:00, Sat 08:00 to 12:00';

export function describeWeek(instance: Instance): string {
  const runs: { from: string; to: string; times: string }[] = [];
  for (const day of WEEK) {
    const [name, times] = [day.label.slice(0, 3), describePeriods(onPeriods(instance, day))];
    const run = runs.at(-1);
    if (run?.times === times && day.key !== 'holiday') run.to = name;
    else runs.push({ from: name, to: name, times });
  }
  const on = runs.filter(({ times }) => times !== describePeriods([]));
  return on.map(({ from, to, times }) => `${from === to ? from : `${from}–${to}`} ${times}`).join(' · ') || NEVER;
}

/** Every weekday's and the holiday's times, by key. A day that is not named is off. `notes` says what was rounded. */
export function parseWeek(text: string): { settings: Record<string, number>; notes: string[] } {
  const times = new Map<string, [number, number]>();
  const notes = new Set<string>();
  const slotOf = (clock: string): number => {
    const time = twentyFourHour(clock);
    const slot = Number(parseValue(time, TIME));
    const note = roundingOf(time, slot, TIME);
    if (note) notes.add(note);
    return slot;
  };
  // A day that starts and ends on is written as its two parts, and stored as an on time after the off time.
  let rest = text
    .trim()
    .toLowerCase()
    .replace(/00:00 to ([\d:]+), ([\d:]+) to 24:00/g, '$2 to $1');
  while (rest !== '' && rest !== NEVER.toLowerCase()) {
    const [entry, days, on, off] = ENTRY.exec(rest) ?? [];
    if (!entry) throw new InputError(`At "${rest}": give days and then their hours, ${EXAMPLE}`);
    for (const { key, label } of daysIn(days!)) {
      if (times.has(key)) throw new InputError(`${label} is given twice, and a day has one on time and one off time`);
      times.set(key, [slotOf(on!), slotOf(off!) || END_OF_DAY]);
    }
    rest = rest.slice(entry.length);
  }
  const settings = WEEK.flatMap(({ key }) => {
    const [on, off] = times.get(key) ?? [0, 0];
    return Object.entries({ [`${key}On`]: on, [`${key}Off`]: off });
  });
  return { settings: Object.fromEntries(settings), notes: [...notes] };
}

function twentyFourHour(clock: string): string {
  const [, hour, minutes = ':00', half] = /^(\d+)([:.][\d:]+)?\s*([ap]m)?/.exec(clock)!;
  return `${half ? (Number(hour) % 12) + (half === 'pm' ? 12 : 0) : hour}${minutes}`;
}

function daysIn(text: string): typeof WEEK {
  const placeOf = (name: string): number => {
    const place = name.length < 2 ? -1 : WEEK.findIndex(({ key }) => `${key}s`.startsWith(name));
    if (place < 0) throw new InputError(`"${name}" is not a day. Give days and their hours, ${EXAMPLE}`);
    return place;
  };
  const parts = text
    .replace(/\s*(?:\bto\b|[-–])\s*/g, '-')
    .split(/[\s,]+/)
    .filter(Boolean);
  return parts.flatMap((part) => {
    const [first, last = first] = (Object.hasOwn(GROUPS, part) ? GROUPS[part]! : part).split('-').map(placeOf) as [
      number,
      number?,
    ];
    return first <= last ? WEEK.slice(first, last + 1) : [...WEEK.slice(first, 7), ...WEEK.slice(0, last + 1)];
  });
}
