import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { runScenario } from './scenario';
import { failureOf, projectOf, siteOf } from './testing/sites';

// Its proof closes in the third second of running.
const site = { plants: [{ id: 'fan', model: 'fan' }] };
const failure = (...steps) => failureOf(site, { setup: { 'fan/run': 100 }, steps });

test('"within" and "for" both include their last moment', () => {
  expect(failure({ expect: { 'fan/proof': true }, within: '3s' })).toBeUndefined();
  expect(failure({ expect: { 'fan/proof': false }, for: '2999ms' })).toBeUndefined();
  expect(failure({ expect: { 'fan/proof': true }, within: '2999ms' })).toContain(
    'expected true within 2999ms, found 0',
  );
});

test('a failure gives the step, the time, the address, and what was expected and found', () =>
  expect(failure({ wait: '1s' }, { expect: { 'fan/run': 100, 'fan/proof': false }, for: '1min' })).toBe(
    'step 2, at 2026-01-05T00:00:03 (3 s in): fan/proof: expected false for 1min, found 1',
  ));

test('"within" goes on from the moment that it held', () =>
  expect(failure({ expect: { 'fan/proof': true }, within: '1h' }, { expect: { 'fan/speed': 60 } })).toBeUndefined());

test('a wrong address or value fails the scenario, and says where', () => {
  expect(failure({ expect: { 'fan/sped': 1 } })).toMatch(/^step 1.*has no point "sped"/);
  expect(failure({ set: { 'fan/spinUp': 0 } })).toContain('fan/spinUp: 0 is below the limit of 1');
  expect(failureOf(site, { setup: { 'fun/run': 1 }, steps: [] })).toMatch(/^setup.*no controller "fun"/);
  expect(failure({ wait: '401d' })).toContain('longer than the limit of 400d');
});

test('with the power off in the setup nothing runs, until it comes on', () =>
  expect(
    failureOf(site, {
      setup: { 'fan/run': 100, 'fan/power': false },
      steps: [
        { expect: { 'fan/speed': 0, 'fan/power': false }, for: '1min' },
        { set: { 'fan/power': true } },
        { expect: { 'fan/proof': true }, within: '3s' },
        { set: { 'fan/power': false } },
        { expect: { 'fan/proof': false } },
      ],
    }),
  ).toBeUndefined());

describe('a scenario does not pass', () => {
  const runs = { expect: { 'fan/run': 100 } };

  test.each([
    [[], 'it expects nothing'],
    [[{ wait: '1s' }], 'it expects nothing'],
    [[{ expect: {} }], /^step 1.*names no point/],
    [[runs, { expect: {}, for: '1s' }], /^step 2.*names no point/],
  ])('if it checks nothing: %j', (steps, message) => expect(failure(...steps)).toMatch(message));

  test.each([
    [{ For: '1min' }, '"For" is not a field of a step: write "for"'],
    [{ FOR: 60 }, 'write "for"'],
    [{ fro: '1min' }, 'write "for"'],
    [{ whithin: '5 seconds' }, 'write "within"'],
    [{ during: '1min' }, '"during" is not a field of a step, so nothing acts on it'],
    [{ unless: { 'fan/proof': true } }, 'nothing acts on it'],
  ])('with a misspelt field in a step: %j', (field, message) =>
    expect(failure({ ...runs, ...field })).toContain(message),
  );

  test.each([{ Setup: {} }, { set_up: {} }, { strat: '2026-07-01T12:00' }, { given: { 'fan/run': 0 } }])(
    'with a misspelt field of its own: %j',
    (field) =>
      expect(failureOf(site, { ...field, steps: [{ expect: { 'fan/run': 0 } }] })).toMatch(/^setup.*not a field/),
  );
});

test('a field that is only a remark is kept, and fails nothing', () => {
  const remarks = { comment: 'by hand', foo: 1, Note: 'x', state: 'draft', tags: ['fire'], written: '2026-01-05' };
  expect(failureOf(site, { ...remarks, steps: [{ expect: { 'fan/run': 0 }, ...remarks }] })).toBeUndefined();
});

