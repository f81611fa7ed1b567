import fc from 'fast-check';
import { expect, test } from 'vitest';
import { startBench } from '../../../link/testing/bench';
import { bytes } from '../../../link/testing/memory-port';
import { holding } from '../../../link/testing/meter';
import { modbus } from '../family';
import { wordBytes } from '../protocol/frames';
import { frame } from '../testing/frames';
import { tapped } from '../testing/tap';
import { MOST_FRAMES } from './session';

const read = (unit, address, count) => frame(unit, 3, ...wordBytes(address), ...wordBytes(count));
const reply = (unit, ...words) => frame(unit, 3, 2 * words.length, ...words.flatMap(wordBytes));
const unitWith = (id, unit, ...points) => ({ id, model: 'Modbus', link: { unit }, points });
const lines = (line) =>
  line
    .report()
    .frames.toReversed()
    .map(({ request, reply }) => `${request} → ${reply}`);

test('frames are paired, and told in words', () => {
  const line = tapped(unitWith('m', 1));
  line.play('11 03 00 6B 00 03 76 87', 20, '11 03 06 AE 41 56 52 43 40 49 AD', 50);
  line.play('11 01 00 13 00 25 0E 84', 20, '11 01 05 CD 6B B2 0E 1B 45 E6', 50);
  line.play('11 06 00 01 00 03 9A 9B', 20, '11 06 00 01 00 03 9A 9B', 50);
  line.play('0A 01 04 A1 00 01 AC 63', 20, '0A 81 02 B0 53', 50);
  line.play(read(7, 0, 2), 1000, frame(0, 6, 0, 5, 0, 9), 200, frame(9, 65, 1, 2), 20, frame(9, 65, 3), 500);
  expect(lines(line)).toEqual([
    'Read holding registers 107-109 → 44609, 22098, 17216',
    'Read coils 19-55 → 1, 0, 1, 1, 0, 0, 1, 1, 1, 1, 0, 1 and 25 more',
    'Write 3 to holding register 1 → Written',
    'Read coil 1185 → Exception 2: Illegal address',
    'Read holding registers 0-1 → No reply',
    'Write 9 to holding register 5 → None: it is a broadcast',
    'Function 65 → 03',
  ]);
  expect(line.report().noiseBytes).toBe(0);
});

test('each unit has its counts, its reply times and its exceptions', () => {
  const line = tapped(unitWith('m', 1));
  // At 9600 baud, the seven bytes of a reply take 7.3 ms.
  for (const wait of [17.3, 37.3]) line.play(read(1, 0, 1), wait, reply(1, 5), 100);
  line.play(read(1, 9, 1), 15.2, frame(1, 0x83, 2), 100, read(2, 0, 1), 4000);
  const [first, second] = line.report().units;
  expect(first).toMatchObject({ unit: 1, requests: 3, replies: 3, exceptions: { 'Illegal address': 1 } });
  expect([first.replyTime.least, first.replyTime.most].map(Math.round)).toEqual([10, 30]);
  expect(second).toMatchObject({ unit: 2, requests: 1, replies: 0, unanswered: 1 });
});

test('Modbus ASCII is watched as RTU is', () => {
  const line = tapped({ ...unitWith('m', 17, holding('p', 108)), link: { unit: 17, ascii: true } });
  line.play(Buffer.from('x:1103006B00037E\r\n'), 20, Buffer.from(':110306AE4156524340CC\r\n'), 500);
  expect(line.readings).toEqual([['m/p', { value: 0x5652 }]]);
});

test('a write that is sent again is not taken for its own reply', () => {
  const line = tapped(unitWith('m', 1));
  line.play(frame(1, 6, 0, 1, 0, 3), 1000, frame(1, 6, 0, 1, 0, 3), 4000);
  expect(line.report().units).toMatchObject([{ requests: 2, unanswered: 2 }]);
});

test('a request that ends in 00 is not taken for the reply to the one before', () => {
  // Its first seven bytes pass as a reply of one register.
  const request = read(4, 0x2b0, 1);
  const line = tapped(unitWith('m', 4, holding('p', 0)));
  expect(request.subarray(0, 7)).toEqual(reply(4, 0xb000));
  line.play(read(4, 0, 1), 1000, request, 4000);
  expect(line.readings).toEqual([['m/p', { problem: 'No reply to the other master’s read' }]]);
});

