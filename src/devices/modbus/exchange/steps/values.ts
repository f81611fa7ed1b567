// What a point's raw values mean, and the one that it is set to.
import { messageOf } from '../../../../core/errors';
import { fromEngineering, holdsDecimals, parseValue } from '../../../../core/format';
import type { Row } from '../../../../core/sheets/row';
import { quoted } from '../../../../core/table';
import { wholeNumber, type Value } from '../../../../core/value';
import { CONNECTIONS, type ModbusPoint } from '../../model/controller';
import { describeRow } from '../../model/points';
import { stateMeantBy } from '../../model/values';
import { parseStates, type States } from '../cells/states';
import type { Entry, List } from '../list';

/** Marks a value that has no form in engineering units, and is given as JSON. */
export const RAW = 'raw ';

export function readValues(list: List): void {
  list.each((entry) => {
    const { row, point } = entry;
    point.states = statesOf(list, entry);
    point.invalid = invalidIn(row);
    const readFrom = row.number('readFrom');
    point.readFrom =
      readFrom === undefined ? undefined : row.blaming('readFrom', () => wholeNumber(readFrom, 0, 0xffff));
    const connection = row.given('connection');
    if (connection)
      point.connection =
        CONNECTIONS.find((each) => each === connection) ??
        row.fail('connection', `${quoted(connection)} is not one of: ${CONNECTIONS.join(', ')}`);
    point.value = valueIn(row, point);
  });
}

function statesOf(list: List, { row, point }: Entry): States | undefined {
  const own = row.given('states');
  if (list.exported)
    return own === undefined ? undefined : (parseStates(own) ?? row.fail('states', 'Write states as 0=Off; 1=On'));
  // With a scale, a number in prose could be raw or scaled.
  const inProse = (point.scale ?? 1) === 1 ? ['description', 'name'] : [];
  for (const at of ['states', 'range', 'units', ...inProse]) {
    const states = parseStates(row.cell(at), inProse.includes(at) ? 2 : 1);
    if (!states || point.type === 'string') continue;
    const impossible = Object.keys(states).find((key) => stateMeantBy(point, key).length === 0);
    if (impossible === undefined) return states;
    list.reading.warn(row, at, `${point.name} is taken without its states, as it cannot hold ${impossible}`);
  }
  return undefined;
}

export function invalidOf(text: string): Value[] {
  return text.split(/[;,|]/).map((each) => (/^-?\d{1,15}(\.\d+)?$/.test(each.trim()) ? Number(each) : each.trim()));
}

function invalidIn(row: Row): Value[] | undefined {
  const text = row.given('invalid');
  if (!text?.startsWith('[')) return text === undefined ? undefined : invalidOf(text);
  return [jsonIn(row, 'invalid', text)].flat().map((each) => rawValue(row, 'invalid', each));
}

function valueIn(row: Row, point: ModbusPoint): Value | undefined {
  const text = row.given('value');
  if (text === undefined) return undefined;
  if (text.startsWith(RAW)) return rawValue(row, 'value', jsonIn(row, 'value', text.slice(RAW.length)));
  if (point.type === 'string') return text;
  const { format } = describeRow({ ...point, min: undefined, max: undefined, states: undefined });
  const number = row.number('value')!;
  if (!holdsDecimals(format)) return Number(fromEngineering(number, format).toPrecision(15));
  return row.blaming('value', () => parseValue(/^-?\d+(\.\d+)?$/.test(text) ? text : String(number), format));
}

function jsonIn(row: Row, at: string, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    return row.fail(at, `${quoted(text)} cannot be read: ${messageOf(error)}`);
  }
}

function rawValue(row: Row, at: string, value: unknown): Value {
  if (typeof value === 'string' || Number.isFinite(value)) return value as Value;
  return row.fail(at, `${quoted(row.cell(at))} is neither a number nor a text`);
}
