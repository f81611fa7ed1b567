import { expect, test, vi } from 'vitest';
import { startBench } from '../../../link/testing/bench';
import { modbus } from '../../modbus/family';
import { ionet } from '../family';
import { ROUND, status } from '../testing/frames';
import { station } from '../testing/sources';

const METER = { id: 'meter', model: 'Modbus', points: [{ name: 'kw', table: 'holding', address: 0 }] };
const start = (more = {}) => startBench({ families: [ionet, modbus], controllers: [station(4), METER], ...more });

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
  await bench.link.command('c4', { inputCodes: ['O', 'N', 'A', 'S'] });
  expect(await after(...status(4, 2), ...status(5, 3), ...status(4, 3).with(15, 0))).toMatchObject({
    value: 'A',
    quality: 'good',
  });
  await bench.wait(25_000);
  expect([bench.samples['c4/I1'].quality, bench.samples['c4/O1'].value]).toEqual(['stale', undefined]);
});