test.each([
  ['a late reply', [read(1, 0, 1), 500, read(1, 100, 1), 20, reply(1, 10), 20, reply(1, 20)]],
  ['a doubled reply', [read(1, 0, 1), 20, reply(1, 10), 5, read(1, 100, 1), 5, reply(1, 10), 20, reply(1, 20)]],
  ['a lost request', [read(1, 100, 1), 20, '01 03 02 00 14 00 00', 50, '01 03 00 00 00 01 00 00', 20, reply(1, 10)]],
  ['an overrun', [read(1, 100, 1), 20, 'fault', 50, reply(1, 10)]],
])("%s does not give one register another's value", (_, traffic) => {
  const line = tapped(unitWith('m', 1, holding('r100', 100)));
  line.play(...traffic, 1000);
  expect(line.readings.filter(([, reading]) => 'value' in reading)).toEqual([]);
});

test('whatever the noise and the pieces, no value is wrong, and it finds its place again', () => {
  const fault = fc.constantFrom('none', 'none', 'none', 'silent', 'late', 'request', 'reply', 'burst', 'glitch');
  const turn = fc.record({
    unit: fc.integer({ min: 1, max: 2 }),
    address: fc.constantFrom(0, 2, 0x200, 0x400),
    count: fc.integer({ min: 1, max: 2 }),
    fault,
    noise: fc.uint8Array({ minLength: 1, maxLength: 300 }),
    piece: fc.integer({ min: 1, max: 12 }),
  });
  const held = (unit, address) => unit * 10_000 + address;
  const points = [0, 1, 2, 3, 0x200, 0x400].map((address) => holding(String(address), address));
  fc.assert(
    fc.property(fc.array(turn, { minLength: 10, maxLength: 40 }), (turns) => {
      const line = tapped(unitWith('1', 1, ...points), unitWith('2', 2, ...points));
      let late = [];
      for (const { unit, address, count, fault, noise, piece } of turns) {
        const pieces = (all) =>
          Array.from({ length: Math.ceil(all.length / piece) }, (_, at) => all.slice(at * piece, (at + 1) * piece));
        const spoil = (all) => all.with(noise[0] % all.length, all[noise[0] % all.length] ^ (noise.at(-1) | 1));
        const asked = read(unit, address, count);
        const answer = reply(unit, ...[held(unit, address), held(unit, address + 1)].slice(0, count));
        if (fault === 'burst') line.play(...pieces(noise));
        line.play(...pieces(fault === 'request' ? spoil(asked) : asked), 10, ...late, 10);
        late = fault === 'late' ? [answer] : [];
        if (fault === 'glitch') line.play('00');
        if (fault === 'silent' || fault === 'late') line.play(300);
        else line.play(...pieces(fault === 'reply' ? spoil(answer) : answer), 20);
      }
      line.play(11_000, read(1, 0, 2), 20, reply(1, 10_000, 10_001), 500);
      for (const [address, { value }] of line.readings)
        if (value !== undefined) expect([address, value]).toEqual([address, held(...address.split('/').map(Number))]);
      expect(line.readings.slice(-2)).toContainEqual(['1/1', { value: 10_001 }]);
    }),
    { seed: 7, numRuns: 150 },
  );
});

test('after noise on a busy line, the very next exchange is heard', () => {
  fc.assert(
    fc.property(fc.uint8Array({ minLength: 3, maxLength: 40 }), (noise) => {
      const line = tapped(unitWith('m', 1));
      line.play(noise);
      for (let turn = 0; turn < 30; turn++) line.play(read(1, 0, 1), 5, reply(1, turn), 5);
      expect(line.report().units.find(({ unit }) => unit === 1).replies).toBe(30);
    }),
    { seed: 3 },
  );
});

test('what it keeps is bounded', () => {
  const line = tapped(unitWith('m', 1));
  for (let address = 0; address < MOST_FRAMES + 500; address++) line.play(read(1, address, 1), 2, reply(1, 0), 2);
  const { frames, passing, units } = line.report({ frames: Infinity });
  expect([units[0].replies, frames.length, passing.length]).toEqual([MOST_FRAMES + 500, MOST_FRAMES, 2000]);
});

