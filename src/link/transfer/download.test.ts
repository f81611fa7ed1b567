import { describe, expect, test } from 'vitest';
import { MINUTE } from '../../core/time';
import { modbus } from '../../devices/modbus/family';
import { modbusWire } from '../../devices/modbus/protocol/wire';
import { bytes } from '../testing/memory-port';
import {
  BEFORE,
  download,
  holding,
  IN_PROJECT,
  meter,
  meterBench,
  prepare,
  replug,
  send,
  simulated,
  writesOn,
} from '../testing/meter';

/** Pulls the adapter as this write, counted from 1, reaches the unit. */
function cutAtWrite(bench, number) {
  bench.port.device = (request) => {
    const reply = bench.device.answer(request);
    if (!modbusWire.isRead(request) && writesOn(bench).length === number) bench.port.unplug();
    return reply;
  };
}

describe('only settings are compared and written', () => {
  test('readings and commands are left out of the upload, the comparison and the download', async () => {
    const bench = await meterBench({ project: meter({ ...IN_PROJECT, kw: 1, serial: 2, reset: 1 }) });
    const upload = await bench.finish(bench.link.upload('meter'));
    expect(upload.settings).toEqual(BEFORE);
    expect(bench.link.compare('meter', upload)).toEqual([
      { point: 'low', name: 'low', unit: '207.0 V', wanted: '200.0 V' },
      { point: 'high', name: 'high', unit: '253.0 V', wanted: '260.0 V' },
      { point: 'delay', name: 'delay', unit: '5 s', wanted: '9 s' },
    ]);
    await bench.unlock();
    await prepare(bench);
    expect((await download(bench)).written.map(({ name, outcome }) => `${name} ${outcome}`)).toEqual([
      'low confirmed',
      'high confirmed',
      'delay confirmed',
    ]);
    expect(writesOn(bench)).toHaveLength(3);
  });

  test("what was read is not shown as the unit's for a point that has since been moved or added", async () => {
    const bench = await meterBench();
    const upload = await bench.finish(bench.link.upload('meter'));
    const points = meter(BEFORE).points.map((point) => (point.name === 'low' ? { ...point, address: 20 } : point));
    bench.load([meter({}, { points: [...points, holding('added', 30, { writable: true })] })]);
    expect(bench.link.compare('meter', upload)).toEqual([
      { point: 'low', name: 'low', wanted: '207.0 V', problem: 'Edited since: compare again' },
      { point: 'added', name: 'added', problem: 'Edited since: compare again' },
    ]);
  });

  test('a command that someone adds to a backup is not replayed', async () => {
    const bench = await meterBench();
    await bench.finish(bench.link.backUp('meter'));
    const backup = JSON.parse(bench.backups[0].text);
    const text = JSON.stringify({ ...backup, settings: { ...backup.settings, reset: 1, delay: 8 } });
    expect((await prepare(bench, { from: 'backup', text })).changes.map(({ point }) => point)).toEqual(['delay']);
  });

  test('chosen rows are written, and no others; nor is a setting that the project has no value for', async () => {
    const bench = await meterBench({ project: meter({ low: 1, high: 2 }) });
    await bench.unlock();
    await prepare(bench, { from: 'project', only: ['high'] });
    await download(bench);
    expect(bench.held()).toEqual({ ...BEFORE, high: 2 });
    await prepare(bench);
    await download(bench);
    expect(bench.held()).toEqual({ ...BEFORE, low: 1, high: 2 });
  });
});

