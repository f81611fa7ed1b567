import { InputError } from '../../../core/errors';
import { fromEngineering } from '../../../core/format';
import { sheetNumber, type Sheet } from '../../../core/table';
import { wholeNumber } from '../../../core/value';
import { rowErrors } from '../model/check';
import type { Order, Type } from '../model/codec';
import type { ModbusPoint } from '../model/controller';
import type { Table } from '../protocol/frames';
import { describeRow } from '../model/points';
import { parseReference, parseWireAddress, type Location } from '../model/reference';

/** Each column's headings, as vendors write them, without spaces and signs. */
const HEADINGS = {
  name: /^(name|point|pointname|tag|tagname|parameter|parametername|variable|signal|label|registername)$/,
  table: /^(table|registertype|regtype|objecttype|area|function|functioncode|fc)$/,
  wire: /^(wireaddress|pduaddress|protocoladdress|addresshex|hexaddress)$/,
  reference: /^(reference|ref|plcaddress|modiconaddress)$/,
  address:
    /^(address|addr|register|reg|registeraddress|modbusaddress|modbusregister|registernumber|registerno|startaddress|addressdec)$/,
  type: /^(type|datatype|format|dataformat)$/,
  order: /^(order|byteorder|wordorder|endian|endianness)$/,
  bit: /^(bit|bitnumber|bitno)$/,
  scale: /^(scale|scaling|scalefactor|multiplier|factor|resolution)$/,
  offset: /^offset$/,
  units: /^(units?|uom|engineeringunits?)$/,
  min: /^(min|minimum)$/,
  max: /^(max|maximum)$/,
  writable: /^(writable|writeable|access|rw|readwrite)$/,
  command: /^command$/,
  identity: /^identity$/,
  value: /^value$/,
  description: /^(description|comments?|notes?|remarks?)$/,
};
export type Column = keyof typeof HEADINGS;

const TABLE_NAMES: Record<Table, RegExp> = {
  coil: /^(coils?|coilstatus|0x|(fc)?0?(1|5|15))$/,
  discrete: /^(discrete(inputs?)?|inputstatus|di|1x|(fc)?0?2)$/,
  holding: /^(holding(registers?)?|hr|4x|(fc)?0?(3|6|16)|0?3(0?6)?(16)?)$/,
  input: /^(input(registers?)?|ir|3x|(fc)?0?4)$/,
};
const TYPE_NAMES: Record<Type, RegExp> = {
  bool: /^(bool|boolean|bit)$/,
  int16: /^(s?int16|[si]16|int|short|signed(16|int)?)$/,
  uint16: /^(uint16|u16|uint|word|ushort|unsigned(16|int)?)$/,
  int32: /^(s?int32|[si]32|dint|long|signed32)$/,
  uint32: /^(uint32|u32|udint|dword|ulong|unsigned32)$/,
  float32: /^(float(32)?|f32|real|single|ieee754|32bitfloat)$/,
  int64: /^(s?int64|[si]64|lint)$/,
  uint64: /^(uint64|u64|ulint)$/,
  float64: /^(float64|f64|double|lreal)$/,
  bcd16: /^bcd(16)?$/,
  bcd32: /^bcd32$/,
  string: /^(string|ascii)$/,
};
const ORDER_NAMES: Record<Order, RegExp> = {
  ABCD: /^(abcd|big(endian)?)$/,
  CDAB: /^(cdab|wordswap(ped)?)$/,
  BADC: /^(badc|byteswap(ped)?)$/,
  DCBA: /^dcba$/,
};
const FLAG_NAMES = {
  yes: /^(yes|y|true|1|x|rw|wr|w|wo|readwrite|write|writeonly)$/,
  no: /^(no|n|false|0|r|ro|read|readonly)$/,
};

const bare = (text: string): string => text.toLowerCase().replace(/[^a-z\d]/g, '');

/** An address is whole, so a spreadsheet's `40,001` and `40001.0` can mean only one thing. */
function ungrouped(text: string): string {
  return /^[1-9]\d{0,2}[.,\s]\d{3}$/.test(text) ? text.replace(/\D/, '') : text.replace(/(?<=\d)[.,]0{1,2}$/, '');
}

export function columnsOf(row: readonly string[]): Map<Column, number> {
  const found = (Object.keys(HEADINGS) as Column[]).map(
    (column) => [column, row.findIndex((cell) => HEADINGS[column].test(bare(cell)))] as const,
  );
  const columns = new Map(found.filter(([, index]) => index >= 0));
  const description = columns.get('description');
  if (!columns.has('name') && description !== undefined) columns.set('name', description).delete('description');
  return columns;
}

