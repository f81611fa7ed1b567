import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { engineeringValue, formatWithUnits, parseValue, scriptValue } from '../../core/format';
import { startBench } from '../../link/testing/bench';
import { holding, simulated } from '../../link/testing/meter';
import { failureOf, siteOf } from '../../sim/testing/sites';
import { plottable } from '../../sim/track';
import { modbus } from './family';
import { readRows } from './model/readings';

const unitWith = (...points) => ({ id: 'm', model: 'Modbus', points });
const formatOf = (more) => modbus.point(unitWith({ ...holding('p', 0, more), name: 'p' }), 'p').format;
const messagesOf = (controller) => modbus.check(controller, []).map(({ message }) => message);

/** The project's points, online to a unit that holds these registers from address 0. */
async function onlineTo(registers, ...points) {
  const device = simulated(unitWith(...registers.map((value, address) => holding(`r${address}`, address, { value }))));
  const bench = await startBench({
    families: [modbus],
    controllers: [unitWith(...points)],
    device: (request) => device.answer(request),
  });
  await bench.online('m');
  const { link, finish } = bench;
  return Object.assign(bench, {
    device,
    registers: () => registers.map((_, address) => device.probe(`r${address}`)()),
    async send(point, value) {
      await finish(link.unlock('m'));
      return finish(link.send(`m/${point}`, value));
    },
    async backUp() {
      await finish(link.backUp('m'));
      return bench.backups.at(-1).text;
    },
    async download(source) {
      await finish(link.unlock('m'));
      const { refusals } = await finish(link.prepareDownload('m', source));
      return refusals.length > 0 ? refusals : (await finish(link.download('m'))).problem;
    },
  });
}

describe('64-bit counters', () => {
  const ENERGY = { type: 'uint64', scale: 0.001, units: 'kWh' };

  test('are shown, typed and given to scripts to the last digit', () => {
    const format = formatOf(ENERGY);
    expect(formatWithUnits('18446744073709551615', format)).toBe('18446744073709551.615 kWh');
    expect(formatWithUnits(9_007_199_254_740_991, format)).toBe('9007199254740.991 kWh');
    expect(engineeringValue('9007199254740993', formatOf({ type: 'uint64' }))).toBe('9007199254740993');
    expect(engineeringValue(12_500, format)).toBe(12.5);
    fc.assert(
      fc.property(fc.bigInt(0n, 2n ** 64n - 1n), (count) => {
        expect(String(parseValue(formatWithUnits(String(count), format), format))).toBe(String(count));
      }),
      { seed: 1 },
    );
  });

  test('are exact in a scenario', () => {
    const run = (expected) =>
      failureOf(
        { controllers: [unitWith(holding('e', 0, ENERGY), holding('low', 3))] },
        { steps: [{ set: { 'm/e': '9007199254740993' } }, { expect: expected }] },
      );
    expect(run({ 'm/e': '0x20000000000001', 'm/low': 1 })).toBeUndefined();
    expect(run({ 'm/e': ['9007199254740993', '9007199254740994'] })).toBeUndefined();
    expect(run({ 'm/e': true })).toBeUndefined();
    expect(run({ 'm/e': '9007199254740992' })).toBeDefined();
    expect(run({ 'm/e': [0, '9007199254740992'] })).toBeDefined();
  });

  test('are refused as a JSON number that has lost digits, and past their range', () => {
    const values = [2 ** 60, '18446744073709551616', -1].map((value, at) =>
      holding(`e${at}`, 4 * at, { ...ENERGY, value }),
    );
    expect(messagesOf(unitWith(...values))).toEqual([
      expect.stringContaining('put it in quotes'),
      expect.stringContaining('from 0 to 18446744073709551615'),
      expect.stringContaining('from 0 to 18446744073709551615'),
    ]);
  });
});

test('every type is backed up, and loads into a spare bit for bit', async () => {
  const held = [0xffff, 0xffff, 0xffff, 0xfffe, 0xbe77, 0x1a9f, 0xdd2f, 0x405e, 0x1234, 0x5678, 0x4148, 0x5500];
  held.push(0xffff, 0xffff, 0x8000, 0x00af);
  const points = [
    holding('count', 0, { type: 'uint64' }),
    holding('double', 4, { type: 'float64', order: 'CDAB' }),
    holding('bcd', 8, { type: 'bcd32' }),
    holding('tag', 10, { type: 'string', length: 2 }),
    holding('erased', 12, { type: 'float32' }),
    holding('unset', 14, { type: 'int16', invalid: ['0x8000'], min: 0 }),
    holding('garbled', 15, { type: 'bcd16' }),
  ].map((point) => ({ ...point, writable: true }));
  const text = await (await onlineTo(held, ...points)).backUp();
  expect(JSON.parse(text).settings).toEqual({
    count: '18446744073709551614',
    double: 123.456,
    bcd: 12_345_678,
    tag: 'AHU',
    erased: 'FFFF FFFFh',
    unset: -32_768,
    garbled: '00AFh',
  });
  const spare = await onlineTo(
    held.map(() => 0),
    ...points,
  );
  expect(await spare.download({ from: 'backup', text })).toBeUndefined();
  expect(spare.registers()).toEqual(held);
});

