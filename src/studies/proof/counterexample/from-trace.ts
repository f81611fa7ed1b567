// Gives times to the moves of a trace. The model leaves the phases of scans and messages open, while the simulation has
// its own, so one trace is tried with several timings.
import { SECOND, type LocalTime } from '../../../core/time';
import { DWELL, type FieldControl } from '../model/field';
import type { Register } from '../model/machine';
import type { Model } from '../model/model';
import type { Cone } from '../search/paces';
import type { Candidate } from '../search/search';
import { solve, type Gap } from '../search/timetable';
import { fittedToSchedules, type Switching } from './calendar';
import { shifted, type Action, type Script } from './script';
import type { SeededRandom } from './seeded-random';

/** Every scan and every message of the simulation is on a grid of this many milliseconds. */
const GRID = 100;
const LONGEST_SHIFT = 70 * SECOND;
/** How long a script runs on, in case the simulation is slower than the trace. */
const TAIL = 10 * SECOND;
const MOST_WISHES = 100;

/** First with every wait at its longest, which settles any race, and then with the waits and the start at random. */
export function* scriptsOf(
  model: Model,
  cone: Cone,
  candidate: Candidate,
  start: LocalTime,
  random: SeededRandom,
): Generator<Script, void> {
  const { events, gaps, waits } = candidate.timetable;
  if ('cycle' in solve(events, gaps)) return;
  const { actions, switchings } = eventsOf(model, cone, candidate);
  const moments = [...new Set(actions.map(({ time }) => time))];
  const leads = actions.flatMap(({ time, lead }) =>
    lead ? { from: time - 1, to: time, least: Math.max(lead, DWELL) } : [],
  );
  const dwells = actions.flatMap(({ address, time }, place) => {
    const before = actions.slice(0, place).findLast((action) => action.address === address);
    return before ? { from: before.time, to: time, least: DWELL } : [];
  });
  for (let attempt = 0; ; attempt++) {
    const isSlow = attempt < 3 || attempt % 2 === 0;
    const wishes: Gap[] = [
      ...dwells,
      ...leads,
      ...waits.map(({ from, to, clock }) => ({ from, to, least: isSlow ? clock.most : random.whole(0, clock.most) })),
      ...moments.map((to) => ({
        from: to - 1,
        to,
        least: attempt < 2 ? 0 : attempt === 2 ? 4 * SECOND : GRID * random.whole(0, 20),
      })),
    ];
    const times = timesWith(events, gaps, wishes);
    const shift =
      attempt < 3
        ? [0, 10 * SECOND, LONGEST_SHIFT][attempt]!
        : GRID * random.whole(0, random.pick([30, LONGEST_SHIFT / GRID]));
    const timed = actions
      .map(({ lead = 0, time, ...action }) => ({ ...action, time: Math.max(times[time]! - lead, 0) }))
      .sort((a, b) => a.time - b.time);
    const script = { start, actions: timed, end: times[candidate.trace.moments.length]! + TAIL };
    const later = switchings.map((each, place) => ({ ...each, time: times[each.time]! + (place === 0 ? 0 : shift) }));
    yield holdingPlants(model, cone, fittedToSchedules(shifted(script, 0, shift), later));
  }
}

/** An action with a lead comes that much before its moment, at which a copy of its input changes. */
type Planned = Action & { lead?: number };

/** Their `time` is still the number of their moment. */
function eventsOf(
  { field, messages, schedules }: Model,
  cone: Cone,
  { trace }: Candidate,
): { actions: Planned[]; switchings: Switching[] } {
  const values = new Map<Register, boolean>();
  const valueOf = (register: Register): boolean => values.get(register) ?? register.initial;
  const settingOf = ({ registers, num }: Pick<FieldControl, 'registers' | 'num'>): number =>
    num.valueAt(registers.reduce((index, register, place) => index + Number(valueOf(register)) * 2 ** place, 0));
  const timed = [...schedules.registers].filter(([, { group }]) => cone.groups.has(group));
  const switching = (time: number): Switching => ({
    time,
    states: timed.map(([schedule, register]) => [schedule, valueOf(register)]),
  });
  const movers = [
    ...[...field.controls.values()].map((control) => ({
      control,
      lead: 0,
      registers: control.registers,
      num: control.num,
    })),
    ...messages.copies.flatMap(({ control, lag, line, registers, num }) =>
      control && trace.disregarded.has(line) ? { control, lead: lag, registers, num } : [],
    ),
  ];
  const [actions, switchings]: [Planned[], Switching[]] = [[], [switching(0)]];
  trace.moments.forEach(({ changes }, index) => {
    for (const [register, value] of changes) values.set(register, value);
    for (const { control, lead, ...shown } of movers) {
      if (!shown.registers.some((register) => changes.has(register))) continue;
      const { how, address, valueOf } = control;
      actions.push({ time: index + 1, lead, how, address, value: valueOf(settingOf(shown)) });
    }
    if (timed.some(([, register]) => changes.has(register))) switchings.push(switching(index + 1));
  });
  return { actions, switchings: timed.length > 0 ? switchings : [] };
}

/** Keeps as many of the wishes as fit, the first first. */
function timesWith(events: number, gaps: readonly Gap[], wishes: readonly Gap[]): number[] {
  const all = solve(events, [...gaps, ...wishes]);
  if ('times' in all) return all.times;
  const kept = [...gaps];
  for (const wish of wishes.slice(0, MOST_WISHES)) if ('times' in solve(events, [...kept, wish])) kept.push(wish);
  return (solve(events, kept) as { times: number[] }).times;
}

/** The trace takes a plant's signal to stay as it starts, until it is moved. */
function holdingPlants({ field }: Model, cone: Cone, script: Script): Script {
  const holds = [...field.controls.values()].flatMap(({ how, address, registers, initial, valueOf }): Action[] => {
    const isMovedAtOnce = script.actions.some((action) => action.address === address && action.time === 0);
    return how === 'force' && cone.groups.has(registers[0]!.group) && !isMovedAtOnce
      ? [{ time: 0, how, address, value: valueOf(initial), holds: true }]
      : [];
  });
  return { ...script, actions: [...holds, ...script.actions] };
}
