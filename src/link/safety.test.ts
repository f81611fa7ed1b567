// The rules for real equipment that hold for every family, as docs/reference/real-equipment.md lists them. Rules 3 to 6
// are in download.test.ts.
import { describe, expect, test } from 'vitest';
import { formatBytes } from '../core/bytes';
import { MINUTE } from '../core/time';
import { ascon } from '../devices/ascon/family';
import { modbus } from '../devices/modbus/family';
import { writeValues } from '../devices/modbus/protocol/master';
import { modbusWire } from '../devices/modbus/protocol/wire';
import { frame } from '../devices/modbus/testing/frames';
import { startBench } from './testing/bench';
import { bytes } from './testing/memory-port';
import {
  download,
  IN_PROJECT,
  IN_UNIT,
  meter,
  meterBench,
  prepare,
  replug,
  send,
  simulated,
  writesOn,
} from './testing/meter';

const run = (bench, name, input?) => bench.finish(bench.link.runProcedure('meter', name, input));

describe('going online only reads', () => {
  test('polling, uploading, backing up and previewing send nothing but reads', async () => {
    const bench = await meterBench();
    await bench.read('meter/kw', 'meter/low', 'meter/reset');
    await bench.finish(bench.link.backUp('meter'));
    await prepare(bench);
    await expect(download(bench)).rejects.toThrow('locked');
    await expect(send(bench, 'low', 1)).rejects.toThrow('locked');
    expect(writesOn(bench)).toEqual([]);
  });

  test('a driver cannot slip a write into a poll or a reading procedure, even when unlocked', async () => {
    const write = (channel) => writeValues(channel, 'holding', 10, [1]);
    const driver = () => ({ ...modbus.protocol.driver(), read: write });
    const bench = await meterBench({
      protocol: { driver, procedures: { peek: { title: 'Peek', kind: 'reads', run: write } } },
    });
    await bench.unlock();
    expect((await bench.read('meter/kw'))[0].problem).toBe('Only reads may be sent here');
    await expect(run(bench, 'peek')).rejects.toThrow('Only reads');
    expect(writesOn(bench)).toEqual([]);
  });

  test('unlocking one unit leaves its neighbour locked', async () => {
    const bench = await meterBench();
    bench.load([meter(), meter({}, { id: 'other', link: { unit: 2 } })]);
    await bench.online('other');
    await bench.unlock();
    await expect(bench.finish(bench.link.send('other/low', 1))).rejects.toThrow('locked');
  });

  test('it locks again after ten idle minutes, counted from the last write', async () => {
    const bench = await meterBench();
    await bench.unlock();
    await bench.wait(9 * MINUTE);
    await send(bench, 'delay', 6);
    await bench.wait(9.9 * MINUTE);
    expect(bench.unit('meter').unlocked).toBe(true);
    await bench.wait(0.2 * MINUTE);
    await expect(send(bench, 'delay', 7)).rejects.toThrow('locked');
  });

  test('it locks again on a replug, and on disconnecting', async () => {
    const bench = await meterBench();
    await bench.unlock();
    await replug(bench);
    await expect(send(bench, 'delay', 7)).rejects.toThrow('locked');
    await bench.unlock();
    await bench.finish(bench.link.disconnect('meter'));
    await bench.online('meter');
    await expect(send(bench, 'delay', 7)).rejects.toThrow('locked');
  });

  test('an inferred write frame stays off until it is switched on for the connection', async () => {
    const bench = await meterBench({ protocol: { inferredWrites: 'A guess' } });
    await bench.unlock();
    await expect(send(bench, 'delay', 7)).rejects.toThrow('inferred');
    bench.link.allowInferredWrites('meter', true);
    await send(bench, 'delay', 7);
    await bench.finish(bench.link.disconnect('meter'));
    await bench.online('meter');
    expect(bench.unit('meter').inferredWrites).toBe(false);
  });

  test("a family's own check can refuse to unlock", async () => {
    const driver = () => ({
      ...modbus.protocol.driver(),
      beforeUnlock: () => Promise.reject(new Error('Wrong numbering')),
    });
    const bench = await meterBench({ protocol: { driver } });
    await expect(bench.unlock()).rejects.toThrow('Wrong numbering');
    expect(bench.unit('meter').unlocked).toBe(false);
  });
});