describe('what could not be read is unknown', () => {
  async function deafAt100() {
    const bench = await meterBench({ project: meter() });
    bench.port.device = (request) => (request[3] === 100 ? undefined : bench.device.answer(request));
    return bench;
  }

  test('an incomplete upload says so, holds no default, and resumes with only what it lacks', async () => {
    const bench = await deafAt100();
    const partial = await bench.finish(bench.link.upload('meter'));
    expect(partial.unknown).toEqual({ delay: 'No reply: check the unit’s power, address, line settings and wiring' });
    expect(modbus.setting(partial.controller, 'delay')).toBeUndefined();
    bench.port.device = (request) => bench.device.answer(request);
    const before = bench.port.sent.length;
    expect(await bench.finish(bench.link.upload('meter', true))).toMatchObject({ settings: BEFORE, unknown: {} });
    expect(bench.port.sent.slice(before).map((sent) => sent.bytes[3])).not.toContain(10);
  });

  test('it is never written, and is no backup', async () => {
    const bench = await deafAt100();
    bench.load([meter(IN_PROJECT)]);
    await bench.unlock();
    await expect(send(bench, 'delay', 1)).rejects.toThrow('could not be read');
    await expect(bench.finish(bench.link.backUp('meter'))).rejects.toThrow('incomplete');
    expect((await prepare(bench)).refusals).toContain(
      'delay: No reply: check the unit’s power, address, line settings and wiring',
    );
    await expect(download(bench)).rejects.toThrow('incomplete');
    expect([writesOn(bench), bench.backups]).toEqual([[], []]);
  });

  test('an upload that is cut off keeps what it has read', async () => {
    const bench = await meterBench();
    bench.port.device = (request) => (request[3] === 100 ? bench.port.unplug() : bench.device.answer(request));
    expect(await bench.finish(bench.link.upload('meter'))).toMatchObject({
      settings: { low: 2070 },
      unknown: { delay: 'The adapter was unplugged' },
    });
  });
});

describe('a download starts only after a complete backup', () => {
  test('the backup is a dated file with the identity, saved before the first write', async () => {
    const bench = await meterBench();
    await bench.unlock();
    await expect(download(bench)).rejects.toThrow('complete backup');
    await prepare(bench);
    expect(bench.backups[0].name).toBe('meter-2026-03-02T090001.fieldbench-backup.json');
    expect(JSON.parse(bench.backups[0].text)).toMatchObject({
      taken: '2026-03-02T09:00:01',
      identity: { model: 'Modbus', address: 1, description: 'serial 4711' },
      settings: BEFORE,
    });
    expect(await bench.link.backups()).toMatchObject(bench.backups);
  });

  test('a backup that cannot be saved allows no download', async () => {
    const bench = await meterBench();
    bench.link.onBackup(() => Promise.reject(new Error('The disk is full')));
    await bench.unlock();
    await expect(prepare(bench)).rejects.toThrow('disk is full');
    await expect(download(bench)).rejects.toThrow('complete backup');
  });

  test.each([
    ['a replug', replug],
    ['another write', (bench) => send(bench, 'delay', 6)],
    ['half an hour', (bench) => bench.wait(31 * MINUTE)],
  ])('the backup no longer counts after %s', async (_, meanwhile) => {
    const bench = await meterBench();
    await bench.unlock();
    await prepare(bench);
    await meanwhile(bench);
    await bench.unlock();
    await expect(download(bench)).rejects.toThrow('back it up again');
  });

  test.each(['a replug', 'a silence'])(
    'another unit after %s shows no values, and takes no write, until the user accepts it',
    async (cut) => {
      const bench = await meterBench();
      await bench.read('meter/kw');
      await bench.unlock();
      const other = simulated(meter({ serial: 1, kw: 99 }));
      bench.port.device = undefined;
      if (cut === 'a replug') bench.port.unplug();
      await bench.wait(10_000);
      bench.port.device = (request) => other.answer(request);
      bench.port.plug();
      await bench.wait(10_000);
      expect(bench.unit('meter')).toMatchObject({
        status: 'different',
        unlocked: false,
        found: { description: 'serial 1' },
      });
      expect(bench.samples['meter/kw'].value).toBeUndefined();
      await expect(bench.unlock()).rejects.toThrow('A different device');
      bench.link.proceed('meter');
      await bench.until(() => bench.samples['meter/kw'].value === 99);
    },
  );

  test('a unit that is swapped between the preview and the write is not written to', async () => {
    const bench = await meterBench();
    await bench.unlock();
    await prepare(bench);
    bench.device.write('serial', 1);
    await expect(download(bench)).rejects.toThrow('A different device');
    expect(writesOn(bench)).toEqual([]);
  });

  test('a backup loads into a spare, and is refused for another model or layout', async () => {
    const old = await meterBench();
    await old.finish(old.link.backUp('meter'));
    const { text } = old.backups[0];
    const spare = await meterBench({ device: simulated(meter({ serial: 9 })) });
    await spare.unlock();
    expect((await prepare(spare, { from: 'backup', text })).warnings[0]).toMatch(/serial 4711.*serial 9/);
    await download(spare);
    expect(spare.held()).toEqual(BEFORE);

    await expect(prepare(spare, { from: 'backup', text: text.replaceAll('"Modbus"', '"AC-20"') })).rejects.toThrow(
      'another model',
    );
    spare.load([meter({}, { points: [holding('low', 20, { writable: true })] })]);
    expect((await prepare(spare, { from: 'backup', text })).refusals).toEqual([
      'The backup has another layout than the project: low was at 40011 (holding 10), uint16, and the project has low at 40021 (holding 20), uint16',
    ]);
  });

  test.each([
    ['{"format":', 'damaged'],
    ['[]', 'cannot be used'],
    ['{"format":"fieldbench","version":1}', 'not a backup'],
    ['{"format":"fieldbench-backup","version":2}', 'newer'],
  ])('the backup %s is refused', async (text, reason) => {
    await expect(prepare(await meterBench(), { from: 'backup', text })).rejects.toThrow(reason);
  });
});

