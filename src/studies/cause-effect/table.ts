import { splitAddress, type Address } from '../../core/address';
import { shownText } from '../../core/shown-text';
import type { Table } from '../../core/table';
import { MINUTE } from '../../core/time';
import type { Matrix, MatrixOutput, MatrixRow } from './matrix';
import type { Effect, CycleTimes } from './trace';

export const NOT_A_SITE_TEST = 'Simulated, not a site test';
export const WITNESS_COLUMNS = ['Result', 'Witness', 'Date'];
export const LEGEND =
  'On and Off last as long as the cause, and then for their run-on. Pulse comes back by itself, and Cycles never ' +
  'rests. Latched did not come back when the cause had gone.';

/** Under a timer's tick, and over what a longer or shorter program does to a delay. */
const SAME_TIME = 500;

const MOST_NAMED = 8;

const KINDS = { on: 'On', off: 'Off', pulse: 'Pulse', cycles: 'Cycles' };

function seconds(milliseconds: number): string {
  return `${(milliseconds / 1000).toFixed(milliseconds < 10_000 ? 1 : 0)} s`;
}

export function describeKind({ kind }: Pick<Effect, 'kind'>): string {
  return KINDS[kind];
}

export function describeDelay({ after, onClearing }: Effect): string {
  return `${seconds(after)}${onClearing ? ' after it clears' : ''}`;
}

function describeCycleTimes(cycleTimes: CycleTimes | undefined): string[] {
  return cycleTimes ? [`${seconds(cycleTimes.on)} on / ${seconds(cycleTimes.off)} off`] : [];
}

/** What follows its delay in a cell, but for a latch: "20 s long", "run-on 30 s". */
export function describeTimes({ kind, pulse, pulses, cycleTimes, steadyAfter, runOn }: Effect): string[] {
  const timed = (time: number | undefined, words: (time: string) => string): string[] =>
    time === undefined ? [] : [words(seconds(time))];
  return [
    ...timed(pulse, (time) => (pulses ? `${pulses} times, the first ${time} long` : `${time} long`)),
    ...describeCycleTimes(cycleTimes),
    ...timed(steadyAfter, (time) => `steady from ${time}`),
    ...timed(runOn, (time) => (kind === 'pulse' ? `again on clearing, ends at ${time}` : `run-on ${time}`)),
  ];
}

export function describeRest({ atRest, cycleTimes }: Pick<MatrixOutput, 'atRest' | 'cycleTimes'>): string {
  return [KINDS[atRest], ...describeCycleTimes(cycleTimes)].join(' ');
}

function describeEffect(effect: Effect | undefined): string {
  if (!effect) return '';
  const latched = effect.latches ? ['latched'] : [];
  return [`${describeKind(effect)} ${describeDelay(effect)}`, ...describeTimes(effect), ...latched].join(', ');
}

function sameTime(a: number | undefined, b: number | undefined): boolean {
  return a === undefined || b === undefined ? a === b : Math.abs(a - b) <= SAME_TIME;
}

function sameCycleTimes(a: CycleTimes | undefined, b: CycleTimes | undefined): boolean {
  return sameTime(a?.on, b?.on) && sameTime(a?.off, b?.off);
}

function sameEffect(a: Effect | undefined, b: Effect | undefined): boolean {
  if (!a || !b) return a === b;
  return (
    (['kind', 'latches', 'onClearing', 'pulses'] as const).every((part) => a[part] === b[part]) &&
    (['after', 'pulse', 'steadyAfter', 'runOn'] as const).every((time) => sameTime(a[time], b[time])) &&
    sameCycleTimes(a.cycleTimes, b.cycleTimes)
  );
}

/** One controller's outputs, and the causes that reach them. */
export function narrowMatrix(matrix: Matrix, only: string): Matrix {
  const outputs = matrix.outputs.filter(({ address }) => splitAddress(address).controller === only);
  const rows = matrix.rows.filter(({ effects }) => outputs.some(({ address }) => address in effects));
  const burned = matrix.burned && { ...matrix.burned, matrix: narrowMatrix(matrix.burned.matrix, only) };
  return { ...matrix, outputs, rows, only, burned };
}

interface ComparedRow extends MatrixRow {
  /** What the earlier matrix had, for each output where that differs: an empty text for no effect. */
  was: Record<Address, string>;
}

export interface Compared extends Matrix {
  rows: ComparedRow[];
  /** How many cells differ, counting the outputs' states at rest. */
  differences: number;
  restWas: Record<Address, string>;
}

