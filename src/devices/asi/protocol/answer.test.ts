import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inputOf, runUnit } from '../testing/rig';
import { checksum, readFrame, replyValues, writeFrame } from './frames';

const UNIT = 32_101;
const running = () =>
  runUnit({ 'SYS-00-12': UNIT, ...inputOf(0x0100, 0, '03'), 'INP-03-16': 2000, 'IN-04': 219 }).wait(1);
const input = (attribute, count = 1) => ({ size: 2, object: 5, index: 3, attribute, count });

test('the captured request gets the captured reply', () => {
  const reply = running().device.answer(Buffer.from('027D65FEF2917702050300010102EA', 'hex'));
  expect(Buffer.from(reply).toString('hex').toUpperCase()).toBe('02FEF27D6506910205030001010277AB08A3');
});

test('it is silent to other addresses and to globals, and says when a handle does not exist', () => {
  const { device } = running();
  expect([UNIT + 1, 0x5a70].map((to) => device.answer(readFrame(to, input(0))))).toEqual([undefined, undefined]);
  expect(
    [input(31), { ...input(0), index: 16 }, { ...input(0), size: 1 }].map((asked) =>
      replyValues(device.answer(readFrame(UNIT, asked))),
    ),
  ).toEqual([[], [], []]);
});

test('a write takes effect, unless it crosses the end of RAM', () => {
  const unit = running();
  unit.device.answer(writeFrame(UNIT, input(16), [5]));
  unit.device.answer(writeFrame(UNIT, input(7), [1, 0]));
  expect([unit.wait(1).read('INP-03-00'), unit.read('INP-03-07')]).toEqual([224, 0]);
});

test('whatever is written to it, it runs on and answers', () => {
  const byte = fc.nat(255);
  const body = fc.tuple(
    fc.nat(2),
    fc.integer({ min: 2, max: 40 }),
    fc.nat(4),
    fc.nat(40),
    fc.array(byte, { maxLength: 8 }),
  );
  const frames = body.map(([size, object, index, attribute, data]) => {
    const bytes = [
      2,
      0x7d,
      0x65,
      0xfe,
      0xf2,
      0x90,
      size,
      object,
      index,
      attribute,
      1,
      data.length >> (size >> 1),
      data.length,
      0x77,
      ...data,
    ];
    return Uint8Array.of(...bytes, checksum(bytes));
  });
  const allocated = Object.fromEntries(
    [2, 4, 8, 11, 18, 19, 20, 21, 22, 23, 36].map((object) => [`ALO-${object}-06`, 5]),
  );
  const unit = runUnit({ 'SYS-00-12': UNIT, ...allocated });
  for (const frame of fc.sample(fc.oneof({ arbitrary: frames, weight: 9 }, { arbitrary: fc.uint8Array(), weight: 1 }), {
    seed: 8,
    numRuns: 3000,
  })) {
    expect(unit.device.answer(frame)).toBeUndefined();
    unit.wait(0.25);
  }
  expect(
    replyValues(unit.device.answer(readFrame(UNIT, { size: 2, object: 0, index: 5, attribute: 1, count: 1 }))),
  ).toEqual([16]);
});