describe('edits never reach a unit', () => {
  test('an edit sends nothing, even when unlocked, and does not change a previewed download', async () => {
    const bench = await meterBench();
    await bench.read('meter/low');
    await bench.unlock();
    await prepare(bench);
    bench.load([meter({ ...IN_PROJECT, low: 1 })]);
    await bench.wait(5000);
    expect(writesOn(bench)).toEqual([]);
    await download(bench);
    expect(bench.held()).toEqual(IN_PROJECT);
  });

  test('one value is sent only after a prompt with the unit, the old value and the new', async () => {
    const bench = await meterBench();
    await bench.unlock();
    bench.user = () => undefined;
    const declined = bench.link.send('meter/low', 1000).catch(({ message }) => message);
    await bench.until(() => bench.questions.length > 0);
    expect(bench.questions[0].list).toEqual([
      'Unit: Modbus at address 1, "serial 4711"',
      'Now: 207.0 V',
      'New: 100.0 V',
    ]);
    await bench.finish(bench.link.cancel('meter'));
    expect([await declined, writesOn(bench)]).toEqual(['Cancelled', []]);

    bench.user = () => 'Send';
    expect(await send(bench, 'low', 1000)).toMatchObject({ from: '207.0 V', to: '100.0 V', outcome: 'confirmed' });
    expect(bench.held().low).toBe(1000);
  });

  describe('while that prompt stays open', () => {
    async function prompted() {
      const bench = await meterBench();
      await bench.read('meter/kw');
      await bench.unlock();
      bench.user = () => undefined;
      const sending = bench.link.send('meter/low', 1000).catch(({ message }) => message);
      await bench.until(() => bench.questions.length > 0);
      const agree = () => {
        bench.link.answer('meter', 'Send');
        return bench.finish(sending);
      };
      return { bench, agree };
    }

    test('ten idle minutes lock the unit', async () => {
      const { bench, agree } = await prompted();
      bench.link.watch([]);
      await bench.wait(10.1 * MINUTE);
      expect([await agree(), writesOn(bench)]).toEqual([expect.stringMatching('locked'), []]);
    });

    test('a unit that is swapped is not written to', async () => {
      const { bench, agree } = await prompted();
      bench.port.device = undefined;
      await bench.until(() => bench.unit('meter').status === 'silent');
      const other = simulated(meter({ serial: 1 }));
      bench.port.device = (request) => other.answer(request);
      await bench.wait(5000);
      expect([await agree(), writesOn(bench)]).toEqual(['A different device is answering at this address', []]);
    });
  });

  test.each([
    ['low', 3001, 'past the limit of 300.0 V'],
    ['low', 1.5, 'not a whole number'],
    ['low', NaN, 'not a number'],
    ['reset', 2, 'not one of its choices'],
    ['kw', 1, 'can only be read'],
    ['nothing', 1, 'no point'],
  ])('%s = %s is refused', async (point, value, reason) => {
    const bench = await meterBench();
    await bench.unlock();
    await expect(send(bench, point, value)).rejects.toThrow(reason);
    expect(writesOn(bench)).toEqual([]);
  });

  test('a value that the unit does not take is reported, and not sent again', async () => {
    const bench = await meterBench();
    bench.device.force('delay', 5);
    await bench.unlock();
    await expect(send(bench, 'delay', 7)).rejects.toThrow('delay: it reads back as 5 s');
    expect(writesOn(bench)).toHaveLength(1);
  });

  test('a write whose reply is lost is confirmed by reading it back, and not sent again', async () => {
    const bench = await meterBench();
    bench.port.device = (request) => [bench.device.answer(request)].find(() => modbusWire.isRead(request));
    await bench.unlock();
    expect((await send(bench, 'delay', 7)).outcome).toBe('confirmed');
    expect(writesOn(bench)).toHaveLength(1);
  });
});

