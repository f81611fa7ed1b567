import { expect, test } from 'vitest';
import { compareMembers } from './compare';

const meter = (fields = {}) => ({ id: 'meter', model: 'Modbus', ...fields });
const rows = (left, right) => compareMembers('meter', left, right).map(({ name, left, right }) => [name, left, right]);

test('a connection’s settings have their names, and a default is no difference', () => {
  expect(rows(meter(), meter({ link: { unit: 3, baud: 9600, via: 'tcp://gateway:4001' } })).sort()).toEqual([
    ['Connection, address', '1', '3'],
    ['Connection, host or port', undefined, 'tcp://gateway:4001'],
  ]);
});

test('a Modbus point that only one side has is described as in the point table', () => {
  const points = [{ name: 'kw', table: 'input', address: 12, type: 'float32', scale: 0.1, units: 'kW' }];
  const text = '30013, float32 ABCD, scale 0.1, kW, reading';
  expect(rows(meter(), meter({ points }))).toEqual([['point kw', undefined, text]]);
  expect(rows(meter({ points }), meter())).toEqual([['point kw', text, undefined]]);
});
