import { expect, test } from 'vitest';
import { importRows } from '../../../project/import/testing/import';
import { parametersForm } from './sheet';

const blank = { id: 'ac', model: 'AC-20' };

test('what is exported imports as the same parameters', () => {
  const parameters = { 'PID1.PBND': 12.3, 'ALM8.VMIN': -4, 'RTC.Monday1': 0x8000 + 360, 'RTC.Monday2': 77 };
  const rows = parametersForm.write({ ...blank, parameters }).map((row) => row.map(String));
  const { controller, findings } = importRows(blank, rows);
  expect([controller, findings]).toEqual([{ ...blank, parameters }, []]);
});

test('takes a title row, decimal commas and a spreadsheet’s times, and names each cell at fault', () => {
  const rows = [
    ['Oven'],
    ['value', 'address'],
    ['12,5', '273'],
    ['6:00:00', 'R537'],
    ['1', 'R35'],
    ['x', 'R275'],
    ['9', 'PID1.PBND'],
  ];
  const { controller, findings } = importRows(blank, rows, { decimalComma: true });
  expect(controller.parameters).toEqual({ 'PID1.PBND': 12.5, 'RTC.Monday1': 0x8000 + 360 });
  expect(findings.map(({ span, message }) => `${span.line}:${span.column} ${message}`)).toEqual([
    '5:2 "R35" is not the address of a parameter',
    '6:1 R275: "x" is not a number',
    '7:2 R273 is given twice',
  ]);
});