describe('a procedure that must not be broken off', () => {
  const procedures = {
    load: {
      title: 'Load',
      kind: 'unbroken',
      refusals: (_, input) => (input > 100 ? ['Too large'] : []),
      async run(job, input) {
        await writeValues(job, 'holding', 10, [input]);
        await job.checkpoint('half');
        await job.sleep(20 * MINUTE);
        await writeValues(job, 'holding', 11, [input]);
        return 'done';
      },
      finish: (job, input, checkpoint) => writeValues(job, 'holding', 11, [input]).then(() => checkpoint),
    },
  };

  test('is recorded first, holds the unit alone, and cannot be cancelled, locked out or disconnected', async () => {
    const bench = await meterBench({ protocol: { procedures } });
    await bench.read('meter/kw');
    await expect(run(bench, 'load', 7)).rejects.toThrow('locked');
    await bench.unlock();
    await expect(run(bench, 'load', 101)).rejects.toThrow('Too large');
    const running = bench.link.runProcedure('meter', 'load', 7);
    await bench.until(() => writesOn(bench).length === 1);
    expect(await bench.store.all('notices')).toMatchObject([{ kind: 'procedure', title: 'Load' }]);
    const sent = bench.port.sent.length;
    for (const attempt of [bench.link.cancel('meter'), bench.link.lock('meter'), bench.link.disconnect('meter')].map(
      (call) => expect(call).rejects.toThrow('must not be broken off'),
    ))
      await attempt;
    await expect(bench.link.upload('meter')).rejects.toThrow('busy');
    await bench.wait(MINUTE);
    expect([bench.port.sent.length, bench.samples['meter/kw'].quality]).toEqual([sent, 'stale']);
    expect(await bench.finish(running)).toBe('done');
    expect(bench.notices()).toEqual([]);
    expect((await bench.link.writes()).map(({ name }) => name)).toEqual(
      [10, 11].map((at) => `Unit 1: write 7 to holding register ${at}`),
    );
  });

  test('if it is cut off, the next connection says so before reading anything, and finishes it', async () => {
    const bench = await meterBench({ protocol: { procedures } });
    await bench.unlock();
    const cut = bench.link.runProcedure('meter', 'load', 7).catch(({ message }) => message);
    await bench.wait(MINUTE);
    bench.port.unplug();
    expect(await cut).toMatch('unplugged');

    const next = await meterBench({ protocol: { procedures }, store: bench.store, device: bench.device });
    next.link.watch(['meter/kw']);
    await next.wait(5000);
    expect([next.unit('meter').status, next.port.sent]).toEqual(['unfinished', []]);
    await next.unlock();
    await expect(send(next, 'delay', 1)).rejects.toThrow('finish it first');
    expect(await next.finish(next.link.finishProcedure('meter'))).toBe('half');
    expect([next.held().high, next.notices(), next.unit('meter').unlocked]).toEqual([7, [], false]);
    await next.until(() => next.samples['meter/kw'].quality === 'good');
  });

  async function cutOff(device?) {
    const bench = await meterBench({ protocol: { procedures } });
    await bench.unlock();
    const cut = bench.link.runProcedure('meter', 'load', 7).catch(() => undefined);
    await bench.wait(MINUTE);
    bench.port.unplug();
    await cut;
    return meterBench({ protocol: { procedures }, store: bench.store, device: device ?? bench.device });
  }

  test.each([
    [{ ...IN_UNIT, serial: 9 }, 'Now: Modbus at address 1, "serial 9"'],
    [undefined, 'Now: it does not say'],
  ])('it is finished on a unit that does not prove to be the same only if the user says so', async (held, now) => {
    const next = await cutOff(simulated(meter(held)));
    if (!held) next.port.device = (request) => (modbusWire.isRead(request) ? undefined : next.device.answer(request));
    await next.unlock();
    next.user = () => 'Stop';
    await expect(next.finish(next.link.finishProcedure('meter'))).rejects.toThrow('Cancelled');
    expect([next.questions[0].list[1], writesOn(next), next.notices().length]).toEqual([now, [], 1]);
    next.user = () => 'It is the same unit';
    expect(await next.finish(next.link.finishProcedure('meter'))).toBe('half');
  });

  test('another project is not held up by it, and can finish it only once the user has assigned it there', async () => {
    const next = await cutOff();
    await expect(next.link.reassign(next.notices()[0].id, 'meter')).rejects.toThrow('Disconnect meter first');
    next.load([meter(), meter({}, { id: 'far', link: { unit: 2 } })], { name: 'Test', uid: 'another' });
    await next.online('meter');
    await expect(next.link.finishProcedure('meter')).rejects.toThrow('No procedure was cut off');
    await expect(next.link.reassign(next.notices()[0].id, 'far')).rejects.toThrow('another address');
    await next.link.reassign(next.notices()[0].id, 'meter');
    expect(next.unit('meter').status).toBe('unfinished');
    await next.finish(next.link.unlock('meter'));
    expect([await next.finish(next.link.finishProcedure('meter')), next.questions]).toEqual(['half', []]);
  });

  test('it does not start if it cannot be recorded', async () => {
    const bench = await meterBench({ protocol: { procedures } });
    await bench.unlock();
    bench.store.put = () => Promise.reject(new Error('No room'));
    await expect(run(bench, 'load', 7)).rejects.toThrow('No room');
    expect(writesOn(bench)).toEqual([]);
  });

  test('one that may be cancelled still cleans up', async () => {
    const step = {
      title: 'Step',
      kind: 'writes',
      needsBackup: true,
      run: (job) => job.sleep(MINUTE).finally(() => job.cleanUp(() => job.write([{ point: 'delay', value: 0 }]))),
    };
    const bench = await meterBench({ protocol: { procedures: { step } } });
    await bench.unlock();
    const running = bench.link.runProcedure('meter', 'step').catch(({ message }) => message);
    await bench.wait(5000);
    await bench.finish(bench.link.disconnect('meter'));
    expect([await running, bench.held().delay, bench.backups.length]).toEqual(['Cancelled', 0, 1]);
  });
});

