import { expect, test } from 'vitest';
import { siteOf } from '../../../sim/testing/sites';
import { fitStep } from './step-response';
import { runStepTest, stepRefusals } from './step-test';
import { onlineTo } from '../testing/online';

/** A coil whose air falls by 12 counts for each count of output, 20 s late and with a time constant of 25 s. */
const PLAN = { loop: 'PID-00', from: 150, to: 100, restTime: 200, timeLimit: 600 };
const LIMITS = { lowestOutput: 50, highestOutput: 200, lowestInput: 5000, highestInput: 7000 };
const LOOP = {
  enabled: true,
  controlInputHandle: 'UTL-01-06-WD_VAL',
  directActing: true,
  absolute: true,
  occupiedSetpoint: 3800,
  throttlingRange: 4000,
  calculationTime: 5,
  maximumRange: 255,
  maximumOutputLimit: 255,
  interlock1Enable: true,
  interlock1Handle: '#1',
};

function bench(meanwhile = () => {}) {
  const { site, read, set, wait } = siteOf({
    controllers: [{ id: 'c', model: 'ASIC/2-7540', objects: { PID: { 0: LOOP } } }],
  });
  const outputs = [];
  let air = 5800;
  const second = () => {
    outputs.push(read('c/PID-00-01'));
    air += (7600 - 12 * (outputs.at(-21) ?? 150) - air) * (1 - Math.exp(-1 / 25));
    set('c/UTL-01-06', Math.round(air));
    wait('1s');
  };
  for (let warming = 0; warming < 200; warming++) second();
  const readings = [];
  const rig = {
    now: () => site.now,
    sleep: async () => (meanwhile(readings.at(-1)?.time, set), second()),
    read: async (points) => points.map((point) => read(`c/${point}`)),
    write: async (writes) => writes.forEach(({ point, value }) => set(`c/${point}`, value)),
    cleanUp: (work) => work(),
    emit: (reading) => readings.push(reading),
  };
  const run = (changes) => runStepTest(rig, { ...PLAN, ...LIMITS, ...changes });
  return {
    run,
    readings,
    set,
    second,
    overridden: () => read('c/PID-00.overridden'),
    controller: site.project.controllers[0],
  };
}

test("a test ends by itself, releases the override, and its readings give the coil's figures", async () => {
  const { run, readings, overridden } = bench();
  await run();
  expect(overridden()).toBe(0);
  const series = {
    times: Float64Array.from(readings, ({ time }) => time * 1000),
    values: Float64Array.from(readings, ({ input }) => input),
  };
  const { inputChange, delayTime, responseTime, settled } = fitStep(series, 0, series.times.at(-1), -50);
  expect(settled).toBe(true);
  expect(Math.abs(inputChange - 600)).toBeLessThan(10);
  expect(Math.abs(delayTime - 20)).toBeLessThanOrEqual(1);
  expect(Math.abs(responseTime - 25)).toBeLessThanOrEqual(2);
});

test.each([
  ['the limit of its input', { highestInput: 6200 }, undefined, 'high limit'],
  ['its time limit', { timeLimit: 40 }, undefined, 'time limit'],
  ['the limit of its output', {}, ['c/PID-00-01', 255], 'left its limits'],
  ['a change that it did not make', {}, ['c/PID-00-01', 120], 'Something else'],
  ['a lost interlock', {}, ['c/PID-00-56', '#0'], 'not running'],
])('it is broken off at %s, and the override is released', async (_, changes, write, reason) => {
  const { run, overridden } = bench((time, set) => time === 10 && write && set(...write));
  await expect(run(changes)).rejects.toThrow(reason);
  expect(overridden()).toBe(0);
});

test("it leaves another's override alone", async () => {
  const { run, set, second, overridden } = bench();
  set('c/PID-00-04', 19);
  second();
  await expect(run()).rejects.toThrow('already overridden');
  second();
  expect(overridden()).toBe(1);
});

test('a plan with a limit missing, or an output past its limits, is refused', () => {
  const { controller } = bench();
  expect(stepRefusals(controller, { ...PLAN, ...LIMITS })).toEqual([]);
  expect(stepRefusals(controller, PLAN)).toEqual([expect.stringContaining('needs limits')]);
  expect(stepRefusals(controller, { ...PLAN, ...LIMITS, to: 40 })).toEqual(['An output is outside its limits']);
});

test('on a real unit it needs the unlock, is in the banner while it runs, and a cancel releases the override', async () => {
  const unit = {
    id: 'c',
    model: 'ASIC/2-7540',
    objects: { SYS: { 0: { systemBusAddress: 32_101 } }, PID: { 0: { ...LOOP, controlInputHandle: '#5800' } } },
  };
  const online = await onlineTo(unit, unit);
  const start = () => online.link.runProcedure('c', 'step-test', { ...PLAN, ...LIMITS, restTime: 5 });
  await expect(online.finish(start())).rejects.toThrow();
  expect(online.writes()).toEqual([]);

  await online.unlock();
  const ended = start().catch((error) => error.message);
  await online.until(() => online.events.some(({ time }) => time > 2));
  expect([online.held('PID-00.overridden'), online.held('PID-00-01')]).toEqual([1, 100]);
  expect(online.notices()).toMatchObject([{ kind: 'override' }]);
  await online.finish(online.link.cancel('c'));
  expect(await ended).toBe('Cancelled');
  expect([online.held('PID-00.overridden'), online.held('PID-00-01')]).toEqual([0, 127]);
  await online.until(() => online.notices().length === 0);
});