describe('a download that cannot be sent whole is refused before the first byte', () => {
  test('every reason is listed', async () => {
    const driver = () => ({
      ...modbus.protocol.driver(),
      refusal: (_, { point }) => (point === 'delay' ? 'no code is known' : undefined),
      review: () => ({ refusals: ['A program is running'] }),
    });
    const bench = await meterBench({ project: meter({ ...IN_PROJECT, high: 3001 }), protocol: { driver } });
    await bench.unlock();
    expect((await prepare(bench)).refusals).toEqual([
      'high: 300.1 V is past the limit of 300.0 V',
      'delay: no code is known',
      'A program is running',
    ]);
    await expect(download(bench)).rejects.toThrow('no code is known');
    expect(writesOn(bench)).toEqual([]);
  });

  test('so is a value for a point that the unit lacks', async () => {
    const bench = await meterBench();
    bench.port.device = (request) =>
      request[3] + request[5] > 100 ? bytes('01 83 02 C0 F1') : bench.device.answer(request);
    expect((await prepare(bench)).refusals).toEqual(['delay: The unit has no such point']);
    bench.load([meter({ low: 1 })]);
    expect((await prepare(bench)).refusals).toEqual([]);
  });
});

describe('a download that is cut off', () => {
  async function cutOff() {
    const bench = await meterBench();
    await bench.unlock();
    await prepare(bench);
    cutAtWrite(bench, 2);
    const report = await download(bench);
    const reloaded = await meterBench({ project: meter({ low: 1 }), store: bench.store, device: bench.device });
    await reloaded.unlock();
    return { report, reloaded };
  }

  test('says exactly what was written, also after a reload, and allows no new download meanwhile', async () => {
    const { report, reloaded } = await cutOff();
    expect(report).toMatchObject({
      problem: 'The adapter was unplugged',
      written: [
        { name: 'low', outcome: 'confirmed' },
        { name: 'high', outcome: 'unknown' },
      ],
      notWritten: [{ point: 'delay' }],
    });
    expect(await reloaded.link.reportOfCut(reloaded.notices()[0].id)).toEqual(report);
    await expect(prepare(reloaded)).rejects.toThrow('cut off');
  });

  test.each([
    ['resume', IN_PROJECT],
    ['restore', BEFORE],
  ])('is fixed by %s, through a second cut and whatever the project now holds', async (from, expected) => {
    const { reloaded } = await cutOff();
    await prepare(reloaded, { from: 'resume' });
    cutAtWrite(reloaded, 1);
    await download(reloaded);
    await replug(reloaded);
    await reloaded.unlock();
    await prepare(reloaded, { from });
    expect((await download(reloaded)).problem).toBeUndefined();
    expect([reloaded.held(), reloaded.notices()]).toEqual([expected, []]);
  });

  test('Cancel stops it between two settings', async () => {
    const bench = await meterBench();
    await bench.unlock();
    await prepare(bench);
    const running = bench.link.download('meter');
    await bench.until(() => writesOn(bench).length === 1);
    await bench.finish(bench.link.cancel('meter'));
    expect(await running).toMatchObject({
      problem: 'Cancelled',
      written: [{ outcome: 'confirmed' }],
      notWritten: [{}, {}],
    });
  });
});