/** Whether a column headed only "Address" holds references. A coil's tells nothing: `00003` is often saved as `3`. */
export function holdsReferences(rows: readonly string[][], columns: Map<Column, number>): boolean {
  const cell = (row: readonly string[], column: Column): string => row[columns.get(column) ?? -1]?.trim() ?? '';
  const addresses = rows
    .filter((row) => !TABLE_NAMES.coil.test(bare(cell(row, 'table'))))
    .map((row) => ungrouped(cell(row, 'address')));
  const onWire = addresses.some((address) => /^(\d{1,4}|0x.*|.*h)$/i.test(address));
  // With no table column, a mixed list is taken as references, so that the others are refused and not guessed at.
  return addresses.some((address) => parseReference(address)) && !(onWire && columns.has('table'));
}

export class RowReader {
  /** The column being read, for an error's place. */
  at: Column = 'name';

  constructor(
    private readonly cells: readonly string[],
    private readonly columns: Map<Column, number>,
    private readonly sheet: Sheet,
    private readonly byReference: boolean,
  ) {}

  point(): ModbusPoint {
    const name = this.text('name') ?? this.fail('name', 'The point has no name');
    const bit = this.number('bit');
    if (bit !== undefined) wholeNumber(bit, 0, 31);
    const writeOnly = /^(w|wo|write|writeonly)$/.test(bare(this.text('writable') ?? ''));
    const fields: ModbusPoint = {
      name,
      ...this.location(),
      type: this.oneOf('type', TYPE_NAMES),
      order: this.oneOf('order', ORDER_NAMES),
      bit,
      scale: this.number('scale'),
      offset: this.number('offset'),
      units: this.text('units'),
      min: this.number('min'),
      max: this.number('max'),
      writable: this.flag('writable'),
      command: writeOnly || this.flag('command'),
      identity: this.flag('identity'),
      description: this.text('description'),
    };
    const value = this.number('value');
    if (value !== undefined) fields.value = fromEngineering(value, describeRow(fields).format);
    const [error] = rowErrors(fields);
    if (error) this.fail(error.field in HEADINGS ? (error.field as Column) : 'type', `${name}: ${error.message}`);
    return Object.fromEntries(
      Object.entries(fields).filter(([, each]) => each !== undefined),
    ) as unknown as ModbusPoint;
  }

  fail(column: Column, message: string): never {
    this.at = column;
    throw new InputError(message);
  }

  private location(): Location {
    const table = this.oneOf('table', TABLE_NAMES);
    const column = this.columns.has('reference') ? 'reference' : 'address';
    const given = this.address(column);
    const isReference = given !== undefined && (column === 'reference' || this.byReference);
    // A spreadsheet drops the leading zeros of a coil's reference.
    const padded = given?.padStart(column === 'reference' || table === 'coil' ? 5 : 0, '0') ?? '';
    const reference = isReference
      ? (parseReference(padded) ??
        this.fail(
          column,
          `"${given}" is not a reference such as 40001. Head a column of wire addresses "Wire address".`,
        ))
      : undefined;
    if (reference && table && table !== reference.table) this.fail(column, `${given} is not in the ${table} table`);

    const wire = this.address('wire') ?? (reference ? undefined : this.address('address'));
    if (wire === undefined) return reference ?? this.fail(column, 'The point has no address');
    const address = parseWireAddress(wire);
    if (reference && reference.address !== address)
      this.fail(column, `${given} is address ${reference.address} on the wire, not ${address}`);
    return { table: table ?? reference?.table ?? 'holding', address };
  }

  private text(column: Column): string | undefined {
    this.at = column;
    const text = this.cells[this.columns.get(column) ?? -1]?.trim();
    return text && (column === 'name' || !/^([-–—]|n\/a)$/i.test(text)) ? text : undefined;
  }

  private address(column: Column): string | undefined {
    const text = this.text(column);
    return text && ungrouped(text);
  }

  private number(column: Column): number | undefined {
    const text = this.text(column);
    return text === undefined
      ? undefined
      : sheetNumber(column === 'scale' ? text.replace(/^[x×*]\s*/, '') : text, this.sheet);
  }

  private flag(column: Column): true | undefined {
    return this.oneOf(column, FLAG_NAMES) === 'yes' || undefined;
  }

  private oneOf<K extends string>(column: Column, names: Record<K, RegExp>): K | undefined {
    const text = this.text(column);
    const keys = Object.keys(names) as K[];
    if (text === undefined) return undefined;
    return (
      keys.find((key) => names[key].test(bare(text))) ??
      this.fail(column, `"${text}" is not one of: ${keys.join(', ')}`)
    );
  }
}
