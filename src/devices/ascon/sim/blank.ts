// What a unit holds before anything is set, and what it holds again after a power cut.
import { unpack } from '../../modbus/protocol/frames';
import { CLOCK_ROWS } from '../model/calendar';
import { AREAS, TERMINATOR } from '../model/configuration';
import { LOOPS, PROGRAMMERS } from '../model/modules';
import { terminalOf } from '../model/points';
import { each } from '../model/row';
import { STRATEGY } from '../model/stand-in';
import { CELL_ROWS, cellOf, type State } from './state';
import { blankTestRegisters } from './test-mode';

/** Strategy settings that stand for what was last keyed in at the front panel. */
export const KEYED_IN = new Map<string, string>([
  ...each(LOOPS, (n) => n).flatMap((n) => [
    [`LOOP${n}.panelMode`, `SDV${n}.modes`] as const,
    [`LOOP${n}.localSetpoint`, `SDV${n}.local`] as const,
  ]),
  ...each(PROGRAMMERS, (n) => n).map((n) => [`PRG${n}.program`, `PRG${n}.NPGM`] as const),
]);

/** What a power cut loses: all but the settings, the inputs, the identity, the clock and what is keyed in. */
export const VOLATILE = CELL_ROWS.filter(
  (row) =>
    row.role !== 'setting' &&
    row.module !== 'SYS' &&
    terminalOf(row)?.direction !== 'input' &&
    !CLOCK_ROWS.includes(row) &&
    ![...KEYED_IN.values()].includes(row.key),
);

export function blankEdges(): State['programmers'] {
  return each(PROGRAMMERS, () => ({ start: false, stop: false, hold: false }));
}

export function blankState(model: string): State {
  const size = CELL_ROWS.length + 1;
  const cells = Float64Array.of(0, ...CELL_ROWS.map(({ initial = 0 }) => Number(initial)));
  const strategy = Object.fromEntries(STRATEGY.map(({ key, initial = 0 }) => [key, initial]));
  for (const [key, keyed] of KEYED_IN) cells[cellOf(keyed)] = Number(strategy[key]);
  // The first releases that have Sw. Float (5.3). The manual does not print a product code.
  const codes = { product: model.replace('-', ''), release: model === 'AC-30' ? ' 00D' : ' 00I' };
  for (const [name, text] of Object.entries(codes))
    cells.set(unpack('holding', new TextEncoder().encode(text), 2), cellOf(`SYS.${name}1`));
  return {
    powered: false,
    mode: 'control',
    cells,
    field: new Float64Array(size),
    waited: new Float64Array(size),
    forces: [],
    strategy,
    loops: each(LOOPS, () => ({ integral: 0, derivative: 0, lastInput: 0 })),
    programmers: blankEdges(),
    programs: new Map(),
    clock: { offset: 0, weekdayShift: 0, minute: NaN },
    memory: new Map([AREAS.netlist, AREAS.menu].map(({ start }) => [start, TERMINATOR])),
    testRegisters: blankTestRegisters(),
  };
}
