import 'fake-indexeddb/auto';
import { expect, test, vi } from 'vitest';
import { modbus } from '../../devices/modbus/family';
import { startBench } from '../testing/bench';
import { holding, simulated } from '../testing/meter';
import { idbEventStore } from './event-store';

const points = [
  { name: 'call', table: 'discrete', address: 0 },
  { name: 'fan', table: 'discrete', address: 100 },
  { name: 'fan alarm', table: 'discrete', address: 200 },
  holding('speed', 0, { writable: true, units: '%', value: 10 }),
];
const unit = { id: 'u', uid: 'one', model: 'Modbus', points };
const watching = {
  limits: { 'u/speed': { high: 80 } },
  rules: [{ name: 'runs', when: { 'u/call': true }, expect: { 'u/fan': true }, within: '20s' }],
};

async function open(uid, { controller = unit, eventStore = undefined } = {}) {
  const device = simulated(unit);
  const bench = await startBench({ families: [modbus], controllers: [], device: device.answer, eventStore });
  bench.link.load({ name: 'Test', uid }, [structuredClone(controller)], watching);
  const lines = async (query = {}) =>
    (await bench.link.events(query)).events
      .reverse()
      .map(({ controller, name, text }) => `${controller} ${name}: ${text}`);
  return Object.assign(bench, { device, lines });
}

test('with nothing on screen, it tells of changes, alarms, limits, rules, writes and silence', async () => {
  const bench = await open('a');
  await bench.online('u');
  await bench.wait(10_000);
  bench.device.write('call', 1);
  await bench.wait(60_000);
  bench.device.write('fan alarm', 1);
  await bench.wait(10_000);
  await bench.finish(bench.link.unlock('u'));
  await bench.finish(bench.link.send('u/speed', 90));
  await bench.wait(10_000);
  bench.port.device = () => undefined;
  await bench.wait(60_000);
  await bench.finish(bench.link.disconnect('u'));
  await bench.wait(100);
  expect((await bench.lines()).filter((line) => !line.includes('limit'))).toEqual([
    'u : Online',
    'u call: On',
    'u fan: Off, which breaks the rule “runs”',
    'u fan alarm: On',
    'u speed: Sent 90 % (was 10 %), read back',
    'u : The unit does not answer',
    'u : Disconnected',
  ]);
  expect(await bench.lines({ kinds: ['limit'] })).toEqual(['u speed: 90 %, above the high limit of 80 %']);
});

test('a rule is not judged on the stale values of a unit that fell silent', async () => {
  const bench = await open('b');
  bench.device.write('call', 1);
  await bench.online('u');
  await bench.wait(12_000);
  bench.port.device = () => undefined;
  await bench.wait(120_000);
  expect(await bench.link.events({ kinds: ['rule'] })).toMatchObject({ events: [], unjudged: ['runs'] });
});

test('a night in which the computer slept is listed, and a change in it is not dated as if it had been seen', async () => {
  const bench = await open('e');
  await bench.online('u');
  await bench.wait(120_000);
  const localTime = bench.clock.localTime.bind(bench.clock);
  bench.clock.localTime = () => localTime() + 8 * 3_600_000;
  bench.device.write('fan alarm', 1);
  await bench.wait(10_000);
  expect(await bench.lines()).toEqual([
    'u : Online',
    expect.stringMatching(/^u : Not read since .*, so events may be missing/),
    'u fan alarm: On (it changed during a gap)',
  ]);
});

test('events outlast a reload and a rename, stay with their project, and can be cleared', async () => {
  const eventStore = idbEventStore();
  const night = await open('c', { eventStore });
  night.device.write('fan alarm', 1);
  await night.online('u');
  await night.wait(10_000);
  await vi.waitFor(async () => expect(await eventStore.all('c')).toHaveLength(2));

  const morning = await open('c', { eventStore: idbEventStore(), controller: { ...unit, id: 'v' } });
  expect((await morning.lines()).sort()).toEqual(['v : Online', 'v fan alarm: On (at the first reading)']);
  expect(await (await open('d', { eventStore })).lines()).toEqual([]);
  morning.link.clearEvents();
  expect([await morning.lines(), await eventStore.all('c')]).toEqual([[], []]);
});
