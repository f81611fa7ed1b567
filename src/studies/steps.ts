// A scenario's steps as people read and type them: by name, and in engineering units.
import type { Address } from '../core/address';
import { compareValues } from '../core/decimal';
import { InputError } from '../core/errors';
import { findNamed, formatValue, formatWithUnits, parseValue, type Format } from '../core/format';
import type { Point } from '../core/point';
import type { GivenValue, Value } from '../core/value';
import { driveUnits, findPoint, valueFor } from '../project/points';
import type { Expected, Fault, Project, Step } from '../project/project';
import type { Failure } from '../sim/scenario';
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

const RAW: Format = { kind: 'number', real: true };
const TRUTHS = { true: 'not zero', false: 'zero' };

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

/** "On", "55.0 to 56.5 °F". `parseExpected` reads it back. */
export function describeExpected(point: Point | undefined, expected: Expected): string {
  const format = point?.format ?? RAW;
  if (typeof expected === 'boolean' && format.kind !== 'flag') return TRUTHS[`${expected}`];
  if (!Array.isArray(expected)) return formatWithUnits(valueFor(point, expected), format);
  const [from, to] = expected.map((end) => valueFor(point, end)) as [Value, Value];
  const falling = format.kind === 'number' && (format.scale ?? 1) < 0;
  return `${formatValue(falling ? to : from, format)} to ${formatWithUnits(falling ? from : to, format)}`;
}

export function parseExpected(text: string, point: Point | undefined): Expected {
  const format = point?.format ?? RAW;
  if (format.kind === 'flag') return parseValue(text, format) !== 0;
  if (format.kind === 'text' || findNamed(text, format)) return parseValue(text, format);
  const words = text.trim().toLowerCase();
  if (words === TRUTHS.true || words === TRUTHS.false) return words === TRUTHS.true;
  // A range may reach past what the point can hold.
  const unbounded = format.kind === 'number' ? { ...format, min: undefined, max: undefined } : format;
  const ends = text.split(/\s+to\s+|\s*\.\.\s*/i);
  if (ends.length === 1) return parseValue(text, format);
  const [from, to] = ends.map((end) => parseValue(end, unbounded));
  const order = from === undefined || to === undefined ? NaN : compareValues(from, to);
  if (ends.length > 2 || Number.isNaN(order))
    throw new InputError(`"${text.trim()}" is not a range: give two numbers, such as 54 to 56`);
  return order <= 0 ? [from!, to!] : [to!, from!];
}

/** What to expect of a point that holds this now: a state exactly, and a measurement to within 1 %. */
export function expectationFor({ format }: Point, value: Value): Expected {
  if (format.kind === 'flag') return value !== 0;
  if (format.kind !== 'number' || typeof value !== 'number') return value;
  const measured = format.real || format.scale !== undefined || format.units;
  if (!measured || value === 0 || format.named?.some((named) => named.value === value)) return value;
  const margin = Math.abs(value) / 100;
  if (!format.real) return [Math.floor(value - margin), Math.ceil(value + margin)];
  return [Number((value - margin).toPrecision(4)), Number((value + margin).toPrecision(4))];
}

/** "within 5s", "for 1min", a wait's length, or nothing. */
export function describeTiming(step: Step): string {
  return step.wait ?? (step.within ? `within ${step.within}` : step.for ? `for ${step.for}` : '');
}

/** "Expect ahu · Supply fan: On, within 5s" */
export function describeStep(project: Project, step: Step): string {
  const kind = kindOf(step);
  const entries = entriesOf(step).map(([address, value]) =>
    [nameOf(project, address), describeValue(project, kind, address, value)].filter(Boolean).join(': '),
  );
  const note = step.note ? ` (${step.note})` : '';
  return `${STEP_NAMES[kind]} ${[...entries, describeTiming(step)].filter(Boolean).join(', ')}${note}`;
}

/** `project` is the one that the scenario ran on, with its setup applied. */
export function describeFailure(project: Project, steps: readonly Step[], failure: Failure): string {
  const { step, rule, address, expected, found, message } = failure;
  if (address === undefined || expected === undefined || found === undefined)
    return message.charAt(0).toUpperCase() + message.slice(1);
  const [cause, timing] = rule === undefined ? ['', steps[step - 1]] : [`the rule "${rule}" is broken. `, undefined];
  const wanted = `${describeValue(project, 'expect', address, expected)} ${describeTiming(timing ?? {})}`;
  const was = describeValue(project, 'expect', address, found);
  return `Step ${step}: ${cause}${nameOf(project, address)} should be ${wanted.trim()}, but was ${was}`;
}