describe('an override', () => {
  const override = { point: 'reset', label: 'The relay is overridden' };
  const protocol = {
    overrides: () => [override],
    overrideBy: (_, { point, value }) => (point === 'reset' && value ? override : undefined),
  };

  test('is recorded before it is sent, and stays across a reload until it reads back as cleared', async () => {
    const bench = await meterBench({ protocol });
    let recorded;
    bench.port.device = (request) => {
      if (!modbusWire.isRead(request)) recorded = bench.notices().length;
      return bench.device.answer(request);
    };
    await bench.unlock();
    await send(bench, 'reset', 1);
    expect(recorded).toBe(1);

    const next = await meterBench({ protocol, store: bench.store, device: bench.device });
    await next.wait(MINUTE);
    expect(next.notices()).toMatchObject([override]);
    await expect(next.link.dismiss(next.notices()[0].id)).rejects.toThrow('until the unit reads back');
    next.port.device = undefined;
    next.device.write('reset', 0);
    await next.wait(MINUTE);
    expect(next.notices()).toHaveLength(1);
    next.port.device = (request) => next.device.answer(request);
    await next.until(() => next.notices().length === 0, MINUTE);
  });

  test('that is already there is listed on going online', async () => {
    const bench = await meterBench({ protocol, device: simulated(meter({ ...IN_UNIT, reset: 1 })) });
    await bench.wait(1000);
    expect(bench.notices()).toMatchObject([{ kind: 'override', ...override }]);
  });

  test('is listed once, when its notice is assigned to another project that has found it too', async () => {
    const bench = await meterBench({ protocol, device: simulated(meter({ reset: 1 })) });
    await bench.wait(1000);
    await bench.finish(bench.link.disconnect('meter'));
    bench.load([meter()], { name: 'Copy', uid: 'copy' });
    await bench.online('meter');
    await bench.until(() => bench.notices().length === 2);
    await bench.link.reassign(bench.notices()[0].id, 'meter');
    expect(bench.notices()).toMatchObject([{ owner: { project: 'Copy' } }]);
  });

  test.each([
    ['another project', 'another', meter()],
    ['another bus', 'test', meter({}, { id: 'twin', bus: 'far' })],
    ['another address', 'test', meter({}, { link: { unit: 2 } })],
  ])('is not cleared by reading a unit of %s', async (_, uid, other) => {
    const bench = await meterBench({ protocol, device: simulated(meter({ reset: 1 })) });
    await bench.wait(1000);
    await bench.finish(bench.link.disconnect('meter'));
    const device = simulated(other);
    bench.port.device = (request) => device.answer(request);
    bench.load([other], { name: 'Test', uid });
    await bench.online(other.id);
    expect(await bench.read(`${other.id}/reset`)).toEqual([{ value: 0, quality: 'good' }]);
    await bench.wait(MINUTE);
    expect(bench.notices()).toHaveLength(1);
  });
});

