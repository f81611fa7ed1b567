// A schedule may switch at any time, but a controller's schedules are only ever on together as some day has them.
import { isOnAt } from '../../../core/neutral/schedule';
import type { Schedule } from '../../../core/neutral/signal';
import { DAY, WEEKDAYS } from '../../../core/time';
import { not, type Bit } from './gates';
import type { Group, Machine, Register } from './machine';
import type { Scan } from './scan';

/** With more kinds of dated day than this, any combination is taken to be possible. */
const MOST_DATED_DAYS = 8;

export class Schedules {
  readonly registers = new Map<Schedule, Register>();
  private readonly groups = new Map<Scan, Group>();

  constructor(private readonly machine: Machine) {}

  flag(scan: Scan, schedule: Schedule): Bit {
    const { machine, groups } = this;
    if (!groups.has(scan)) groups.set(scan, machine.group({ batch: `schedules of ${scan.id}` }));
    const register = machine.register(groups.get(scan)!);
    machine.loosen([register], machine.field);
    this.registers.set(schedule, register);
    return register.bit;
  }

  finish(): void {
    const { gates } = this.machine;
    for (const [scan, group] of this.groups) {
      const own = [...this.registers].filter(([, register]) => register.group === group);
      const possible = combinationsOf(own.map(([schedule]) => schedule))?.map((states) =>
        gates.and(...own.map(([, { bit }], place) => (states[place] ? bit : not(bit)))),
      );
      if (possible) scan.require(gates.or(...possible), group);
    }
  }
}

/** The times of day at which any of them may switch. */
export function switchingTimes(schedules: readonly Schedule[]): number[] {
  const times = schedules.flatMap(({ days }) => days.flatMap(({ periods }) => periods.flat()));
  return [...new Set([0, ...times])].filter((time) => time < DAY).sort((a, b) => a - b);
}

/** On each day of the week, with any of the dated days falling on it. */
function combinationsOf(schedules: readonly Schedule[]): boolean[][] | undefined {
  const dated = [
    ...new Set(schedules.flatMap(({ days }) => days.flatMap((day) => (day.weekday === undefined ? day.name : [])))),
  ];
  if (dated.length > MOST_DATED_DAYS) return undefined;
  const times = switchingTimes(schedules);
  const found = new Map<string, boolean[]>();
  for (const weekday of WEEKDAYS.keys())
    for (let falling = 0; falling < 2 ** dated.length; falling++) {
      const today = schedules.map(({ days }) =>
        days.find((day) =>
          day.weekday === undefined ? (falling >> dated.indexOf(day.name)) & 1 : day.weekday === weekday,
        ),
      );
      for (const time of times) {
        const states = today.map((day) => isOnAt(day, time));
        found.set(states.join(), states);
      }
    }
  return [...found.values()];
}
