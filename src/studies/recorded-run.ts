// Turns what a person did to a running site into a scenario that does the same at the same moments.
import type { Address } from '../core/address';
import { formatLocalTime, type LocalTime } from '../core/time';
import { survivors } from '../project/disuse';
import { followValue } from '../project/follow';
import { findPoint } from '../project/points';
import type { Expected, Project, Scenario, Step } from '../project/project';
import type { Change } from '../sim/change';
import { drivenValue, runningValue } from '../sim/recount';
import type { Entry } from '../sim/run';
import { exactDuration } from './durations';
import { entriesOf, kindOf, stepOf } from './steps';

/** An entry of a run's journal. Times are in milliseconds since power-up. */
interface Done {
  time: number;
  change: Exclude<Change, { kind: 'edit' | 'request' }> | { kind: 'edit' | 'request' | 'secret' | 'deleted' };
}

/** A value that the person said must hold. */
export interface Mark {
  time: number;
  /** How many entries the journal had then. */
  after: number;
  address: Address;
  expected: Expected;
}

export interface RecordedRun {
  journal: readonly Done[];
  marks: readonly Mark[];
  /** The moment at which it ends, on both clocks. */
  now: number;
  clock: LocalTime;
  /** Of the scenario that the run began with. */
  setup?: Scenario['setup'];
}

/** An entry with the addresses and units of `newest`, without its bulk, and without any password. */
export function recordable({ time, change, project }: Entry, newest: Project): Done {
  if (change.kind === 'edit' || change.kind === 'request') return { time, change: { kind: change.kind } };
  if (change.kind === 'clock') return { time, change };
  if (findPoint(project, change.address)?.point.secret) return { time, change: { kind: 'secret' } };
  const address = survivors(project, newest)(change.address);
  if (address === undefined) return { time, change: { kind: 'deleted' } };
  if (change.kind === 'drive' && typeof change.value === 'number')
    return { time, change: { ...change, address, value: drivenValue(project, newest, change.address, change.value) } };
  if (change.kind !== 'write' && change.kind !== 'force') return { time, change: { ...change, address } };
  const given = followValue(project, newest, change.address, change.value);
  const value = typeof given === 'number' ? runningValue(project, newest, change.address, given) : given;
  return { time, change: { ...change, address, value } };
}

/** It ends at the last thing that was done or marked. */
export function scenarioOf({
  journal,
  marks,
  now,
  clock,
  setup,
}: RecordedRun): Pick<Scenario, 'start' | 'setup' | 'steps'> {
  const events = [
    ...journal.map(({ time, change }, index) => ({ time, order: index + 0.5, step: stepFor(change) })),
    ...marks.map(({ time, after, address, expected }) => ({
      time,
      order: after,
      step: stepOf('expect', [[address, expected]]),
    })),
  ].sort((a, b) => a.time - b.time || a.order - b.order);
  const steps: Step[] = [];
  let reached = 0;
  for (const { time, step } of events) {
    if (!step || time > now) continue;
    if (time > reached) steps.push({ wait: exactDuration(time - reached) });
    reached = time;
    const last = steps.at(-1);
    // Changes stay apart, since a device may act between two of them.
    if (last?.expect && kindOf(step) === 'expect')
      steps[steps.length - 1] = stepOf('expect', [...entriesOf(last), ...entriesOf(step)]);
    else steps.push(step);
  }
  return { start: formatLocalTime(clock - now), ...(setup && { setup }), steps };
}

/** What happened in the run that no step can say, so that the scenario may run differently. */
export function cautionsOf({ journal }: RecordedRun): string[] {
  const happened = (kind: Done['change']['kind']): boolean =>
    journal.some(({ time, change }) => time > 0 && change.kind === kind);
  return [
    happened('edit') && 'The project was edited during this run. The scenario has those edits from power-up.',
    happened('clock') && 'The clock was set during this run. The scenario starts so as to end at the same time of day.',
    journal.some(({ change }) => change.kind === 'deleted') &&
      'What was done to a point that has since been deleted is left out.',
    happened('secret') && 'A password that was written is left out.',
    happened('request') && 'What a master sent through a port is left out.',
  ].filter((caution) => caution !== false);
}

function stepFor(change: Done['change']): Step | undefined {
  switch (change.kind) {
    case 'write':
      return stepOf('set', [[change.address, change.value]]);
    case 'force':
    case 'drive':
      return stepOf(change.kind, [[change.address, change.value]]);
    case 'release':
      return { release: [change.address] };
    case 'fault':
      return { fault: { [change.address]: change.fault } };
    default:
      return undefined;
  }
}
