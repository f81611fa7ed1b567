import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sheetsOf } from './sheets';

function diagramOf(pairs) {
  const wires = pairs.map(([from, to], id) => ({ id, from: { block: `B${from}` }, to: { block: `B${to}` } }));
  const addresses = new Set(wires.flatMap(({ from, to }) => [from.block, to.block]));
  return { blocks: [...addresses].map((address) => ({ address, inputs: [], outputs: [] })), wires };
}

test('a long chain goes on from sheet to sheet', () => {
  const sheets = sheetsOf(diagramOf(Array.from({ length: 12 }, (_, at) => [at, at + 1])), () => true);
  expect(sheets.map(({ end, continued }) => [end.address, ...continued])).toEqual([
    ['B12', 'B7'],
    ['B7', 'B2'],
    ['B2'],
  ]);
});

test('a sheet that does not fit is cut shorter', () => {
  const chain = diagramOf(Array.from({ length: 4 }, (_, at) => [at, at + 1]));
  expect(sheetsOf(chain, ({ blocks }) => blocks.length <= 3).map(({ end }) => end.address)).toEqual(['B4', 'B2']);
});

test('whatever the wiring, loops included, each wire is on exactly one sheet, with both of its blocks', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(40), fc.nat(40)), { maxLength: 120, size: 'max' }), (pairs) => {
      const sheets = sheetsOf(diagramOf(pairs), ({ blocks }) => blocks.length < 8);
      expect(sheets.flatMap(({ wires }) => wires.map(({ id }) => id)).sort((a, b) => a - b)).toEqual([...pairs.keys()]);
      for (const { blocks, wires } of sheets) {
        const ends = new Set(wires.flatMap(({ from, to }) => [from.block, to.block]));
        expect(new Set(blocks.map(({ address }) => address))).toEqual(ends);
      }
    }),
    { seed: 5 },
  );
});
