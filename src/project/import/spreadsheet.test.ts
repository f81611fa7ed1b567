import fc from 'fast-check';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { InputError } from '../../core/errors';
import { parseCsv, writeCsv } from '../csv';
import { readSpreadsheet } from './spreadsheet';
import { writeXlsx } from '../xlsx';

const workbook = async (rows) =>
  new Uint8Array(await (await writeXlsx([{ title: 'Points', columns: ['Name', 'Scale'], rows }])).arrayBuffer());

test('semicolons, decimal commas, Windows-1252 and a title row are read as they were saved', async () => {
  const [sheet] = await readSpreadsheet(
    Buffer.from('Pumps, north\r\nName;Scale\r\nTemp °C;0,1\r\nFlow;2,5\r\n', 'latin1'),
  );
  expect(sheet).toEqual({
    rows: [['Pumps, north'], ['Name', 'Scale'], ['Temp °C', '0,1'], ['Flow', '2,5']],
    decimalComma: true,
  });
});

test("Excel's separator line keeps its row number, and DOS's end mark is dropped", () =>
  expect(parseCsv('sep=|\na|b\n\x1a').rows).toEqual([[''], ['a', 'b']]));

test('NULs that pad a cell are dropped, and any other marks the file as no text', async () => {
  expect((await readSpreadsheet(Buffer.from('Name,Line\nPUMP\0\0,1\0\n')))[0].rows[1]).toEqual(['PUMP', '1']);
  await expect(readSpreadsheet(Buffer.from('Name,Line\nPU\0MP,1\n'))).rejects.toThrow('neither CSV text');
});

test('text that looks like a formula is written as text, but a negative number is not', () =>
  expect(writeCsv([['=1+1', '@x', '-A', -5]])).toBe("'=1+1,'@x,'-A,-5\r\n"));

test('any text comes back from CSV unchanged', () => {
  const cell = fc.string({ unit: fc.constantFrom(...`'"=+-@,;|\t\n a1°`), maxLength: 5 });
  fc.assert(
    fc.property(fc.array(fc.tuple(cell, cell, cell), { maxLength: 4 }), (body) => {
      const rows = [['Line', 'Name', 'Note'], ...body];
      expect(parseCsv(writeCsv(rows)).rows).toEqual(rows);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test('a quote that is never closed is reported with its row', () =>
  expect(() => parseCsv('a,b\n1,"2\n3,4\n')).toThrow(/^Row 2: .*quotes/));

test('a workbook holds no formula, and gives its text and numbers back', async () => {
  const bytes = await workbook([
    ['=SUM(A1)', -0.5],
    [' spaced ', null],
  ]);
  expect(new TextDecoder().decode(unzipSync(bytes)['xl/worksheets/sheet1.xml'])).not.toContain('<f>');
  expect((await readSpreadsheet(bytes))[0].rows).toEqual([
    ['Name', 'Scale'],
    ['=SUM(A1)', '-0.5'],
    [' spaced ', ''],
  ]);
});

test('a workbook that unpacks past the limit, or reaches far, is refused', async () => {
  const bomb = zipSync({ 'xl/a.xml': new Uint8Array(65 * 2 ** 20) }, { level: 1 });
  await expect(readSpreadsheet(bomb)).rejects.toThrow('the limit is 64 MB');
  const far = zipSync({ 'xl/worksheets/sheet1.xml': strToU8('<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>') });
  await expect(readSpreadsheet(far)).rejects.toThrow('row 1048576 and column 16384');
});

test('a damaged workbook is read or refused, and nothing else', async () => {
  const clean = await workbook([['Flow', 2]]);
  await fc.assert(
    fc.asyncProperty(fc.nat(clean.length - 1), fc.nat(255), async (at, byte) => {
      const outcome = await readSpreadsheet(clean.with(at, byte)).catch((error) => error);
      expect(outcome instanceof InputError || Array.isArray(outcome)).toBe(true);
    }),
    { seed: 1 },
  );
});

test("a formula's error is read as its text, not as an empty cell", async () => {
  const files = unzipSync(await workbook([['Flow', 2]]));
  const xml = new TextDecoder().decode(files['xl/worksheets/sheet1.xml']);
  files['xl/worksheets/sheet1.xml'] = strToU8(
    xml.replace(/<c r="B2".*?<\/c>/, '<c r="B2" t="e"><f>1/0</f><v>#DIV/0!</v></c>'),
  );
  expect((await readSpreadsheet(zipSync(files)))[0].rows[1]).toEqual(['Flow', '#DIV/0!']);
});

async function withSheetXml(change) {
  const files = unzipSync(await workbook([['Flow', 2]]));
  files['xl/worksheets/sheet1.xml'] = strToU8(change(new TextDecoder().decode(files['xl/worksheets/sheet1.xml'])));
  return (await readSpreadsheet(zipSync(files)))[0].rows;
}

test.each([
  ['<c r="B2"><f>1/10</f></c>', '#NO RESULT'],
  ['<c r="B2"><f t="shared" si="0"/><v></v></c>', '#NO RESULT'],
  ['<c r="B2" t="str"><f>""</f><v></v></c>', ''],
  ['<c r="B2"><f>1/10</f><v>0.1</v></c>', '0.1'],
])('the formula %s reads as "%s"', async (cell, text) =>
  expect((await withSheetXml((xml) => xml.replace(/<c r="B2".*?<\/c>/, cell)))[1]).toEqual(['Flow', text]),
);

test('a merge that reaches the end of the sheet fills only the rows that are there', async () =>
  expect(
    await withSheetXml((xml) =>
      xml.replace('</sheetData>', '</sheetData><mergeCells><mergeCell ref="B1:XFD1048576"/></mergeCells>'),
    ),
  ).toEqual([
    ['Name', 'Scale'],
    ['Flow', 'Scale'],
  ]));

test.each([
  ['\n', 'rows'],
  ['\r', 'rows'],
  [',', 'cells'],
])('a file of nothing but %j is refused before it is parsed', (character, what) =>
  expect(() => parseCsv(character.repeat(5_000_000))).toThrow(new RegExp(`limit of \\d+ ${what}`)),
);

test.each([
  ['c0e4f0e5f13bc8ecff3bd2e8ef', ['Адрес', 'Имя', 'Тип']],
  ['b5d8d6b73bc3fbb3c63bb5a5cebb', ['地址', '名称', '单位']],
  ['4772f6df653b4cfc667465723bb043', ['Größe', 'Lüfter', '°C']],
])('the code page of %s is told from its bytes', async (hex, cells) =>
  expect((await readSpreadsheet(Buffer.from(hex, 'hex')))[0].rows).toEqual([cells]),
);
