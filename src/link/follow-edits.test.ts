import { expect, test } from 'vitest';
import { TEST_PROJECT } from './testing/bench';
import { download, IN_PROJECT, meter, meterBench, prepare, send, simulated, writesOn } from './testing/meter';

const UID = { uid: 'm1' };
const withPoint = (name: string, changed: object) => ({
  ...meter(IN_PROJECT, UID),
  points: meter(IN_PROJECT).points.map((point) => (point.name === name ? { ...point, ...changed } : point)),
});
const past = (bench, address) => [...new Set(bench.link.history([address])[0].values)];

/** Online and unlocked, with a past of 12.5 and then 3 kW. */
async function charted() {
  const bench = await meterBench({ project: meter(IN_PROJECT, UID) });
  await bench.read('meter/kw');
  await bench.unlock();
  bench.device.write('kw', 3);
  await bench.until(() => bench.samples['meter/kw'].value === 3);
  return bench;
}

test('a connection, its lock, its values and their past follow a renamed controller and project', async () => {
  const bench = await charted();
  bench.load([meter(IN_PROJECT, { ...UID, id: 'main' })], { ...TEST_PROJECT, name: 'Renamed' });
  expect([Object.keys(bench.link.state().units), past(bench, 'main/kw'), past(bench, 'meter/kw')]).toEqual([
    ['main'],
    [12.5, 3],
    [],
  ]);
  expect(await bench.finish(bench.link.send('main/delay', 7))).toMatchObject({
    outcome: 'confirmed',
    owner: { project: 'Renamed', controller: 'main', uids: { project: 'test', controller: 'm1' } },
  });
});

test('two controllers that exchange their ids keep their own units', async () => {
  const [near, far] = [meter({}, UID), meter({}, { id: 'far', uid: 'm2', link: { unit: 2 } })];
  const bench = await charted();
  bench.load([near, far]);
  await bench.online('far');
  bench.load([
    { ...near, id: 'far' },
    { ...far, id: 'meter' },
  ]);
  expect([bench.unit('far').address, bench.unit('meter').address, past(bench, 'far/kw')]).toEqual([1, 2, [12.5, 3]]);
});

test.each([
  ['renamed', { name: 'power1' }, 'meter/power1', [12.5, 3]],
  ['described', { description: 'Total' }, 'meter/kw', [12.5, 3]],
  ['moved to another register', { address: 50 }, 'meter/kw', []],
  ['given another type', { type: 'uint32' }, 'meter/kw', []],
])('a point that is %s has the past of its own register', async (_, changed, address, expected) => {
  const bench = await charted();
  bench.load([withPoint('kw', changed)]);
  expect(past(bench, address)).toEqual(expected);
});

test('a description that is edited does not spoil a comparison', async () => {
  const bench = await charted();
  const upload = await bench.finish(bench.link.upload('meter'));
  const before = bench.link.compare('meter', upload);
  bench.load([withPoint('low', { description: 'The lower limit' })]);
  expect(bench.link.compare('meter', upload)).toEqual(before);
});

test('another project with the same names has none of the connection, the values or the traffic', async () => {
  const bench = await charted();
  bench.load([meter(IN_PROJECT, UID)], { ...TEST_PROJECT, uid: 'another' });
  await bench.wait(1000);
  expect([bench.link.state().units, bench.samples['meter/kw'].value, past(bench, 'meter/kw')]).toEqual([
    {},
    undefined,
    [],
  ]);
  expect(bench.link.traffic().counts.sent).toBe(0);
});

test('a write that was cut off follows its controller, and is not offered to its namesake', async () => {
  const bench = await charted();
  await prepare(bench);
  const running = bench.link.download('meter');
  await bench.until(() => writesOn(bench).length === 1);
  bench.port.unplug();
  await bench.finish(running);

  const other = await meterBench({ store: bench.store, device: simulated(meter({ serial: 9 })) });
  other.load([meter({ delay: 1 }, UID)], { ...TEST_PROJECT, uid: 'another' });
  await other.online('meter');
  await other.unlock();
  await expect(prepare(other, { from: 'resume' })).rejects.toThrow('No write to this unit was cut off');
  await prepare(other);
  await download(other);
  expect([other.held(), other.notices().length]).toEqual([{ low: 0, high: 0, delay: 1 }, 1]);

  const same = await meterBench({ store: bench.store, device: bench.device });
  same.load([meter({}, { ...UID, id: 'main' })]);
  await same.online('main');
  expect((await same.finish(same.link.prepareDownload('main', { from: 'resume' }))).changes).toHaveLength(3);
});

test('storage that never answers is said, and nothing is written', async () => {
  const bench = await charted();
  bench.store.put = () => new Promise(() => undefined);
  await expect(send(bench, 'delay', 7)).rejects.toThrow('storage does not answer');
  expect(writesOn(bench)).toEqual([]);
});

test('a link that has disconnected leaves no timer, so that a script can end', async () => {
  const bench = await charted();
  await bench.finish(bench.link.disconnect('meter'));
  await bench.wait(100);
  expect(bench.clock.pending).toBe(0);
});
