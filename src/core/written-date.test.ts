import { expect, test } from 'vitest';
import { parseWrittenDate } from './written-date';

test.each([
  ['2026-03-04', '2026-03-04'],
  ['2026/3/4', '2026-03-04'],
  ['4 March 2026', '2026-03-04'],
  ['Mar 4, 2026', '2026-03-04'],
  ['31/01/26', '2026-01-31'],
  ['1/31/2026', '2026-01-31'],
  ['3.3.2026', '2026-03-03'],
  ['29 Feb 2028', '2028-02-29'],
])('%j is %s', (text, day) => expect(parseWrittenDate(text)).toBe(day));

test.each(['31/02/banana', '31/02/2026', '2026-02-29', '2026-13-01', '4 Ma 2026', 'today', '1/1/202'])(
  '%j is no date',
  (text) => expect(() => parseWrittenDate(text)).toThrow('is not a date'),
);

test('a date that can be read in two ways is asked about', () =>
  expect(() => parseWrittenDate('04/03/2026')).toThrow('write 2026-03-04 or 2026-04-03'));
