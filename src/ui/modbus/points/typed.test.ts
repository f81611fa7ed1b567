import { expect, test } from 'vitest';
import { parseBits, parseInvalid, parseStates, statesText } from './typed';

const row = { name: 'p', table: 'holding', address: 0, type: 'int16' };

test('states are typed a line each, as lists print them', () => {
  const states = parseStates('0 = Stopped\n\n1: Running fast\nFFFFh Fault = trip', row);
  expect(states).toEqual({ 0: 'Stopped', 1: 'Running fast', '0xFFFF': 'Fault = trip' });
  expect(parseStates(statesText({ ...row, states }), row)).toEqual(states);
  for (const wrong of ['Stopped', '0 =', 'on = Running', '70000 = High', '1 = A\n1 = B'])
    expect(() => parseStates(wrong, row)).toThrow();
});

test('invalid values are numbers or hex, and must fit the type', () => {
  expect(parseInvalid('8000h, -9999', row)).toEqual(['0x8000', -9999]);
  expect(parseInvalid('18446744073709551615', { ...row, type: 'uint64' })).toEqual(['18446744073709551615']);
  expect(() => parseInvalid('0xFFFFFFFF', row)).toThrow('not a raw value of this int16');
});

test('bits are one, or a range in either direction', () => {
  expect(['3', '15-8'].map((text) => parseBits(text, 16))).toEqual([{ bit: 3 }, { bit: 8, bits: 8 }]);
  for (const wrong of ['16', '-1', 'low']) expect(() => parseBits(wrong, 16)).toThrow('from 0 to 15');
});
