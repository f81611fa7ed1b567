import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BlockReader } from './block-reader';
import { exception } from './frames';
import { answerRequest } from '../sim/slave';

function unitWith({ missing = [], most = 125 } = {}) {
  const asked = [];
  const read = (_, address, count) => {
    asked.push([address, count]);
    if (count > most) throw exception(3);
    if (missing.some((hole) => hole >= address && hole < address + count)) throw exception(2);
    return Array.from({ length: count }, (_, index) => address + index);
  };
  return { asked, unit: 1, exchange: async (request) => answerRequest(request, 1, { read }) };
}

async function readAll(reader, unit, spans) {
  const found = new Map();
  await reader.read(unit, spans, (span, reading) => found.set(span, reading));
  return spans.map((span) => found.get(span));
}

const at = (address, count = 1) => ({ table: 'holding', address, count });

test('neighbours are merged across small holes, within a frame, and never through a float', async () => {
  const unit = unitWith();
  await readAll(new BlockReader(), unit, [
    at(23),
    at(0),
    at(11),
    ...Array.from({ length: 70 }, (_, index) => at(1000 + 2 * index, 2)),
  ]);
  expect(unit.asked).toEqual([
    [0, 12],
    [23, 1],
    [1000, 124],
    [1124, 16],
  ]);
});

test('a hole that may not be read is not merged across', async () => {
  const unit = unitWith();
  await readAll(new BlockReader(({ address }) => address !== 151), unit, [at(150), at(154), at(157)]);
  expect(unit.asked).toEqual([
    [150, 1],
    [154, 4],
  ]);
});

test('whatever a unit lacks, each point gets its own value or is absent, and the refusals are learned', async () => {
  const addresses = fc.uniqueArray(fc.nat(60), { maxLength: 25 });
  await fc.assert(
    fc.asyncProperty(addresses, addresses, fc.integer({ min: 1, max: 40 }), async (wanted, missing, most) => {
      const [reader, unit] = [new BlockReader(), unitWith({ missing, most })];
      const spans = wanted.map((address) => at(address));
      const expected = wanted.map((address) =>
        missing.includes(address) ? { problem: 'Illegal address', absent: true } : [address],
      );
      expect(await readAll(reader, unit, spans)).toEqual(expected);
      unit.asked.length = 0;
      expect(await readAll(reader, unit, spans)).toEqual(expected);
      for (const [address, count] of unit.asked.filter(([, count]) => count > 1))
        expect(count > most || missing.some((hole) => hole >= address && hole < address + count)).toBe(false);
    }),
    { seed: 6, numRuns: 200 },
  );
});
