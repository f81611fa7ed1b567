// The files in fixtures/ were made by the page of release 0.1.0 (commit d7b81b0), and are never edited.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { online } from '../devices/ascon/testing/units';
import { onlineTo } from '../devices/asi/testing/online';
import { families } from '../devices/families';
import { projectUid, setId } from '../project/identity';
import { memoryStore } from './records/memory-store';
import { startBench } from './testing/bench';
import { simulated } from './testing/meter';

const fixture = (name: string) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8');
const project = JSON.parse(fixture('plant-room.fieldbench.json'));
const records = JSON.parse(fixture('stored-records-1.json'));
const [meter] = project.controllers;
const PLANT_ROOM = { name: project.name, uid: projectUid(project) };

/** The browser's storage as it was left, and a meter that holds these values. */
async function reopened(values: object, store = memoryStore()) {
  for (const [kind, stored] of Object.entries(records)) for (const record of stored) await store.put(kind, record);
  const device = simulated({
    ...meter,
    points: meter.points.map((point) => ({ ...point, value: values[point.name] })),
  });
  const bench = await startBench({ families, controllers: [], device: device.answer, store });
  bench.load(project.controllers, PLANT_ROOM);
  const held = () => ['low', 'high', 'gain'].map((name) => device.probe(name)());
  async function write(id: string, source: object) {
    await bench.online(id);
    await bench.finish(bench.link.unlock(id));
    const { warnings } = await bench.finish(bench.link.prepareDownload(id, source));
    await bench.finish(bench.link.download(id));
    return warnings;
  }
  return Object.assign(bench, { held, write });
}
const AS_CUT_OFF = { serial: 4711, low: 2000, high: 2530, gain: 1 };

test('every banner, backup and logged write is still there, and damaged records are passed over', async () => {
  const store = memoryStore();
  for (const kind of Object.keys(records)) await store.put(kind, { id: '0', kind: 'download', owner: null });
  const { link, notices } = await reopened({}, store);
  expect(notices().map(({ kind }) => kind)).toEqual(['download', 'override', 'procedure', 'reminder']);
  expect([notices(), await link.backups(), await link.writes()]).toEqual([
    records.notices,
    records.backups,
    records.writes,
  ]);
  expect((await link.reportOfCut(notices()[0].id)).notWritten).toMatchObject([{ name: 'gain' }]);
});

test.each([
  ['resume', [2000, 2600, 1.5]],
  ['restore', [2070, 2530, 1]],
])('the write that was cut off is found after a rename, says whose it is, and can %s', async (from, expected) => {
  const bench = await reopened(AS_CUT_OFF);
  const renamed = structuredClone(meter);
  setId(renamed, 'main');
  bench.load([renamed], { ...PLANT_ROOM, name: 'Boiler house' });
  expect(await bench.write('main', { from })).toEqual([expect.stringMatching('meter of “Plant room”')]);
  expect([bench.held(), bench.notices().length]).toEqual([expected, 3]);
});

test('the procedure that was cut off still holds its unit', async () => {
  const bench = await reopened({});
  await bench.online('oven');
  expect(bench.unit('oven').status).toBe('unfinished');
});

test('a new project with the same names is offered none of it', async () => {
  const bench = await reopened({ serial: 9 });
  bench.load([{ ...meter, uid: '0123' }], { name: project.name, uid: '4567' });
  await expect(bench.write('meter', { from: 'resume' })).rejects.toThrow('No write to this unit was cut off');
});

test('a Modbus backup loads into a spare, though a point has been added since', async () => {
  const bench = await reopened({ serial: 9 });
  const points = [...meter.points, { name: 'added', table: 'holding', address: 50, writable: true }];
  bench.load([{ ...meter, points }], { name: 'Spares', uid: 'spares' });
  await bench.write('meter', { from: 'backup', text: fixture('meter.fieldbench-backup.json') });
  expect(bench.held()).toEqual([2070, 2530, 1]);
});

test('an ASCON backup loads into a spare', async () => {
  const { bench, unit, unlock } = await online();
  await unlock();
  await bench.finish(
    bench.link.prepareDownload('ac', { from: 'backup', text: fixture('oven.fieldbench-backup.json') }),
  );
  expect([(await bench.finish(bench.link.download('ac'))).problem, unit.read('R275')]).toEqual([undefined, 90]);
});

test('an ASI backup loads into a spare', async () => {
  const spare = { id: 'ahu', model: 'ASIC/2-7040', objects: { SYS: { 0: { systemBusAddress: 32_101 } } } };
  const bench = await onlineTo(spare, project.controllers[2], { real: false });
  await bench.unlock();
  const text = fixture('ahu.fieldbench-backup.json');
  const { refusals } = await bench.finish(bench.link.prepareDownload('ahu', { from: 'backup', text }));
  expect([refusals, (await bench.download()).problem, bench.held('INP-00.storedName')]).toEqual([
    [],
    undefined,
    'Supply air',
  ]);
});
