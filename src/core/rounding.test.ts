import { expect, test } from 'vitest';
import { parseValue } from './format';
import { roundingOf } from './rounding';

const TENTHS = { kind: 'number', scale: 0.1, units: 's', named: [{ value: 0, label: 'Never' }] };
const SHARE = { kind: 'number', scale: 100 / 255, decimals: 1, units: '%' };
const SLOTS = { kind: 'timeOfDay', secondsPerCount: 450 };
const said = (text, format) => roundingOf(text, parseValue(text, format), format);

test.each([
  ['1.26', TENTHS, '1.26 is rounded to 1.3 s: it goes in steps of 0.1 s.'],
  ['2,5', { kind: 'number' }, '2,5 is rounded to 3: it holds whole numbers.'],
  ['25 %', SHARE, '25 is rounded to 25.1 %: it goes in steps of 0.392 %.'],
  ['0.04', TENTHS, '0.04 is rounded to Never: it goes in steps of 0.1 s.'],
  ['07:10', SLOTS, '07:10 is rounded to 07:07:30: times go in steps of 7.5 minutes.'],
])('%s is said to be rounded', (text, format, words) => expect(said(text, format)).toBe(words));

test.each([
  ['1.30 s', TENTHS],
  ['Never', TENTHS],
  ['0', TENTHS],
  ['20', SHARE],
  ['25.1', SHARE],
  ['0x10', { kind: 'number' }],
  ['1.5e2', { kind: 'number' }],
  ['7:15', SLOTS],
])('%s loses nothing', (text, format) => expect(said(text, format)).toBeUndefined());
