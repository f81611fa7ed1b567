import fc from 'fast-check';
import { expect, test } from 'vitest';
import { writeCsv } from '../../../project/csv';
import { importBytes, importCsv, importRows, openIn, placed } from '../../../project/import/testing/import';
import { modbus } from '../family';
import { rowErrors } from '../model/check';
import { TYPES } from '../model/codec';
import { writeRegisterList } from './write';

const BLANK = { id: 'm', model: 'Modbus' };
const read = (csv: string, base = BLANK) => importCsv(base, csv);

const CLEAN = `Name,Register,Data type,Scale,Unit,R/W
Supply,30001,INT16,0.1,°C,R
Setpoint,40011,U16,0.5,°C,R/W
Energy,40101,Float,,kWh,RO
Reset,00003,,,,W
`;

test("a vendor's list gives its points, with references turned into wire addresses", () => {
  const { controller, findings } = read(CLEAN);
  expect(controller.points).toEqual([
    { name: 'Supply', table: 'input', address: 0, type: 'int16', scale: 0.1, units: '°C' },
    { name: 'Setpoint', table: 'holding', address: 10, type: 'uint16', scale: 0.5, units: '°C', writable: true },
    { name: 'Energy', table: 'holding', address: 100, type: 'float32', units: 'kWh' },
    { name: 'Reset', table: 'coil', address: 2, writable: true, command: true },
  ]);
  expect(findings).toEqual([]);
});

test('semicolons, decimal commas, Windows-1252, a title, sections and repeated headings give the same table', async () => {
  const [header, ...rows] = CLEAN.replaceAll(',', ';').replaceAll('.', ',').split('\n');
  const text = [
    'Meter map;;;;;',
    '',
    header.toUpperCase(),
    rows[0],
    'Settings;;;;;',
    header.toUpperCase(),
    ...rows.slice(1),
  ].join('\r\n');
  expect((await importBytes(BLANK, Buffer.from(text, 'latin1'))).controller).toEqual(read(CLEAN).controller);
});

test('references that a spreadsheet has regrouped, or stripped of their zeros, are still references', () => {
  const { controller } = read('Name;Table;Address\na;holding;40.001\nb;input;30002,0\nc;coil;3');
  expect(controller.points.map(({ address }) => address)).toEqual([0, 1, 2]);
});

test('a scale of 0,001 is a thousandth', () => {
  expect(read('Name;Address;Scale\nI;1;0,001').controller.points[0].scale).toBe(0.001);
});

test('plain numbers are wire addresses, until the user says otherwise', () => {
  const result = read('Description,Address,Function\nVolts,0x10,4\nAmps,40001,03\nRun,7,1');
  expect(result.controller.points.map(({ name, table, address }) => `${name} ${table} ${address}`)).toEqual([
    'Volts input 16',
    'Amps holding 40001',
    'Run coil 7',
  ]);
  expect(openIn(result)).toEqual(['addresses']);
});

test('each bad row is left out, with its cell and its cause', () => {
  const result = read(`Name,Table,Reference,Wire address,Type,Bit,Scale
good,,40001,0,,,
other,,40002,,,,
off by one,,40003,3,,,
wrong table,input,40004,,,,
double,,40005,,float48,,
bit,,40006,,uint16,16,
scale,,40007,,,,tenths
,,40008,,,,1`);
  expect(result.controller.points.map(({ name }) => name)).toEqual(['good', 'other']);
  expect(placed(result, 'error')).toEqual([
    '4:3 40003 is address 2 on the wire, not 3',
    '5:3 40004 is not in the input table',
    '6:5 "float48" is not a known type',
    '7:6 bit: a uint16 has bits 0 to 15',
    '8:7 "tenths" is not a known scale',
    '9:1 The point has no name',
  ]);
});

test('a newer list keeps the value and the marks of a point, unless it moves or scales it', () => {
  const own = { table: 'holding', writable: true, identity: true, value: 7 };
  const points = ['same', 'scaled', 'moved'].map((name, address) => ({ name, address, ...own }));
  const { controller } = read('Name,Wire address,Scale,R/W\nsame,0,,RW\nscaled,1,0.1,RW\nmoved,9,,RW', {
    ...BLANK,
    points,
  });
  expect(controller.points.map(({ value, identity }) => [value, identity])).toEqual([
    [7, true],
    [undefined, true],
    [undefined, undefined],
  ]);
});

test('a setting stays one, unless the newer list says that it is read-only', () => {
  const base = { ...BLANK, points: [{ name: 'limit', table: 'holding', address: 0, writable: true }] };
  const writableAfter = (text) => read(text, base).controller.points[0].writable;
  expect(writableAfter('Name,Wire address,Table\nlimit,0,holding')).toBe(true);
  expect(writableAfter('Name,Wire address,Table,R/W\nlimit,0,holding,R')).toBeUndefined();
});

test('a file with no headings changes nothing', () => {
  const base = read(CLEAN).controller;
  expect(read('1,2\n3,4', base)).toMatchObject({ controller: base, findings: [{ severity: 'error' }] });
});