/** A matrix with what differs from the burned one. Causes and outputs that only that one has are kept. */
export function compareMatrices(now: Matrix, before = now.burned?.matrix ?? now): Compared {
  const keyOf = ({ address, value }: MatrixRow): string => `${address}=${value}`;
  const earlier = new Map(before.rows.map((row) => [keyOf(row), row]));
  const present = new Set(now.rows.map(keyOf));
  const dropped = before.rows.filter((row) => !present.has(keyOf(row))).map((row) => ({ ...row, effects: {} }));
  const [restNow, restBefore] = [now, before].map(
    ({ outputs }) => new Map(outputs.map((each) => [each.address, each])),
  );
  const gone = before.outputs.filter(({ address }) => !restNow!.has(address));
  const outputs = [
    ...now.outputs,
    ...gone.map(({ address, name }): MatrixOutput => ({ address, name, atRest: 'off' })),
  ];
  const rows = [...now.rows, ...dropped].map((row: MatrixRow): ComparedRow => {
    const old = earlier.get(keyOf(row))?.effects ?? {};
    const changed = outputs.filter(({ address }) => !sameEffect(row.effects[address], old[address]));
    return { ...row, was: Object.fromEntries(changed.map(({ address }) => [address, describeEffect(old[address])])) };
  });
  const restWas = outputs.flatMap(({ address, atRest, cycleTimes }) => {
    const old: Pick<MatrixOutput, 'atRest' | 'cycleTimes'> = restBefore!.get(address) ?? { atRest: 'off' };
    return old.atRest === atRest && sameCycleTimes(old.cycleTimes, cycleTimes)
      ? []
      : [[address, describeRest(old)] as const];
  });
  const differences = rows.reduce((sum, { was }) => sum + Object.keys(was).length, restWas.length);
  return { ...now, outputs, rows, differences, restWas: Object.fromEntries(restWas) };
}

/** Which sources are not as burned, and whether the cells show it. Nothing where all are. */
export function burnedNotice({ burned, differences }: Compared): string | undefined {
  if (!burned) return undefined;
  const sources = burned.sources.map(({ id, date, changed }) => {
    const more = changed.length > MOST_NAMED ? ` and ${changed.length - MOST_NAMED} more` : '';
    const where =
      changed.length > 0 ? `in ${changed.slice(0, MOST_NAMED).join(', ')}${more}` : 'only in comments or layout';
    return `the source of ${id}${date ? ` (burned ${date})` : ''} has changed ${where}`;
  });
  const notice = `Not as burned: ${sources.join('; ')}.`;
  if (differences > 0) return `${notice} ${differences} ${differences === 1 ? 'cell differs' : 'cells differ'}.`;
  if (burned.sources.every(({ changed }) => changed.length === 0)) return notice;
  return `${notice} No single cause shows it here, and the two may still behave differently: hold an input to try a pair.`;
}

export function conditionsOf({ held, window, watched, watchedElsewhere, caveats, only }: Matrix): string {
  const sentences = [
    `Each cause lasts ${window / MINUTE} min, and the outputs are then watched for ${watched / MINUTE} min`,
    watchedElsewhere && `One that another family’s timers may hold is watched for ${watchedElsewhere / MINUTE} min`,
    held.length > 0 && `Held throughout: ${held.join('; ')}`,
    only && `Only the outputs of ${only}, and the causes that reach them`,
    ...caveats,
  ];
  return `${sentences.filter(Boolean).join('. ')}.`;
}

/** For a spreadsheet, with blank columns for the witness. A cell that is not as burned says what it was. */
export function matrixTable(matrix: Matrix, before?: Matrix): Table {
  return comparedTable(compareMatrices(matrix, before));
}

export function comparedTable(matrix: Compared): Table {
  const { outputs, rows, restWas } = matrix;
  const sentences = [`${NOT_A_SITE_TEST}.`, burnedNotice(matrix), LEGEND, conditionsOf(matrix)];
  const blanks = WITNESS_COLUMNS.map(() => null);
  const cell = (text: string, was: string | undefined): string | null =>
    was === undefined ? text || null : `${text || 'Nothing'} (as burned: ${was || 'nothing'})`;
  return {
    title: matrix.burned ? 'Cause and effect, not as burned' : 'Cause and effect',
    columns: [
      `Cause (${NOT_A_SITE_TEST.toLowerCase()})`,
      'At',
      ...outputs.map(({ name, address }) => shownText(`${name} (${address})`)),
      ...WITNESS_COLUMNS,
    ],
    rows: [
      ['No cause', null, ...outputs.map((output) => cell(describeRest(output), restWas[output.address])), ...blanks],
      ...rows.map(({ label, address, effects, was }) => [
        label,
        address,
        ...outputs.map((output) => cell(describeEffect(effects[output.address]), was[output.address])),
        ...blanks,
      ]),
    ],
    note: shownText(sentences.filter(Boolean).join(' ')),
  };
}
