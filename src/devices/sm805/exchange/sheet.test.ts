import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { writeCsv } from '../../../project/csv';
import { importBytes, importRows, openIn } from '../../../project/import/testing/import';
import { writeXlsx } from '../../../project/xlsx';
import { LETTERS } from '../model/columns';
import { tableOf } from '../model/line';
import { writeSheet } from './sheet';
import { controllerOf } from '../testing/rtu';

const BLANK = { id: 'rtu', model: 'SM805' };
const read = (text, encoding = 'utf8', base = BLANK) => importBytes(base, Buffer.from(text, encoding));
const LINES = {
  1: { A: 'Süd', L: 3000, P: 'INTERNAL', Q: 'ANL IN', T: 2, U: 130, V: -70, Z: 'DEG F' },
  7: { A: 'PUMP', P: 'CALC-PT', S: 'CTRLR', T: 1, U: 1, Y: 'INVERT', Z: 2 },
};

test.each([
  [
    'letters',
    'Line,A,L,P,Q,S,T,U,V,Y,Z\n1,Süd,3000,INTERNAL,ANL IN,0,2,130,-70,,DEG F\n7,PUMP,,CALC-PT,DIG IN,CTRLR,1,1,0,INVERT,2',
  ],
  [
    'any one of a column’s names',
    'LabelSel,invert,In Pt 3,BIT POS,reg/pt,MOD ADDR,PT TYPE,HW TYPE,HI LIMIT,PT.NAME,LINE\ndeg f,no-invrt,-70,130,2,,anl in,internal,3000,Süd,1\n2,invert,,1,1,ctrlr,,calc-pt,,PUMP,7',
  ],
  [
    'two names of one column, and the repeated columns',
    'Line,A,B,D,L,P,CALCTYPE,REG/PT,IN PT 1,U,V,Y,LabelSel\n1,Süd,ANL IN,DEG F,3000,INTERNAL,,2,,130,-70,,\n7,PUMP,DIG IN,En,,CALC-PT,CTRLR,0,1,1,,INVERT,2',
  ],
  [
    'names under the letters',
    'Line,A,L,P,Q,S,T,U,V,Y,Z\n,PT Name,HI LIMIT,HW Type,PT Type,,,,,,\n1,Süd,3000,INTERNAL,ANL IN,0,2,130,-70,,DEG F\n7,PUMP,,CALC-PT,DIG IN,CTRLR,1,1,0,INVERT,2',
  ],
  [
    'a row of units, and an accountant’s negative',
    'Line,A,L,P,Q,S,T,U,V,Y,Z\n-,,(counts),,,,-,[counts],-,,\n1,Süd,3000,INTERNAL,ANL IN,0,2,130,(70),,DEG F\n7,PUMP,,CALC-PT,DIG IN,CTRLR,1,1,0,INVERT,2',
  ],
  [
    'semicolons, decimal commas, Windows-1252 and a title',
    'Pumpstation, Tabelle 1\r\n\r\nLine;A;L;P;Q;S;T;U;V;Y;Z\r\n1;Süd;3.000,00;INTERNAL;ANL IN;0;2,0;130;-70,0;;DEG F\r\n;;;\r\n7;PUMP;;CALC-PT;DIG IN;CTRLR;1;1;0;INVERT;2\r\n',
    'latin1',
  ],
])('a file with %s gives the same table', async (_, text, encoding) => {
  const { controller, findings } = await read(text, encoding);
  expect([controller, findings]).toEqual([controllerOf(LINES), []]);
});

test('each wrong cell is named, and only whole lines are taken', async () => {
  const { controller, findings } = await read(
    'Line,A,HI LIMIT,P,Colour\n1,OK,12.5,INTERN\n1,AGAIN\n181,FAR\n2,A,1,INTERNAL,red,more\n3,OK',
  );
  expect(controller.lines).toEqual({ 3: { A: 'OK' } });
  expect(findings.map(({ span, message }) => `${span.line}:${span.column} ${message}`)).toEqual(
    [
      '1:5 The column "Colour"',
      '2:3 Line 1, HI LIMIT: 12.5 is not a whole number',
      '2:4 Line 1, P: "INTERN"',
      '3:1 Line: line 1 is also in row 2',
      '4:1 Line: 181',
      '5:1 Line: this row has more cells',
    ].map((start) => expect.stringContaining(start)),
  );
});

test.each([
  ['Line,HI LIMIT,Q,DEC.PT.\n1,6.00,ANL IN,2', 'Line 1, HI LIMIT: "6.00" as counts shows as 0.06'],
  ['Line,HI LIMIT\n', 'no line under these headings'],
])('what is read but may not be meant gets a warning: %j', async (text, words) =>
  expect((await read(text)).findings).toMatchObject([{ severity: 'warning', message: expect.stringContaining(words) }]),
);