test('an exported table comes back unchanged', () => {
  const points = [
    {
      name: '=kw',
      table: 'holding',
      address: 40_001,
      type: 'float32',
      order: 'CDAB',
      units: 'kW',
      description: 'a, "b"',
    },
    {
      name: 'limit',
      table: 'holding',
      address: 3,
      type: 'int16',
      scale: 0.1,
      offset: -40,
      min: -10,
      max: 50,
      writable: true,
      value: 617,
    },
    { name: 'flag', table: 'holding', address: 4, bit: 0, writable: true, command: true },
    { name: '-', table: 'coil', address: 0, units: '-', identity: true },
  ];
  const { controller, findings } = read(writeCsv(writeRegisterList({ ...BLANK, points })));
  expect([controller.points, findings]).toEqual([
    points.with(3, { name: '-', table: 'coil', address: 0, identity: true }),
    [],
  ]);
});

test('any table of valid points comes back from its export unchanged, and nothing is asked', () => {
  const word = fc.stringMatching(/^[A-Za-z0-9][\w =;,./°]{0,8}[a-z0-9]$/).filter((text) => text !== 'power');
  const small = fc.integer({ min: 0, max: 100 });
  const point = fc.record(
    {
      name: fc.oneof(word, fc.constant('Reserved')),
      table: fc.constantFrom('holding', 'holding', 'input', 'coil'),
      address: fc.integer({ min: 0, max: 65_000 }),
      type: fc.constantFrom(...TYPES),
      order: fc.constantFrom('CDAB', 'BADC', 'DCBA'),
      scale: fc.constantFrom(0.1, 10, -2),
      offset: fc.constantFrom(-40, 0.5),
      units: fc.oneof(word, fc.constantFrom('0.1V', '1/min', '0=a; 1=b')),
      states: fc.dictionary(fc.constantFrom('0', '1', '7'), word, { minKeys: 1, noNullPrototype: true }),
      invalid: fc.constantFrom([0], [65_535, '0x8000']),
      min: fc.constantFrom(-10, 0),
      max: fc.constantFrom(0, 300),
      writable: fc.constant(true),
      connection: fc.constantFrom('baud', 'none'),
      value: small,
      description: word,
    },
    { requiredKeys: ['name', 'table', 'address'], noNullPrototype: true },
  );
  const valid = point
    .map((row) => (row.type === 'string' ? { ...row, length: 3, value: ' n/a' } : row))
    .filter((row) => rowErrors(row).length === 0);
  fc.assert(
    fc.property(fc.uniqueArray(valid, { selector: ({ name }) => name, minLength: 1, maxLength: 5 }), (points) => {
      const result = read(writeCsv(writeRegisterList({ ...BLANK, points })));
      expect([result.controller.points, placed(result, 'error'), openIn(result)]).toEqual([points, [], []]);
    }),
    { seed: 15, numRuns: 150 },
  );
});

test('bit fields, powers of ten and values too long for a number come back from an export', () => {
  const points = [
    { name: 'W', table: 'holding', address: 1, type: 'int16', scaleFrom: 'W_SF', writable: true, value: 1500 },
    { name: 'W_SF', table: 'holding', address: 2, type: 'int16', readFrom: 1 },
    { name: 'high', table: 'holding', address: 3, type: 'int16', bit: 8, bits: 8 },
    { name: 'total', table: 'holding', address: 4, type: 'uint64', value: '18446744073709551614' },
  ];
  expect(read(writeCsv(writeRegisterList({ ...BLANK, points }))).controller.points).toEqual(points);
});

test('no sheet throws, or gives a table with errors, or a point for a row that is not counted as taken', () => {
  const cell = fc.oneof(
    fc.constantFrom('', '0', '1', '-1', '40001', '65535', '1e99', '0x', 'coil', 'float32', 'yes', 'power'),
    fc.string(),
  );
  const header = writeRegisterList(BLANK)[0];
  fc.assert(
    fc.property(
      fc.shuffledSubarray([...header, 'Address']),
      fc.array(fc.array(cell, { maxLength: 5 })),
      (headings, rows) => {
        const sheet = [['Name', 'Address', ...headings], ...rows];
        const { controller, rows: outcomes } = importRows(BLANK, sheet);
        expect(outcomes.taken.length).toBe(controller.points?.length ?? 0);
        expect(modbus.check(controller, []).filter(({ severity }) => severity === 'error')).toEqual([]);
      },
    ),
    { seed: 7, numRuns: 200 },
  );
});

test.each([
  ['Name,Address,Type\na,10,int16\nb,20,int16\nTotal,2,', ['a', 'b']],
  ['Name,Address\na,10\nb,20\nTotal,30', ['a', 'b']],
  ['Name,Address\na,10\nb,20\nTotal,22', ['a', 'b', 'Total']],
  ['Name,Address,Type\na,10,int16\nb,20,int16\nTotal,30,uint32', ['a', 'b', 'Total']],
])('a row that totals the list is left out with a warning, and a point named Total is kept: %j', (text, names) => {
  const { controller, findings } = read(text);
  expect(controller.points.map(({ name }) => name)).toEqual(names);
  expect(findings.some(({ message }) => message.includes('total of the list'))).toBe(names.length === 2);
});