test('a password stays out of polls, backups, the traffic log and the write log', async () => {
  const PASSWORD = 0x1234;
  const point = (controller, address) =>
    modbus.point(controller, address) && { ...modbus.point(controller, address), secret: address === 'delay' };
  const wire = { ...modbusWire, isSecret: (request) => request[3] === 100 };
  const device = simulated(meter(IN_UNIT));
  const families = [{ ...modbus, point, protocol: { ...modbus.protocol, wire } }];
  const bench = await startBench({ families, controllers: [meter()], device: (request) => device.answer(request) });
  await bench.online('meter');
  await bench.finish(bench.link.unlock('meter'));
  await send(bench, 'delay', PASSWORD);
  bench.port.device = (request) => (request[3] === 100 ? undefined : device.answer(request));
  await expect(send(bench, 'delay', PASSWORD)).rejects.toThrow('No reply');
  expect(device.probe('delay')()).toBe(PASSWORD);
  expect((await bench.read('meter/delay'))[0].value).toBeUndefined();
  await bench.finish(bench.link.backUp('meter'));
  const writes = (await bench.link.writes()).map(({ id, time, ...entry }) => entry);
  const traffic = bench.link.traffic().entries.map(({ text, bytes }) => [text, bytes]);
  const everything = JSON.stringify([traffic, writes, bench.backups, bench.questions]);
  expect(everything).not.toMatch(new RegExp(`${PASSWORD}|${formatBytes(bytes('12 34'))}`));
});

test('the bus watcher hides the password that another master reads from an ASCON unit of the project', async () => {
  const oven = { id: 'oven', model: 'AC-20', link: { unit: 4 } };
  const bench = await startBench({ families: [modbus, ascon], controllers: [meter(), oven] });
  await bench.finish(bench.link.watchBus('meter', 'a'));
  for (const [unit, low] of [
    [4, 0xe1],
    [5, 0xe2],
  ]) {
    bench.port.deliver(frame(unit, 3, 0, 150, 0, 1));
    bench.port.deliver(frame(unit, 3, 2, 0x10, low), 20);
    await bench.wait(500);
  }
  const report = JSON.stringify([await bench.link.command('meter', { frames: 9 }), bench.link.traffic()]);
  expect([/\b4321\b|10 E1/.test(report), /\b4322\b/.test(report)]).toEqual([false, true]);
});
