import { splitAddress, type Address } from '../core/address';
import type { Table } from '../core/table';
import { MINUTE } from '../core/time';
import type { Effect, Matrix, MatrixRow } from './cause-effect';

export const NOT_A_SITE_TEST = 'Simulated, not a site test';
export const WITNESS_COLUMNS = ['Result', 'Witness', 'Date'];
export const LEGEND =
  'On and Off last as long as the cause. Pulse comes back by itself, and Cycles never rests. ' +
  'Latched stays so when the cause has gone.';

/** Delays vary this much with where in a scan or a token round the cause falls. */
const SAME_DELAY = 1500;

const KINDS = { on: 'On', off: 'Off', pulse: 'Pulse', cycles: 'Cycles' };

export function describeKind({ kind }: Pick<Effect, 'kind'>): string {
  return KINDS[kind];
}

export function describeDelay({ after, onClearing }: Effect): string {
  return `${(after / 1000).toFixed(after < 10_000 ? 1 : 0)} s${onClearing ? ' after it clears' : ''}`;
}

function describeEffect(effect: Effect | undefined): string {
  return effect ? `${describeKind(effect)} ${describeDelay(effect)}${effect.latches ? ', latched' : ''}` : '';
}

function sameEffect(a: Effect | undefined, b: Effect | undefined): boolean {
  if (!a || !b) return a === b;
  const alike = a.kind === b.kind && a.latches === b.latches && a.onClearing === b.onClearing;
  return alike && Math.abs(a.after - b.after) <= SAME_DELAY;
}

/** One controller's outputs, and the causes that reach them. */
export function narrowMatrix(matrix: Matrix, only: string): Matrix {
  const outputs = matrix.outputs.filter(({ address }) => splitAddress(address).controller === only);
  const rows = matrix.rows.filter(({ effects }) => outputs.some(({ address }) => address in effects));
  return { ...matrix, outputs, rows, only };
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

/** A matrix with what differs from an earlier one. Causes and outputs that only the earlier one has are kept. */
export function compareMatrices(now: Matrix, before = now): Compared {
  const keyOf = ({ address, value }: MatrixRow): string => `${address}=${value}`;
  const earlier = new Map(before.rows.map((row) => [keyOf(row), row]));
  const present = new Set(now.rows.map(keyOf));
  const dropped = before.rows.filter((row) => !present.has(keyOf(row))).map((row) => ({ ...row, effects: {} }));
  const gone = before.outputs.filter(({ address }) => !now.outputs.some((output) => output.address === address));
  const outputs = [...now.outputs, ...gone.map((output) => ({ ...output, atRest: 'off' as const }))];
  const rows = [...now.rows, ...dropped].map((row: MatrixRow): ComparedRow => {
    const old = earlier.get(keyOf(row))?.effects ?? {};
    const changed = outputs.filter(({ address }) => !sameEffect(row.effects[address], old[address]));
    return { ...row, was: Object.fromEntries(changed.map(({ address }) => [address, describeEffect(old[address])])) };
  });
  const restWas = outputs.flatMap(({ address, atRest }) => {
    const kind = before.outputs.find((output) => output.address === address)?.atRest ?? 'off';
    return kind === atRest ? [] : [[address, describeKind({ kind })] as const];
  });
  const differences = rows.reduce((sum, { was }) => sum + Object.keys(was).length, restWas.length);
  return { ...now, outputs, rows, differences, restWas: Object.fromEntries(restWas) };
}

export function conditionsOf({ held, window, caveats, only }: Matrix): string {
  const holding = held.length > 0 ? [`Held throughout: ${held.join('; ')}`] : [];
  const narrowed = only ? [`Only the outputs of ${only}, and the causes that reach them`] : [];
  return (
    [`Each cause lasts ${window / MINUTE} min, and is watched as long again`, ...holding, ...narrowed, ...caveats].join(
      '. ',
    ) + '.'
  );
}

/** For a spreadsheet or the report, with blank columns for the witness. With `before`, changed cells say what was. */
export function matrixTable(matrix: Matrix, before?: Matrix): Table {
  const { outputs, rows, restWas } = compareMatrices(matrix, before);
  const blanks = WITNESS_COLUMNS.map(() => null);
  const cell = (text: string, was: string | undefined): string | null =>
    was === undefined ? text || null : `${text || 'Nothing'} (as burned: ${was || 'nothing'})`;
  return {
    title: 'Cause and effect',
    columns: [
      `Cause (${NOT_A_SITE_TEST.toLowerCase()})`,
      'At',
      ...outputs.map(({ name, address }) => `${name} (${address})`),
      ...WITNESS_COLUMNS,
    ],
    rows: [
      [
        'No cause',
        null,
        ...outputs.map(({ address, atRest }) => cell(describeKind({ kind: atRest }), restWas[address])),
        ...blanks,
      ],
      ...rows.map(({ label, address, effects, was }) => [
        label,
        address,
        ...outputs.map((output) => cell(describeEffect(effects[output.address]), was[output.address])),
        ...blanks,
      ]),
    ],
    note: `${NOT_A_SITE_TEST}. ${LEGEND} ${conditionsOf(matrix)}`,
  };
}
