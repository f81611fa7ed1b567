import { expect, test } from 'vitest';
import { addressOf, databaseOf, functionBlocks, storedForm, valueOf, variableOf, wordsInUse } from './configuration';
import { parseS19 } from '../exchange/s19';
import { bytes, S19 } from '../testing/samples';

const { database } = parseS19(S19);

test('variables are where the manual’s examples put them', () => {
  const addresses = [0x100e, 0x2007, 0x3008, 0x3003].map((word) => addressOf(variableOf(word)));
  expect(addresses).toEqual([0xa01c, 0x9007, 0xb03c, 0xb016]);
});

test('string 3 starts after the terminator of string 2, as in the reply printed in 7.4', () => {
  const reply = Buffer.from(bytes('00 41 49 33 41 49 34 41 49 35 20 20 20 20 20 00'));
  const strings = [...Array(0x16).fill(0), ...Array.from({ length: 8 }, (_, at) => reply.readUint16BE(2 * at))];
  expect(valueOf({ ...database, strings }, { area: 'strings', index: 3 })).toBe('AI3AI4AI5');
});

test('the manual’s netlist is two blocks, with the tags that its menu gives', () => {
  const blocks = functionBlocks(database).map(({ pins, ...block }) => ({ ...block, pins: pins.length }));
  expect(blocks).toEqual([
    { offset: 0, number: 9, tag: 'Flow', pins: 9 },
    { offset: 10, number: 5, tag: 'Panel', pins: 28 },
  ]);
});

test('the biggest address of each type says how much there is to read', () => {
  expect(['integers', 'reals', 'strings'].map((area) => wordsInUse(area, database.netlist))).toEqual([11, 44, 38]);
});

test('the project keeps every word', () => {
  expect(databaseOf({ configuration: storedForm(database) })).toEqual(database);
});
