// A counterexample before it is a scenario: what the field does, and when.
import type { Address } from '../../../core/address';
import { DEFAULT_START, formatDuration, formatLocalTime, SECOND, type LocalTime } from '../../../core/time';
import type { Value } from '../../../core/value';
import type { Step } from '../../../project/project';
import { DWELL } from '../model/field';

export interface Action {
  /** In milliseconds from power-up. */
  time: number;
  how: 'set' | 'force' | 'drive';
  address: Address;
  value: Value;
  /** It changes nothing, but keeps a plant's signal where it is. */
  holds?: boolean;
}

export interface Script {
  start: LocalTime;
  /** In the order of their times. */
  actions: Action[];
  /** How long it runs. */
  end: number;
}

/** Every input keeps each new state for as long as a proof assumes. */
export function isFair({ actions }: Script): boolean {
  const changedAt = new Map<Address, number>();
  return actions.every(({ address, time, holds }) => {
    if (holds) return true;
    const before = changedAt.get(address) ?? -Infinity;
    changedAt.set(address, time);
    return time - before >= DWELL;
  });
}

/** With all from one action on moved later, or earlier. */
export function shifted(script: Script, from: number, by: number): Script {
  const actions = script.actions.map((action, place) =>
    place < from ? action : { ...action, time: action.time + by },
  );
  return { ...script, actions, end: script.end + by };
}

export function startOf({ start }: Script): { start?: string } {
  return formatLocalTime(start) === DEFAULT_START ? {} : { start: formatLocalTime(start) };
}

export function stepsOf({ actions, end }: Script): Step[] {
  const steps: Step[] = [];
  let now = 0;
  const waitUntil = (time: number): void => {
    const gap = time - now;
    if (gap > 0) steps.push({ wait: gap > SECOND && gap % SECOND !== 0 ? `${gap / SECOND}s` : formatDuration(gap) });
    now = time;
  };
  for (const { time, how, address, value } of actions) {
    waitUntil(time);
    const together = steps.at(-1)?.[how];
    if (together) Object.assign(together, { [address]: value });
    else steps.push({ [how]: { [address]: value } });
  }
  waitUntil(end);
  return steps;
}