test('a float setting that holds FFFF FFFF shows no value, and can be written', async () => {
  const unit = await onlineTo([0xffff, 0xffff], holding('sp', 0, { type: 'float32', writable: true }));
  expect(await unit.read('m/sp')).toMatchObject([{ quality: 'bad', raw: 'FFFF FFFFh' }]);
  expect(await unit.send('sp', 123.456)).toMatchObject({ outcome: 'confirmed', from: 'No value (FFFF FFFFh)' });
  expect(unit.registers()).toEqual([0x42f6, 0xe979]);
});

describe('invalid', () => {
  test.each([
    [{ type: 'int16', invalid: [-32_768] }, 0x8000],
    [{ type: 'int16', invalid: [32_768] }, 0x8000],
    [{ type: 'int16', order: 'BADC', invalid: ['0x8000'] }, 0x0080],
    [{ invalid: [-1] }, 0xffff],
    [{ bit: 2, invalid: [65_535] }, 0xffff],
    [{ type: 'int32', invalid: [4_294_967_295] }, 0xffff, 0xffff],
    [{ type: 'float32', invalid: [-999.9] }, 0xc479, 0xf99a],
    [{ type: 'float32', invalid: ['0x7F7FFFFF'] }, 0x7f7f, 0xffff],
    [{ type: 'bcd16', invalid: [9999] }, 0x9999],
    [{ type: 'uint64', invalid: ['0xFFFFFFFFFFFFFFFF'] }, 0xffff, 0xffff, 0xffff, 0xffff],
    [{ type: 'uint64', invalid: [2 ** 64] }, 0xffff, 0xffff, 0xffff, 0xffff],
    [{ type: 'string', length: 2, invalid: ['N/A'] }, 0x4e2f, 0x4100],
  ])('%j leaves no value, not even the last good one', async (more, ...words) => {
    const unit = await onlineTo(
      words.map(() => 0),
      holding('p', 0, more),
    );
    expect(await unit.read('m/p')).toMatchObject([{ quality: 'good' }]);
    words.forEach((word, address) => unit.device.write(`r${address}`, word));
    await unit.until(() => unit.samples['m/p'].quality !== 'good');
    expect(unit.samples['m/p']).toMatchObject({ quality: 'bad', problem: expect.stringContaining('"no value"') });
    expect(unit.samples['m/p'].value).toBeUndefined();
  });

  test('is no value in a simulation, a gap in a chart, and raw in a scenario', () => {
    const more = { type: 'int16', invalid: [-32_768], value: -32_768 };
    const controllers = [unitWith(holding('t', 0, more))];
    expect(siteOf({ controllers }).site.sampler('m/t')()).toMatchObject({ quality: 'bad', raw: -32_768 });
    expect(plottable(-32_768, formatOf(more))).toBeNaN();
    expect(failureOf({ controllers }, { steps: [{ expect: { 'm/t': '0x8000' } }] })).toBeUndefined();
  });
});