describe('what no real unit could hold', () => {
  const steps = (address) => [{ wait: '2s' }, { expect: { [address]: [-1e9, 1e9] } }];
  const ahu = { controllers: [{ id: 'ahu', model: 'ASIC/2-8040' }] };

  test('fails a setup that brings it about', () => {
    const setup = { 'ahu/PID-200-25': 1 };
    expect(failureOf(ahu, { setup, steps: steps('ahu/BO-01') })).toMatch(/^setup.*needs \d+ bytes of static memory/);
  });

  test.each([
    ['plants', { model: 'lag', settings: { deadTime: 1e9 } }, 'value'],
    ['plants', { model: 'lag', settings: { timeConstant: -1 } }, 'value'],
    ['controllers', { model: 'SM805', lines: { 1: { P: 'CALC-PT', S: 'BOR', T: 999 } } }, 'C1'],
    ['controllers', { model: 'SM805', lines: { 1: { L: 1e6 } } }, 'C1'],
    ['controllers', { model: 'AC-20', parameters: { 'PID1.PBND': 1e300 } }, 'MV1.Y'],
    ['controllers', { model: 'AC-20', programs: [{ number: 0, segments: [{ time: -5 }] }] }, 'MV1.Y'],
    ['controllers', { model: 'IO-NET', source: ['O1 = = V1'] }, 'O1'],
    ['controllers', { model: 'Modbus', points: [{ name: 'p', table: 'holding', address: 0, value: 1e6 }] }, 'p'],
  ])('fails a scenario that depends on it, and is marked in the simulation: %s %j', (list, fields, point) => {
    const broken = { [list]: [{ id: 'it', ...fields }] };
    expect(failureOf(broken, { steps: steps(`it/${point}`) })).toMatch(/^setup.*it cannot be simulated/);
    expect(siteOf(broken).site.sampler(`it/${point}`)().unsimulated).toBeTruthy();
  });

  test('fails a scenario only as far as wires carry it', () => {
    const plants = [{ id: 'bad', model: 'fan', settings: { spinUp: 0 } }, ...site.plants];
    const scenario = { steps: steps('fan/speed') };
    expect(failureOf({ plants }, scenario)).toBeUndefined();
    expect(failureOf({ plants, wires: [{ from: 'bad/proof', to: 'fan/run' }] }, scenario)).toContain('bad cannot be');
  });
});

test('a setting that a unit holds but is not meant to run with marks the result as not simulated', () => {
  const project = projectOf({ controllers: [{ id: 'ac', model: 'AC-20' }] });
  const steps = [{ expect: { 'ac/MV1.Y': [0, 100] }, for: '1s' }];
  const { failure, unsimulated } = runScenario(project, { name: '', setup: { 'ac/PID1.PBND': -5 }, steps });
  expect([failure, unsimulated]).toEqual([undefined, { 'ac/MV1.Y': expect.stringContaining('at least 0') }]);
});

describe.each(['set', 'force'])('a setting that a step puts past its limit with %s', (kind) => {
  test('fails the scenario, if no real unit could hold it', () => {
    const rtu = { id: 'rtu', model: 'SM805', lines: { 1: { A: 'PUMP', C: 1, P: 'INTERNAL', Q: 'DIG OUT', U: 0 } } };
    const withBit = (bit) =>
      failureOf(
        { controllers: [rtu] },
        { steps: [{ [kind]: { 'rtu/U1': bit } }, { expect: { 'rtu/C1': 1 }, for: '1s' }] },
      );
    expect([withBit(15), withBit(16)]).toEqual([undefined, expect.stringMatching(/^step 1.*rtu cannot be simulated/)]);
  });

  test('marks the result, if the simulation does not run it', () => {
    const oven = projectOf(JSON.parse(readFileSync('examples/oven.fieldbench.json', 'utf8')));
    const checked = { expect: { 'oven-chamber/value': [0, 500] }, for: '1s' };
    const withBand = (band) =>
      runScenario(oven, { name: '', steps: [{ [kind]: { 'oven/PID1.PBND': band } }, checked] });
    expect(withBand(5)).toEqual({ name: '', unsimulated: {} });
    expect(withBand(-5).unsimulated['oven-chamber/value']).toContain('it should be at least');
  });
});

describe('a scenario that leaves the checking to the rules', () => {
  const rules = [{ name: 'it rests', expect: { 'fan/proof': false } }];

  test('must let time pass', () => {
    expect(failureOf({ ...site, rules }, { steps: [{ wait: '1s' }] })).toBeUndefined();
    expect(failureOf({ ...site, rules }, { steps: [] })).toContain('it expects nothing');
  });

  test('depends on what they check', () => {
    const plants = [{ id: 'fan', model: 'fan', settings: { spinUp: -1 } }];
    expect(failureOf({ plants, rules }, { steps: [{ wait: '1s' }] })).toContain('fan cannot be simulated');
  });
});
