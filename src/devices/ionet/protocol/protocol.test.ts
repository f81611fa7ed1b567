import { expect, test, vi } from 'vitest';
import { startBench } from '../../../link/testing/bench';
import { modbus } from '../../modbus/family';
import { ionet } from '../family';
import { ROUND, status } from '../testing/frames';
import { station } from '../testing/sources';

const METER = { id: 'meter', model: 'Modbus', points: [{ name: 'kw', table: 'holding', address: 0 }] };
const start = (more = {}) => startBench({ families: [ionet, modbus], controllers: [station(4), METER], ...more });
const named = (address) => ({ ...station(address), inputCodes: ['O', 'N', 'A', 'S'] });

async function hear(bench, ...bytes) {
  bench.port.deliver(Uint8Array.from([...ROUND, ...bytes]));
  await bench.wait(500);
}

test('going online drops RTS and DTR, sends nothing, and cannot be unlocked', async () => {
  const bench = await start();
  const dropped = vi.spyOn(bench.port, 'dropSignals');
  await bench.online('c4');
  await expect(bench.link.unlock('c4')).rejects.toThrow(/only ever listened to/);
  await bench.wait(60_000);
  expect([dropped.mock.calls.length, bench.port.sent]).toEqual([1, []]);
});

test('the port stays listen-only for every family, across a reload, until the mark is cleared', async () => {
  const first = await start();
  await first.online('c4');
  const bench = await start({ store: first.store });
  await expect(bench.online('meter')).rejects.toThrow(/marked listen-only/);
  expect(bench.port.sent).toEqual([]);
  await bench.link.markListenOnly('a', false);
  await bench.online('meter');
  await bench.read('meter/kw');
  expect(bench.port.sent).not.toEqual([]);
});

test('an input has a value only while the CRC is found, the codes are named, and its controller is heard', async () => {
  const bench = await start();
  await bench.online('c4');
  await bench.read('c4/I1', 'c4/O1');
  const after = async (...bytes) => {
    bench.port.deliver(Uint8Array.from(bytes));
    await bench.wait(500);
    return bench.samples['c4/I1'];
  };
  expect(await after(...status(4, 2))).toMatchObject({ quality: 'bad', problem: expect.stringMatching(/CRC/) });
  expect(await after(...ROUND, ...status(4, 2))).toMatchObject({
    quality: 'bad',
    problem: expect.stringMatching(/Name/),
  });
  bench.load([named(4), METER]);
  expect(await after(...status(4, 2), ...status(5, 3), ...status(4, 3).with(15, 0))).toMatchObject({
    value: 'A',
    quality: 'good',
  });
  await bench.wait(25_000);
  expect([bench.samples['c4/I1'].quality, bench.samples['c4/O1'].value]).toEqual(['stale', undefined]);
});

test('an edit of the address or of the codes changes what the inputs are read from', async () => {
  const bench = await start({ controllers: [named(4)] });
  await bench.online('c4');
  await bench.read('c4/I1');
  const after = async (controller) => {
    bench.load([{ ...controller, id: 'c4' }]);
    await bench.wait(500);
    const { quality } = bench.samples['c4/I1'];
    await hear(bench, ...status(4, 2), ...status(5, 3));
    return [quality === 'good', bench.samples['c4/I1'].quality === 'good' && bench.samples['c4/I1'].value];
  };
  expect(await after(named(4))).toEqual([false, 'A']);
  expect(await after({ ...named(4), name: 'Stair' })).toEqual([true, 'A']);
  expect(await after(named(5))).toEqual([false, 'S']);
  expect(await after(station(5))).toEqual([false, false]);
});

test('the controllers of a network share the port, through a replug, until the last one leaves', async () => {
  const bench = await start({ controllers: [named(4), named(5), { ...named(6), baud: 9600 }] });
  await bench.online('c4');
  await bench.online('c5');
  await expect(bench.online('c6')).rejects.toThrow('is open at 2400 8N1, and this unit needs 9600 8N1');
  await bench.read('c4/I1', 'c5/I1');
  const inputs = () => ['c4/I1', 'c5/I1'].map((at) => bench.samples[at].quality === 'good' && bench.samples[at].value);
  await hear(bench, ...status(4, 2), ...status(5, 3), ...status(5, 0).with(15, 0));
  expect(inputs()).toEqual(['A', 'S']);
  expect(bench.link.traffic().entries.filter(({ fault }) => fault)).toHaveLength(1);

  bench.port.unplug();
  await bench.wait(500);
  expect(inputs()).toEqual([false, false]);
  bench.port.plug();
  await bench.wait(5000);
  await bench.finish(bench.link.disconnect('c4'));
  await hear(bench, ...status(4, 1), ...status(5, 1));
  expect(inputs()).toEqual([false, 'N']);

  await bench.finish(bench.link.disconnect('c5'));
  await bench.online('c6');
  expect(bench.port.sent).toEqual([]);
});
