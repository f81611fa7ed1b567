// The point table as a spreadsheet that reads back unchanged.
import { engineeringValue } from '../../../core/format';
import { saysNothing } from '../../../core/sheets/cells';
import type { Cell } from '../../../core/table';
import type { Value } from '../../../core/value';
import type { ModbusController, ModbusPoint } from '../model/controller';
import { describeRow } from '../model/points';
import { referenceOf } from '../model/reference';
import { givenValue } from '../model/values';
import { statesText } from './cells/states';
import { invalidOf, RAW } from './steps/values';

type Columns = Record<string, (point: ModbusPoint) => Cell | undefined>;

const yes = (flag: boolean | undefined): string | undefined => (flag ? 'yes' : undefined);

const ALWAYS: Columns = {
  Name: ({ name }) => name,
  Table: ({ table }) => table,
  'Wire address': ({ address }) => address,
  Reference: referenceOf,
  Type: ({ type }) => type,
  Order: ({ order }) => order,
  Bit: ({ bit }) => bit,
  Scale: ({ scale }) => scale,
  Offset: ({ offset }) => offset,
  Units: ({ units }) => units,
  Min: ({ min }) => min,
  Max: ({ max }) => max,
  Writable: ({ writable }) => yes(writable),
  Command: ({ command }) => yes(command),
  Identity: ({ identity }) => yes(identity),
  Value: valueCell,
  Description: ({ description }) => description,
};

/** These are written only where a point has them. */
const WHERE_USED: Columns = {
  Length: ({ length }) => length,
  Bits: ({ bits }) => bits,
  'Scale from': ({ scaleFrom }) => scaleFrom,
  States: ({ states }) => states && statesText(states),
  Invalid: ({ invalid }) => invalid && invalidCell(invalid),
  'Read from': ({ readFrom }) => readFrom,
  'Changes connection': ({ connection }) => connection,
};

export function writeRegisterList({ points = [] }: ModbusController): Cell[][] {
  const used = Object.entries(WHERE_USED).filter(([, cell]) => points.some((point) => cell(point) !== undefined));
  const columns = [...Object.entries(ALWAYS), ...used];
  return [
    columns.map(([heading]) => heading),
    ...points.map((point) => columns.map(([, cell]) => cell(point) ?? null)),
  ];
}

/** By heading. */
export function cellsOf(point: ModbusPoint): Record<string, Cell | undefined> {
  return Object.fromEntries(
    Object.entries({ ...ALWAYS, ...WHERE_USED }).map(([heading, cell]) => [heading, cell(point)]),
  );
}

export function isExport(headings: readonly string[]): boolean {
  const lower = headings.map((heading) => heading.toLowerCase());
  return Object.keys(ALWAYS).every((heading) => lower.includes(heading.toLowerCase()));
}

function valueCell(point: ModbusPoint): Cell | undefined {
  const value = givenValue(point);
  if (value === undefined) return undefined;
  const shown = engineeringValue(value, describeRow(point).format);
  const lost = typeof shown === 'string' && (saysNothing(shown) || shown !== shown.trim() || shown.startsWith(RAW));
  return shown === undefined || lost ? RAW + JSON.stringify(value) : shown;
}

function invalidCell(invalid: readonly Value[]): string {
  const [text, json] = [invalid.join('; '), JSON.stringify(invalid)];
  return !saysNothing(text) && !text.startsWith('[') && JSON.stringify(invalidOf(text)) === json ? text : json;
}