test('columns and lines that a file lacks stay as they are', async () =>
  expect((await read('Line,HI LIMIT\n1,', 'utf8', controllerOf(LINES))).controller.lines).toEqual({
    ...LINES,
    1: { ...LINES[1], L: undefined },
  }));

test('a table comes back from CSV and XLSX unchanged, with names that look like formulas', async () => {
  const [example] = JSON.parse(readFileSync('examples/lift-station.fieldbench.json', 'utf8')).controllers;
  const names = ['=1+1', '+24V', '-5', '@SUM(A1)', "'=x", '007', 'a,"b"'];
  const controller = {
    ...example,
    lines: { ...example.lines, ...Object.fromEntries(names.map((A, index) => [100 + index, { A }])) },
  };
  const [columns, ...rows] = writeSheet(controller);
  const csv = writeCsv([columns, ...rows]);
  expect(csv).not.toMatch(/^10\d,"?[=+\-@]/m);
  const xlsx = new Uint8Array(await (await writeXlsx([{ title: 'rtu', columns, rows }])).arrayBuffer());
  for (const bytes of [Buffer.from(csv), xlsx]) {
    const imported = await importBytes(BLANK, bytes);
    expect([tableOf(imported.controller), imported.controller.notes, imported.findings]).toEqual([
      tableOf(controller),
      controller.notes,
      [],
    ]);
  }
});

test('any sheet is read or refused, and what is read can be written and read again', () => {
  const cell = fc.oneof(
    fc.string({ maxLength: 4 }),
    fc.integer({ min: -5, max: 260 }).map(String),
    fc.constantFrom('ADD', 'CALC-PT', 'ANL IN', 'FEET', '1e9', ''),
  );
  const headings = fc.array(fc.constantFrom(...LETTERS, '__proto__', ''), { maxLength: 6 });
  const property = fc.property(
    headings,
    fc.array(fc.array(cell, { maxLength: 7 }), { maxLength: 6 }),
    (names, rows) => {
      const sheet = [['Line', ...names], ...rows.map((row, index) => [`${index + 1}`, ...row])];
      const { controller } = importRows(BLANK, sheet, { decimalComma: true });
      const written = writeSheet(controller);
      fc.pre(written.length > 1);
      const again = importRows(
        BLANK,
        written.map((row) => row.map(String)),
      );
      expect([writeSheet(again.controller), again.findings]).toEqual([written, []]);
    },
  );
  fc.assert(property, { seed: 805, numRuns: 150 });
});

test('of a sheet and its copy, one is read and the user is asked', async () => {
  const sheetOf = (title, name) => ({ title, columns: ['Line', 'A'], rows: [[1, name]] });
  const bytes = new Uint8Array(await (await writeXlsx([sheetOf('New', 'WELL'), sheetOf('Old', 'SUMP')])).arrayBuffer());
  expect(openIn(await importBytes(BLANK, bytes))).toEqual(['sheet']);
  const chosen = await importBytes(BLANK, bytes, { sheets: ['2 Old'] });
  expect([chosen.controller.lines, openIn(chosen)]).toEqual([{ 1: { A: 'SUMP' } }, []]);
});

test('columns of any heading can be chosen, and the preview says what changes in engineering units', () => {
  const columns = [
    { column: 'Zeile', field: 'line' },
    { column: 'Grenze', field: 'L' },
  ];
  const base = controllerOf({ 1: { A: 'WELL', L: 600, P: 'INTERNAL', Q: 'ANL IN', AC: 2, Z: 'FEET' } });
  const { rows } = importRows(base, [['Pumpwerk'], ['Zeile', 'Grenze'], ['1', '750']], { columns });
  expect(rows.taken[0].outcome.shown().at(-1)).toMatch(/^HI LIMIT: 6.00 \w+ → 7.50 \w+$/);
});

test('a line reference or a bit past its limit leaves its line out', async () => {
  const rows = ['Line,IN PT 1,BIT POS,HW TYPE,CALCTYPE', '1,999,,CALC-PT,BOR', '2,0,99,INTERNAL,', '3,0,7,INTERNAL,'];
  const { controller, findings } = await read(rows.join('\n'));
  expect(Object.keys(controller.lines)).toEqual(['3']);
  expect(findings.map(({ message }) => message)).toEqual([
    expect.stringContaining('Line 1, IN PT 1: 999 is past the limit of 180'),
    expect.stringContaining('Line 2, BIT POS: 99 is past the limit of 15'),
  ]);
});
