import fc from 'fast-check';
import { expect, test } from 'vitest';
import { feeding } from './diagram';
import { layOut, layOutToFit, portOffset } from './layout';

/** Blocks whose names start with I are field inputs, and with O field outputs. */
function diagram(names, pairs) {
  const wires = pairs.map(([from, to], index) => ({
    id: `w${index}`,
    from: { block: from, port: `${from}.out` },
    to: { block: to, port: `${to}.${index}` },
  }));
  const blocks = names.map((address) => ({
    address,
    side: { I: 'input', O: 'output' }[address[0]],
    inputs: wires.filter(({ to }) => to.block === address).map(({ to }) => ({ address: to.port })),
    outputs: [{ address: `${address}.out` }],
  }));
  return { blocks, wires };
}

const fan = diagram(
  ['O1', 'O2', 'and', 'timer', 'schedule', 'I1', 'I2', 'spare'],
  [
    ['I1', 'timer'],
    ['timer', 'and'],
    ['schedule', 'and'],
    ['and', 'O1'],
    ['I2', 'O1'],
    ['I2', 'O2'],
  ],
);

test('inputs line up on the left and outputs on the right', () => {
  const { boxes, width } = layOut(fan);
  expect([boxes.I1.x, boxes.I2.x]).toEqual([0, 0]);
  expect([boxes.O1, boxes.O2].map((box) => box.x + box.width)).toEqual([width, width]);
  expect(boxes.schedule.x).toBe(boxes.timer.x);
});

test('a focus keeps only what feeds the block', () => {
  expect(feeding(fan, 'and').blocks.map(({ address }) => address)).toEqual(['and', 'timer', 'schedule', 'I1']);
  expect(feeding(fan, 'and').wires).toHaveLength(3);
});

test('whatever the wiring, loops included, no blocks overlap and each wire runs from port to port', () => {
  const names = ['I1', 'I2', 'a', 'b', 'c', 'd', 'e', 'f', 'O1', 'O2'];
  const name = fc.constantFrom(...names);
  const property = fc.property(
    fc.array(fc.tuple(name, name), { maxLength: 16 }),
    fc.constantFrom(2, 3, Infinity),
    (pairs, columns) => {
      const drawn = diagram(names, pairs);
      const { boxes, paths } = layOut(drawn, columns);
      for (const a of Object.values(boxes))
        for (const b of Object.values(boxes))
          if (a !== b) expect(a.x !== b.x || a.y + a.height <= b.y || b.y + b.height <= a.y).toBe(true);
      for (const { id, from, to } of drawn.wires) {
        const [source, reader] = [boxes[from.block], boxes[to.block]];
        const row = drawn.blocks
          .find((block) => block.address === to.block)
          .inputs.findIndex((port) => port.address === to.port);
        const y = reader.y + portOffset(row);
        expect(paths[id]).toMatch(new RegExp(`^M${source.x + source.width} ${source.y + portOffset(0)}H`));
        expect(paths[id]).toMatch(new RegExp(`( ${reader.x} ${y}|V${y}H${reader.x})$`));
      }
    },
  );
  fc.assert(property, { seed: 6, numRuns: 60 });
});

test('a long chain is folded to fit its frame, and never runs to the left', () => {
  const names = Array.from({ length: 16 }, (_, index) => `b${index}`);
  const chain = diagram(
    names,
    names.slice(1).map((name, index) => [names[index], name]),
  );
  const { boxes, width, height } = layOutToFit(chain, { width: 900, height: 500 });
  expect(Math.min(900 / width, 500 / height)).toBeGreaterThanOrEqual(0.6);
  const places = names.map((name) => boxes[name]);
  expect(places).toEqual(places.toSorted((a, b) => a.x - b.x || a.y - b.y));
  expect(layOutToFit(fan, { width: 900, height: 500 })).toEqual(layOut(fan));
});
