// What one column says about another, and what is asked when none says.
import { expect, test } from 'vitest';
import { importCsv, openIn, placed } from '../../../../project/import/testing/import';

const BLANK = { id: 'm', model: 'Modbus' };
/** Rows are separated by bars, for brevity. */
const read = (rows, answers?, columns?) => importCsv(BLANK, rows.replaceAll(' | ', '\n'), { answers, columns });
const PLACED = { addresses: 'wire', table: 'holding' };

test.each([
  ['a divisor by its heading', 'Name,Address,Division factor | a,1,10', [{ scale: 0.1 }]],
  [
    'a divisor by the units',
    'Name,Address,Gain,Unit | a,1,10,°C | b,2,100,% | c,3,100,Hz | d,4,10,W',
    [0.1, 0.01, 0.01, 0.1].map((scale) => ({ scale })),
  ],
  ['a divisor by a scale in the units', 'Name,Address,Factor,Unit | a,1,10,0.1V', [{ scale: 0.1, units: 'V' }]],
  ['powers of ten', 'Name,Address,Scale factor | a,1,-2 | b,2,0', [{ scale: 0.01 }, { scale: 1 }]],
  [
    'a power of ten in another point',
    'Name,Address,Type,Scale | W,1,int16,W_SF | W_SF,2,sunssf,',
    [{ scaleFrom: 'W_SF' }, { type: 'int16' }],
  ],
  [
    'two pairs of values',
    'Name,Address,Raw Low,Raw High,Scaled Low,Scaled High | a,1,4000,20000,0,100',
    [{ scale: 0.006_25, offset: -25 }],
  ],
  [
    'a raw and a scaled range',
    'Name,Address,Range,R/W | a,1,50~350 (5~35 °C),RW',
    [{ scale: 0.1, units: '°C', min: 5, max: 35 }],
  ],
  ['decimal places', 'Name,Address,Type,Decimals | a,1,int16,2', [{ scale: 0.01 }]],
  [
    'raw limits, by their type',
    'Name,Address,Type,Scale,Min,Max | a,1,int16,0.1,-30000,30000',
    [{ min: -3000, max: 3000 }],
  ],
  ['engineering limits, by a fraction', 'Name,Address,Scale,Min,Max | a,1,0.1,0.5,30', [{ min: 0.5, max: 30 }]],
  [
    'offsets that are no addresses',
    'Name,Address,Offset | a,1,0 | b,5, | c,9,-40',
    [{ address: 1 }, {}, { offset: -40 }],
  ],
  ['a sign, by a limit', 'Name,Address,Range | a,1,-80~100 °C', [{ type: 'int16', units: '°C' }]],
  [
    'a width, by the addresses',
    'Name,Address,Type | a,0x10~0x11,UINT | b,0x12~0x15,ASCII',
    [{ type: 'uint32' }, { type: 'string', length: 4 }],
  ],
  ['lengths in bytes', 'Name,Address,Type,Size | a,1,U16,2 | b,2,float,4 | c,4,string,8', [{}, {}, { length: 4 }]],
  [
    'two bytes in a register',
    'Name,Address,Type | a,0x0A,byte | b,0x0A.b8,s8',
    [
      { bit: 0, bits: 8 },
      { type: 'int16', bit: 8, bits: 8 },
    ],
  ],
  [
    'the halves of a value',
    'Name,Address,Type | Energy (LSW),1,U32 | Energy (MSW),2,U32',
    [{ address: 1, order: 'CDAB' }],
  ],
  [
    'word and byte orders',
    'Name,Address,Type,Word order,Byte order | a,1,U32,little,big | b,3,U32,little,little',
    [{ order: 'CDAB' }, { order: 'DCBA' }],
  ],
  [
    'columns under the wrong headings',
    'Name,Address,Type,Modbus Register | a,1,R/W,>f',
    [{ type: 'float32', writable: true }],
  ],
  [
    'access by function',
    'Name,Address,Function | a,1,03/06 | b,2,06',
    [{ writable: true }, { writable: true, command: true }],
  ],
  ['a column that says read-only', 'Name,Address,Read only | a,1,no', [{ writable: true }]],
  ['states in the units', 'Name,Address,Unit | a,1,0=Open;1=Closed', [{ states: { 0: 'Open', 1: 'Closed' } }]],
  ['a coil with a type', 'Name,Address,Table,Type | a,1,coil,u8', [{ table: 'coil' }]],
  [
    'German headings',
    'Adresse;Bezeichnung;Datentyp;Faktor;Einheit | 1;a;S16;0,1;°C',
    [{ type: 'int16', scale: 0.1, units: '°C' }],
  ],
  ['Chinese headings', '地址,名称,读写,倍率,单位 | 1,a,读写,0.1,kW', [{ writable: true, scale: 0.1, units: 'kW' }]],
  ['two rows of headings', 'Name,Address,Range,Range | Name,Address,Min,Max | a,1,2,3', [{ min: 2, max: 3 }]],
])('a list with %s needs no more answers', (_, rows, points) => {
  const result = read(rows, PLACED);
  expect(result.controller.points).toMatchObject(points);
  expect([openIn(result), placed(result)]).toEqual([[], []]);
});