describe('scaleFrom', () => {
  const watts = (more = {}) => holding('w', 0, { scaleFrom: 'sf', units: 'W', ...more });

  test('gives scripts a plain number in engineering units, where any other point gives its raw value', () => {
    const given = (row, value) =>
      scriptValue(value, modbus.point({ id: 'm', model: 'Modbus', points: [row] }, 'w').format);
    expect([given(watts(), '31000e-2'), given(watts({ scale: 0.5 }), '3e2')]).toEqual([310, 150]);
    expect([given(watts({ states: { 0: 'Off' } }), 0), given(holding('w', 0, { scale: 0.1 }), 2070)]).toEqual([
      0, 2070,
    ]);
  });
  const factor = (more = {}) => holding('sf', 1, { type: 'int16', ...more });
  const format = formatOf(watts());

  test('31000 and -2 is 310', async () => {
    const [{ value }] = await (await onlineTo([31_000, 0xfffe], watts(), factor())).read('m/w');
    expect(formatWithUnits(value, format)).toBe('310.00 W');
    expect([engineeringValue(value, format), plottable(value, format)]).toEqual([310, 310]);
  });

  test('a count whose power is not known is never shown as the value', async () => {
    expect(await (await onlineTo([31_000, 0x8000], watts(), factor())).read('m/w')).toMatchObject([{ quality: 'bad' }]);
    expect(await (await onlineTo([31_000], watts())).read('m/w')).toMatchObject([{ quality: 'bad' }]);
    expect(formatWithUnits(31_000, format)).toBe('31000 × 10^sf W');
    expect(parseValue('31000 × 10^sf W', format)).toBe(31_000);
    const controllers = [unitWith(watts({ value: 31_000 }), factor({ value: -32_768 }))];
    expect(siteOf({ controllers }).site.sampler('m/w')().quality).toBe('bad');
  });

  test('a count is not paired with a power that changed between two replies', async () => {
    const controller = unitWith(watts(), factor());
    let reply = 0;
    const fetch = async (rows, report) => {
      for (const row of rows) report(row, { words: [row.name === 'w' ? 3100 : reply < 2 ? 1 : 2], reply: reply++ });
    };
    const readings = [];
    for (let cycle = 0; cycle < 2; cycle++)
      await readRows(controller, [controller.points[0]], fetch, (_, reading) => readings.push(reading));
    expect(readings).toEqual([{ problem: 'sf changed while it was read' }, { value: '3100e2' }]);
  });

  test('a scenario gives the count, or a number with its power', () => {
    const steps = [
      { expect: { 'm/w': 31_000 } },
      { expect: { 'm/w': ['309e0', '311e0'] } },
      { set: { 'm/w': '12.5e0' } },
      { expect: { 'm/w': 1250 } },
    ];
    const controllers = [unitWith(watts({ value: 31_000 }), factor({ value: -2 }))];
    expect(failureOf({ controllers }, { steps })).toBeUndefined();
    expect(failureOf({ controllers }, { steps: [{ expect: { 'm/w': '31000e0' } }] })).toBeDefined();
  });

  test('a setting keeps its meaning in a unit with another power, or is refused', async () => {
    const points = [watts({ writable: true }), factor()];
    const text = await (await onlineTo([5050, 0xfffe], ...points)).backUp();
    const [tenths, ones] = [await onlineTo([0, 0xffff], ...points), await onlineTo([0, 0], ...points)];
    expect(await tenths.download({ from: 'backup', text })).toBeUndefined();
    expect(tenths.registers()[0]).toBe(505);
    expect(await ones.download({ from: 'backup', text })).toEqual([expect.stringContaining('would have to hold 50.5')]);
  });

  test('a download that would change the power of ten under a setting is refused', async () => {
    const unit = await onlineTo(
      [5000, 0xfffe],
      watts({ writable: true, value: '50e0' }),
      factor({ writable: true, value: 0 }),
    );
    expect(await unit.download({ from: 'project' })).toEqual([expect.stringContaining('Send sf by itself first')]);
  });

  test('its limits hold in engineering units', async () => {
    const unit = await onlineTo([0, 0xfffe], watts({ writable: true, max: 100 }), factor());
    expect(await unit.send('w', parseValue('99.5', format))).toMatchObject({ outcome: 'confirmed', to: '99.5 W' });
    await expect(unit.send('w', '101e0')).rejects.toThrow('101 W is past the limit of 100 W');
    await expect(unit.send('w', 10_001)).rejects.toThrow('100.01 W is past the limit of 100 W');
    expect(unit.registers()[0]).toBe(9950);
  });

  test('it follows a rename, and is a problem when its point goes', () => {
    const controller = unitWith(watts(), factor());
    expect(modbus.references(controller, [])).toEqual([{ reader: 'w', source: 'sf' }]);
    modbus.remap(controller, (name) => (name === 'sf' ? 'exponent' : name));
    expect(messagesOf(controller)).toEqual(['w: its power of ten comes from "exponent", and there is no such point']);
  });
});

test('states are shown, typed and expected by name, and other values stay numbers', () => {
  const more = { type: 'int16', states: { 0: 'Stopped', 2: 'Running', '0xFFFF': 'Fault' }, units: 'x' };
  const format = formatOf(more);
  expect([0, 2, -1, 7].map((value) => formatWithUnits(value, format))).toEqual(['Stopped', 'Running', 'Fault', '7 x']);
  expect(formatWithUnits(1, formatOf({ bit: 0, states: { 0: 'Shut', 1: 'Open' } }))).toBe('Open');
  const steps = [{ set: { 'm/p': 'running' } }, { expect: { 'm/p': 2 } }, { expect: { 'm/p': 'Running' } }];
  expect(failureOf({ controllers: [unitWith(holding('p', 0, more))] }, { steps })).toBeUndefined();
});

test('a bit field is a number of its own, and writing it keeps the other bits', async () => {
  const low = holding('low', 0, { bit: 0, bits: 8, scale: 0.5 });
  const high = holding('high', 0, { type: 'int16', bit: 8, bits: 8, writable: true });
  const unit = await onlineTo([0xfe81], low, high);
  expect(await unit.read('m/low', 'm/high')).toMatchObject([{ value: 129 }, { value: -2 }]);
  await expect(unit.send('high', 128)).rejects.toThrow('past the limit of 127');
  await unit.send('high', -128);
  expect(unit.registers()).toEqual([0x8081]);
});

test('a field that cannot work is a problem', () => {
  const controller = unitWith(
    holding('a', 0, { type: 'string' }),
    holding('b', 1, { type: 'string', length: 20, value: 'é€' }),
    holding('c', 30, { states: { on: 'Running' }, invalid: [70_000] }),
    holding('d', 31, { type: 'bcd16', bit: 1 }),
    holding('e', 32, { scaleFrom: 'b' }),
    holding('f', 33, { writable: true, max: 10, value: 11 }),
  );
  expect(modbus.check(controller, []).map(({ path }) => path.slice(1).join('.'))).toEqual([
    '0.length',
    '1.value',
    '2.states',
    '2.invalid',
    '3.bit',
    '4.scaleFrom',
    '5.value',
  ]);
});
