// A scenario cannot switch a schedule. It can only start at the right time, and wait.
import { isScheduledOn } from '../../../core/neutral/schedule';
import type { Schedule } from '../../../core/neutral/signal';
import { DAY, millisecondOfDay, SECOND, type LocalTime } from '../../../core/time';
import { switchingTimes } from '../model/schedules';
import { shifted, type Script } from './script';

/** From this time on, the schedules must be so. */
export interface Switching {
  time: number;
  states: [Schedule, boolean][];
}

const DAYS_AHEAD = 366;

/** The first of the switchings is how the schedules stand at power-up. */
export function fittedToSchedules(script: Script, switchings: readonly Switching[]): Script {
  const [first, ...rest] = switchings.filter(({ time }, place) => switchings[place + 1]?.time !== time);
  if (!first) return script;
  const opening = nextTime(first, script.start) ?? script.start;
  const change = rest[0] && nextTime(rest[0], opening);
  // It starts as late as it can, so that it need not wait for the first change.
  const start = change === undefined ? opening : Math.max(opening, change - Math.ceil(rest[0]!.time / SECOND) * SECOND);
  let [fitted, delay] = [{ ...script, start }, 0];
  for (const switching of rest) {
    const wanted = switching.time + delay;
    const wait = (nextTime(switching, start + wanted) ?? start + wanted) - start - wanted;
    fitted = shifted(fitted, fitted.actions.filter(({ time }) => time < wanted).length, wait);
    delay += wait;
  }
  return fitted;
}

function nextTime({ states }: Switching, from: LocalTime): LocalTime | undefined {
  const fits = (clock: LocalTime): boolean => states.every(([schedule, on]) => isScheduledOn(schedule, clock) === on);
  if (fits(from)) return from;
  const times = switchingTimes(states.map(([schedule]) => schedule));
  const midnight = from - millisecondOfDay(from);
  for (let day = 0; day <= DAYS_AHEAD; day++) {
    const found = times.map((time) => midnight + day * DAY + time).find((clock) => clock > from && fits(clock));
    if (found !== undefined) return found;
  }
  return undefined;
}
