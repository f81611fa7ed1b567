// A scenario's steps as people read and type them: by name, and in engineering units.
import type { Address } from '../core/address';
import { InputError } from '../core/errors';
import { formatWithUnits } from '../core/format';
import type { GivenValue } from '../core/value';
import { driveUnits, findPoint, valueFor } from '../project/points';
import type { Expected, Fault, Project, Step } from '../project/project';
import type { Failure } from '../sim/scenario';
import { shownDuration } from './durations';
import { describeExpected, RAW } from './expected';
import { describeFault } from './faults';
import { nameOf } from './names';

export const STEP_NAMES = {
  set: 'Set',
  drive: 'Drive',
  force: 'Force',
  release: 'Release',
  fault: 'Fault',
  wait: 'Wait',
  expect: 'Expect',
} as const;

export type StepKind = keyof typeof STEP_NAMES;

/** What a step has for one of its points. A release has nothing. */
export type StepValue = Expected | Fault | undefined;

export function kindOf(step: Step): StepKind {
  return (Object.keys(STEP_NAMES) as StepKind[]).find((kind) => step[kind] !== undefined) ?? 'wait';
}

export function entriesOf(step: Step): [Address, StepValue][] {
  const kind = kindOf(step);
  if (kind === 'wait') return [];
  return kind === 'release' ? step.release!.map((address) => [address, undefined]) : Object.entries(step[kind]!);
}

/** A step of any kind but a wait. */
export function stepOf(kind: StepKind, entries: readonly [Address, StepValue][]): Step {
  return { [kind]: kind === 'release' ? entries.map(([address]) => address) : Object.fromEntries(entries) };
}

/** Two steps of one kind as one. It refuses where a value or a time of either would be lost. */
export function joinSteps(project: Project, first: Step, second: Step): Step {
  const kind = kindOf(first);
  const canonical = (address: Address): Address => findPoint(project, address)?.address ?? address;
  const earlier = new Map(entriesOf(first).map(([address, value]) => [canonical(address), JSON.stringify(value)]));
  const added = entriesOf(second).filter(([address, value]) => {
    if (!earlier.has(canonical(address))) return true;
    if (earlier.get(canonical(address)) === JSON.stringify(value)) return false;
    throw new InputError(`These steps cannot be joined: each has another value for ${nameOf(project, address)}`);
  });
  const [one, other] = [first, second].map((step) => describeTiming(step) || 'now');
  if (one !== other) throw new InputError(`These steps cannot be joined: one checks ${one}, and the other ${other}`);
  const note = [first.note, second.note].filter(Boolean).join(' ');
  return { ...second, ...first, ...stepOf(kind, [...entriesOf(first), ...added]), ...(note && { note }) };
}

export function describeValue(project: Project, kind: StepKind, address: Address, value: StepValue): string {
  if (value === undefined) return '';
  if (kind === 'fault') return describeFault(project, address, value as Fault | 'none');
  if (kind === 'drive')
    return typeof value === 'boolean' ? (value ? 'Closed' : 'Open') : `${value} ${driveUnits(project, address)}`.trim();
  const point = findPoint(project, address)?.point;
  if (point?.secret) return '(hidden)';
  if (kind === 'expect') return describeExpected(point, value as Expected);
  return formatWithUnits(valueFor(point, value as GivenValue), point?.format ?? RAW);
}

/** "within 5 s", "for 1 min", a wait's length, or nothing. */
export function describeTiming({ wait, within, for: throughout }: Step, show = shownDuration): string {
  const duration = wait ?? within ?? throughout;
  return duration ? `${wait ? '' : within ? 'within ' : 'for '}${show(duration)}` : '';
}

/** "Expect ahu · Supply fan: On, within 5 s" */
export function describeStep(project: Project, step: Step, showDuration = shownDuration): string {
  const kind = kindOf(step);
  const entries = entriesOf(step).map(([address, value]) =>
    [nameOf(project, address), describeValue(project, kind, address, value)].filter(Boolean).join(': '),
  );
  const note = step.note ? ` (${step.note})` : '';
  return `${STEP_NAMES[kind]} ${[...entries, describeTiming(step, showDuration)].filter(Boolean).join(', ')}${note}`;
}

/** `project` is the one that the scenario ran on, with its setup applied. `name` is the point's, if it has a newer one. */
export function describeFailure(project: Project, steps: readonly Step[], failure: Failure, name?: string): string {
  const { step, rule, address, expected, found, message } = failure;
  if (address === undefined || expected === undefined || found === undefined)
    return message.charAt(0).toUpperCase() + message.slice(1);
  const [cause, timing] = rule === undefined ? ['', steps[step - 1]] : [`the rule "${rule}" is broken. `, undefined];
  const wanted = `${describeValue(project, 'expect', address, expected)} ${describeTiming(timing ?? {})}`;
  const was = describeValue(project, 'expect', address, found);
  return `Step ${step}: ${cause}${name ?? nameOf(project, address)} should be ${wanted.trim()}, but was ${was}`;
}