test('a value needs all its registers in one reply, and its power of ten in that reply or on both sides of it', () => {
  const points = [holding('w', 0, { scaleFrom: 'sf' }), holding('sf', 50, { type: 'int16' })];
  const line = tapped(unitWith('m', 1, ...points, holding('float', 0, { type: 'float32' })));
  const turn = (address, word) => line.play(read(1, address, 1), 20, reply(1, word), 400);
  const values = () => line.readings.flatMap(([address, { value }]) => (address === 'm/sf' ? [] : (value ?? [])));
  turn(50, 0xfffe);
  turn(0, 3100);
  turn(1, 0);
  turn(50, 0xffff);
  expect(values()).toEqual([]);
  turn(0, 3100);
  turn(50, 0xffff);
  expect(values()).toEqual(['3100e-1']);
});

test("on the link, it feeds the project's points, sends nothing, and lets no value outlive the master's reads", async () => {
  const point = holding('p', 0, { writable: true });
  const elsewhere = { ...unitWith('far', 2, point), bus: 'annex' };
  const bench = await startBench({
    families: [modbus],
    controllers: [unitWith('a', 1, point), unitWith('b', 2, point), elsewhere],
  });
  const { link, port, finish, samples } = bench;
  const poll = (unit, word) => {
    port.deliver(read(unit, 0, 1));
    port.deliver(reply(unit, word), 20);
    return bench.wait(500);
  };
  await finish(link.watchBus('a', 'a'));
  link.watch(['a/p', 'b/p', 'far/p']);
  await poll(1, 11);
  await poll(2, 22);
  expect(samples).toMatchObject({
    'a/p': { value: 11 },
    'b/p': { value: 22, quality: 'good' },
    'far/p': { quality: 'bad' },
  });
  expect(bench.unit('a')).toMatchObject({ status: 'watching', watching: ['a', 'b'] });

  bench.load([unitWith('a', 1, point, holding('added', 0)), unitWith('b', 2, point), elsewhere]);
  link.watch(['a/p', 'b/p', 'a/added']);
  await bench.wait(200);
  expect(samples['a/added']).toMatchObject({ value: 11, quality: 'good' });

  await expect(link.unlock('a')).rejects.toThrow('only watches');
  await expect(link.send('a/p', 1)).rejects.toThrow('only watches');
  await expect(finish(link.connect('b', 'a'))).rejects.toThrow('in use');
  port.deliver(bytes('01 06 00 00 00 2A 08 15'));
  await bench.wait(6000);
  expect(samples['a/p']).toMatchObject({ value: 11, quality: 'stale' });

  await poll(2, 23);
  port.unplug();
  await bench.wait(100);
  expect(samples['b/p']).toMatchObject({ value: 23, quality: 'stale' });
  port.plug();
  await bench.wait(1000);
  await poll(2, 24);
  expect(samples['b/p']).toMatchObject({ value: 24, quality: 'good' });
  expect([port.sent, port.signalsDropped]).toEqual([[], true]);
});

test('a point that is named as a password is shown nowhere, in a read, a write or a spoilt frame', () => {
  const line = tapped(unitWith('m', 1, holding('kw', 0), holding('Setup password', 1)));
  line.play(read(1, 0, 2), 20, reply(1, 7, 4321), 500, frame(1, 6, 0, 1, 0x10, 0xe1), 20);
  line.play(frame(1, 6, 0, 1, 0x10, 0xe1), 500, reply(1, 7, 4321).subarray(1), 500);
  line.play(read(2, 1, 1), 20, reply(2, 99), 500);
  expect(JSON.stringify([line.report(), line.readings])).not.toMatch(/\b4321\b|10 E1/);
  expect(line.readings).toContainEqual(['m/kw', { value: 7 }]);
  expect(lines(line)).toEqual([
    'Not shown: it may hold a password → Answered',
    'Not shown: it may hold a password → Answered',
    'Noise: 8 bytes → ',
    'Read holding register 1 → 99',
  ]);
});