test.each([
  ['addresses', 'Name,Address,Table | a,7,input', { wire: { address: 7 }, 'one-based': { address: 6 } }],
  ['addresses', 'Name,Address | a,40500', { reference: { address: 499 }, wire: { table: 'holding', address: 40_500 } }],
  ['addresses', 'Name,Address,Function | a,40001,03', { reference: { address: 0 }, wire: { address: 40_001 } }],
  ['hex', 'Name,Wire address,Table | a,0004,input | b,0020,input', { no: { address: 20 }, yes: { address: 32 } }],
  ['table', 'Name,Wire address,Type | a,1,bool', { holding: { table: 'holding' }, 'by-both': { table: 'discrete' } }],
  [
    'table-digits',
    'Name,Wire address,Register type | a,1,4',
    { functions: { table: 'input' }, prefixes: { table: 'holding' } },
  ],
  ['scale', 'Name,Reference,Scale | a,40001,10', { multiply: { scale: 10 }, divide: { scale: 0.1 } }],
  ['scale-column', 'Name,Reference,K | a,40001,1 | b,40002,1 | c,40003,0.1', { no: {}, yes: { scale: 0.1 } }],
  ['type', 'Name,Reference | a,30001 | b,30003 | c,30005 | d,30007', { '16-bit': {}, float32: { type: 'float32' } }],
  [
    'width',
    'Name,Reference,Type,Size | b,40002,U16,1 | a,40001,S32,1',
    { type: { type: 'int32' }, length: { type: 'int16' } },
  ],
  ['strings', 'Name,Reference,Type | a,40001,string[8]', { registers: { length: 8 }, bytes: { length: 4 } }],
  ['w', 'Name,Reference,Access | a,40001,W', { command: { command: true }, setting: { writable: true } }],
])('"%s" is asked of %j, and the first reading stands until it is answered', (id, rows, readings) => {
  const unanswered = read(rows);
  expect(openIn(unanswered)).toEqual([id]);
  expect(unanswered.controller).toEqual(read(rows, { [id]: Object.keys(readings)[0] }).controller);
  for (const [answer, point] of Object.entries(readings)) {
    const result = read(rows, { [id]: answer });
    expect([result.controller.points.at(-1), openIn(result)]).toMatchObject([point, []]);
  }
});

test('an unknown type is asked once, and may stand for a scale too', () => {
  const rows = 'Name,Reference,Type | a,40001,2 | b,40002,2 | c,40003,U16';
  const { questions, rows: outcomes } = read(rows);
  expect([questions.filter(({ state }) => state === 'open'), outcomes.refused.length]).toMatchObject([
    [{ id: 'type:2', rows: 2 }],
    2,
  ]);
  expect(read(rows, { 'type:2': 'int16*0.1' }).controller.points[1]).toMatchObject({ type: 'int16', scale: 0.1 });
});

test('an answer that is kept under its key is not applied where the file says otherwise', () => {
  const { key } = read('Name,Address | a,7').questions.find(({ id }) => id === 'addresses');
  const addressIn = (rows) => read(rows, { [key]: 'one-based' }).controller.points.at(-1).address;
  expect([addressIn('Name,Address | a,9'), addressIn('Name,Address | z,0 | a,9')]).toEqual([8, 9]);
});

test('each table of a sheet has its own columns, and its title gives its table', () => {
  const result = read(
    'Input registers | Address,Name | 0,a | Holding registers | Name,Unit,Address | b,V,0 | Coils | c,,0',
  );
  expect(result.controller.points.map(({ name, table }) => `${name} ${table}`)).toEqual([
    'a input',
    'b holding',
    'c coil',
  ]);
  expect(openIn(result)).toEqual([]);
});

test('names are made unique, and reserved or repeated rows are skipped', () => {
  const { controller, rows } = read(
    'Name,Address | Pump 1 | Speed,1 | Pump 2 | Speed,2 | Flow,3 | Flow,4 | Flow,4 | power,5 | Reserved,6 | Reserved SOC,7',
  );
  expect(controller.points.map(({ name }) => name)).toEqual([
    'Speed (Pump 1)',
    'Speed (Pump 2)',
    'Flow (3)',
    'Flow (4)',
    'power (5)',
    'Reserved SOC',
  ]);
  expect(rows.skipped.map(({ line }) => line)).toEqual([2, 4, 8, 10]);
});

test.each(
  [
    ['Name,Address,Scale,Unit | a,1,0.01,0.1V', 'error', 'gives a scale of 0.01'],
    ['Name,Address,Formula | a,1,sqrt(x)', 'error', 'not a plain scale'],
    ['Name,Address,Unit | a,1,#REF!', 'error', 'gives the error #REF!'],
    [`Name,Address,Scale | a,1,${'1'.repeat(200_000)}x`, 'error', '1111…" is not a number'],
    ['Name,Address,Type | a,1,U32 | b,2,U16', 'warning', 'b shares holding 2 with a'],
    ['Name,Address,Notes | a,1,in 0.1 °C', 'warning', 'this text speaks of one'],
    ['Name,Address,Notes | a,1,Divide by 10', 'warning', 'this text speaks of one'],
    ['Name,Address,Notes | a,1,215 = 21.5%', 'warning', 'this text speaks of one'],
    ['Name,Address,Type | a,1-16,U16', 'warning', 'takes 16 registers'],
    ['Name,Address,Unit,Scale | Flow, cold,1,V,0.1', 'error', 'more cells'],
  ].map(([rows, ...rest]) => [rows.slice(0, 50), rows, ...rest]),
)('%j is not taken in silence', (_, rows, severity, words) =>
  expect(placed(read(rows, PLACED), severity)).toEqual([expect.stringContaining(words)]),
);

test('with no headings, the columns are proposed from the cells, and can be overruled', () => {
  const rows = '1;T_OUT;int16;10;Outdoor | 2;T_SUP;int16;10;Supply | 3;FAN;uint16;1;Fan';
  expect(read(rows).parts[0]).toMatchObject({
    headingRow: 0,
    columns: ['address', 'name', 'type', 'scale', undefined],
  });
  expect(read(rows, {}, [{ column: 'E', field: 'name' }]).controller.points[0].name).toBe('Outdoor');
});
