import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { startBench } from '../../../link/testing/bench';
import { asi } from '../family';
import { programOf } from '../model/settings';
import { onlineTo, UNIT_CODES } from '../testing/online';
import { controllerWith, inputOf } from '../testing/rig';

const ADDRESS = { 'SYS-00-12': 32_101 };
const FAN = {
  ...ADDRESS,
  ...inputOf(0x1200),
  'OUT-00-06': 0x0111,
  'OUT-00-10': 'INP-00-00-WD_VAL',
  'OUT-00.name': 'Supply fan',
};
const [blank, fan] = [controllerWith(ADDRESS), controllerWith(FAN)];
const learned = (setup) => controllerWith(setup, { selectCodes: UNIT_CODES });
const hex = (text) => Uint8Array.from(text.split(' '), (byte) => parseInt(byte, 16));

describe('reading', () => {
  test('a unit that answers only the captured request is still read', async () => {
    const request = hex('02 7D 65 FE F2 91 77 02 05 03 00 01 01 02 EA');
    const reply = hex('02 FE F2 7D 65 06 91 02 05 03 00 01 01 02 77 AB 08 A3');
    const bench = await startBench({
      families: [asi],
      controllers: [blank],
      device: (bytes) => (bytes.join() === request.join() ? reply : undefined),
    });
    const inputs = ['00', '01', '02', '03', '04'].map((index) => `ahu/INP-${index}-00`);
    bench.link.watch(['ahu/CLK-00.year', 'ahu/SYS-00-00', ...inputs]);
    await bench.online('ahu');
    await bench.until(() => bench.samples['ahu/INP-03-00']?.quality === 'good');
    expect(bench.samples['ahu/INP-03-00'].value).toBe(2219);
    expect(bench.port.sent.findIndex(({ bytes }) => bytes.join() === request.join())).toBe(3);
  });

  test('it listens first, and stays silent while others talk', async () => {
    const bench = await startBench({ families: [asi], controllers: [blank] });
    await bench.finish(bench.link.connect('ahu', 'a'));
    bench.link.watch(['ahu/INP-00-00']);
    bench.port.deliver(hex('02 7D 64 7D 65 83 48'));
    await bench.wait(20_000);
    expect(bench.port.sent).toEqual([]);
  });

  test("a stand-in's layout never decodes a real unit, but its raw attributes can be read", async () => {
    const bench = await onlineTo(blank, blank);
    const [named, raw] = await bench.read('ahu/CLK-00.year', 'ahu/CLK-00-03');
    expect([named.quality, named.problem, raw.value]).toEqual([
      'bad',
      expect.stringContaining('no definition of Clock'),
      2026,
    ]);
  });

  test('a disable flag or an override in the unit is a banner', async () => {
    const bench = await onlineTo(controllerWith({ ...FAN, 'SYS-00-10': 0x0400 }), fan);
    bench.operate('OUT-00-04', 2);
    await bench.until(() => bench.notices().length === 2);
    expect(
      bench
        .notices()
        .map(({ label }) => label)
        .sort(),
    ).toEqual(['Remote point disable is set', 'Supply fan is overridden']);
  });

  test('so is an override in a block that the project lacks, which can be cleared once the project has it', async () => {
    const unit = controllerWith({ ...ADDRESS, 'SCH-02-04': 0x389c });
    const bench = await onlineTo(unit, blank);
    bench.operate('SCH-02.action', 1);
    await bench.until(() => bench.notices().length > 0);
    expect(bench.notices().map(({ point, release }) => [point, release])).toEqual([['SCH-02.overridden', undefined]]);
    bench.load([unit]);
    await bench.until(() => bench.notices()[0].release);
    expect([bench.notices().length, bench.writes()]).toEqual([1, []]);
  });
});

test.each([
  ['ASIC/2-7540', 'SYS-00.outputDisable'],
  ['SINC/3-3000', 'SYS-00.pollingDisable'],
])('setting all the disable flags of an %s counts as an override', (model, point) => {
  const write = { point: 'SYS-00.action', value: 11 };
  expect(asi.protocol.overrideBy(controllerWith({}, { model }), write).point).toBe(point);
});

test('a search finds the unit in its range, and names its model', async () => {
  const bench = await onlineTo(controllerWith(ADDRESS, { model: 'ASIC/2-8040' }), blank);
  await bench.finish(bench.link.disconnect('ahu'));
  await bench.wait(1000);
  await bench.finish(bench.link.search('ahu', 'a', { from: 32_100, to: 32_102, bauds: [9600], timeout: 200 }));
  expect(bench.link.state().search.found).toMatchObject([{ identity: { model: 'ASIC/2-8040', address: 32_101 } }]);
});

describe('an upload', () => {
  test('of a simulated unit gives the same controller', async () => {
    const more = {
      'SCH-01-04': 0x389c,
      'INP-01-12': 'UTL-01-00-IFHiB2S',
      ...inputOf(0x2100, 0x46, '01'),
      'CLK-00.holiday2Month': 7,
      'UTL-02-07': 9,
      'BRD-00-06': '#-5',
    };
    const unit = controllerWith({ ...FAN, ...more });
    const bench = await onlineTo(unit, blank, { real: false });
    const { controller, unknown } = await bench.upload();
    expect(unknown).toEqual({});
    expect(controller).toEqual(unit);
  });

  test('of a real unit keeps undocumented objects raw, and select codes as they came', async () => {
    const bench = await onlineTo(controllerWith({ ...FAN, 'CLK-00.holiday1Month': 7 }), blank);
    const { controller } = await bench.upload();
    expect(controller.objects.CLK).toEqual({ 0: { attributes: { 8: 7 } } });
    expect(controller.objects.OUT[0]).toMatchObject({ name: 'Supply fan', input: 'INP-00-00-0x11' });
    expect(bench.writes()).toEqual([]);
  });

  test.each(['ASIC/2-8540', 'SINC/3-3000'])('of an %s full of any bits loses none', async (model) => {
    const codes = [
      'REM',
      'SCH',
      'BRD',
      'LOG',
      'TIM',
      'CAL',
      ...(model.startsWith('ASIC') ? ['INP', 'OUT', 'PID'] : []),
    ];
    const addresses = codes.flatMap((code) => {
      const { dynamic, attributes } = programOf(blank).object(code).layout;
      return [0, 1].flatMap((index) =>
        Array.from({ length: attributes - dynamic }, (_, place) => `${code}-${index}-${dynamic + place}`),
      );
    });
    const values = fc.sample(fc.oneof(fc.nat(21), fc.nat(255)), { seed: 9, numRuns: addresses.length });
    const unit = controllerWith(
      { ...ADDRESS, ...Object.fromEntries(addresses.map((address, place) => [address, values[place]])) },
      { model },
    );
    const bench = await onlineTo(unit, controllerWith(ADDRESS, { model }));
    const { controller, unknown } = await bench.upload();
    expect(unknown).toEqual({});
    expect(addresses.map((address) => asi.setting(controller, address))).toEqual(values);
  });

  test('falls back to single reads', async () => {
    const bench = await onlineTo(fan, learned(ADDRESS), { deaf: ({ count }) => count > 1 });
    expect((await bench.upload()).controller.objects).toEqual(fan.objects);
    expect(bench.requests.filter(({ count }) => count > 1)).toHaveLength(1);
  });

  test('leaves unknown what it could not read', async () => {
    const bench = await onlineTo(fan, blank, {
      deaf: ({ object, index, attribute }) => object === 5 && index === 2 && attribute >= 8,
    });
    expect(Object.keys((await bench.upload()).unknown)).toContain('INP-02.type');
  });
});

describe('one value', () => {
  test('is not sent until inferred writes are switched on', async () => {
    const bench = await onlineTo(fan, fan);
    await expect(
      bench.finish(bench.link.unlock('ahu')).then(() => bench.send('OUT-00.minimumOnTime', 5)),
    ).rejects.toThrow(/inferred/);
    expect(bench.writes()).toEqual([]);
  });

  test("keeps the other bits of the unit's attribute, and fails if it does not read back", async () => {
    let deaf = false;
    const bench = await onlineTo(controllerWith({ ...FAN, 'SYS-00-10': 0x8002 }), fan, {
      deaf: ({ kind }) => deaf && kind === 'write',
    });
    await bench.unlock();
    await bench.send('SYS-00.outputDisable', 1);
    expect(bench.held('SYS-00-10')).toBe(0x9002);
    deaf = true;
    await expect(bench.send('OUT-00.minimumOnTime', 5)).rejects.toThrow('reads back as 0');
  });

  test('that restores the outputs first lists what will start', async () => {
    const bench = await onlineTo(controllerWith({ ...FAN, 'SYS-00-10': 0x1000 }), fan);
    await bench.unlock();
    bench.user = ({ choices }) => choices.at(-1);
    await expect(bench.send('SYS-00.action', 21)).rejects.toThrow('stay disabled');
    expect([bench.questions.at(-1).list, bench.writes()]).toEqual([['BO-01: Supply fan'], []]);
  });

  test.each([
    ['half a handle in a running block', 'OUT-00.input', 'UTL-01-06-IFLoB0S', 'half a handle'],
    ['a raw attribute that holds a select code', 'OUT-00-11', 0x5500, 'one by one'],
    ['a select that was not learned', 'OUT-01.input', 'INP-00-00-HB_ONLY', 'not been learned'],
    ['a select code that was made up', 'OUT-01.input', 'INP-00-00-0x55', 'did not come from a unit'],
    ["a stand-in's property", 'ANO-00.enabled', 1, 'no definition of Analog Output'],
    ['a new allocation', 'ALO-04.instances', 3, 'only a download'],
  ])('is never %s', async (_, point, value, reason) => {
    const bench = await onlineTo(fan, learned(FAN));
    await bench.unlock();
    await expect(bench.send(point, value)).rejects.toThrow(reason);
    expect(bench.writes()).toEqual([]);
  });
});

describe('a download', () => {
  async function ready(unit, target, options) {
    const bench = await onlineTo(unit, target, options);
    await bench.unlock();
    return { bench, preview: await bench.preview() };
  }

  test('disables the outputs first, stops a block while its handle changes, and restores them on a yes', async () => {
    const { bench, preview } = await ready(fan, learned({ ...FAN, 'OUT-00-10': 'UTL-01-06-IFLoB0S', 'UTL-01-06': 1 }));
    expect([preview.refusals, preview.changes.map(({ point }) => point)]).toEqual([
      [],
      ['OUT-00.input', 'UTL-01.attribute6'],
    ]);
    expect((await bench.download()).problem).toBeUndefined();
    expect(bench.writes()).toEqual(['1-0-10', '3-0-6', '3-0-10', '3-0-11', '3-0-6', '16-1-6', '1-0-10']);
    expect([bench.questions.at(-1).list, bench.held('BO-01')]).toEqual([['BO-01: Supply fan'], 1]);
  });

  test('keeps Output Disable set while it writes the flags beside it, and after a no', async () => {
    const { bench } = await ready(fan, learned({ ...FAN, 'SYS-00-10': 0x0102 }));
    bench.user = ({ choices }) => choices.at(-1);
    await bench.download();
    expect(bench.requests.filter(({ kind }) => kind === 'write').map(({ values }) => values[0])).toEqual([
      0x1000, 0x1002, 0x1102,
    ]);
    expect([bench.held('BO-01'), bench.notices().map(({ label }) => label)]).toEqual([
      0,
      expect.arrayContaining(['Output disable is set']),
    ]);
  });

  test('writes nothing else unless Output Disable reads back', async () => {
    const { bench } = await ready(fan, learned({ ...FAN, 'OUT-00-07': 5 }), { deaf: ({ kind }) => kind === 'write' });
    expect((await bench.download()).problem).toContain('Output disable');
    expect(bench.writes()).toEqual(['1-0-10']);
  });

  test('changes the baud rate, the address and the protection last, and follows the unit', async () => {
    const moved = { ...FAN, 'SYS-00-12': 32_110, 'SYS-00-15': 19_200, 'SYS-00-25': 1, 'OUT-00-07': 5 };
    const { bench } = await ready(controllerWith({ ...FAN, 'SYS-00-25': 1 }), {
      ...learned(moved),
      link: { unit: 32_101, baud: 9600 },
    });
    expect((await bench.download()).problem).toBeUndefined();
    expect(bench.writes()).toEqual(['1-0-25', '1-0-10', '3-0-7', '1-0-10', '1-0-15', '1-0-12', '1-0-25']);
    expect([bench.questions.at(-1).title, bench.requests.at(-1).to]).toEqual([
      'Change how the unit is reached?',
      32_110,
    ]);
  });

  test('of a new allocation waits for a power cycle, then writes everything', async () => {
    const { bench } = await ready(fan, learned({ ...FAN, 'SCH-01-04': 0x389c }));
    bench.user = ({ title, choices }) => {
      if (title.includes('power')) for (const on of [false, true]) bench.operate('power', on);
      return choices?.[0] ?? 'Continue';
    };
    expect((await bench.download()).problem).toBeUndefined();
    expect([bench.backups.length, ...bench.writes().slice(0, 2)]).toEqual([1, '1-0-10', '0-4-6']);
    expect(['SCH-01-04', 'OUT-00-06', 'SYS-00-10', 'BO-01'].map(bench.held)).toEqual([0x389c, 0x0111, 0, 1]);
  });

  test("to a simulated unit puts a stand-in's setting back to its default", async () => {
    const unit = controllerWith({ ...FAN, 'CLK-00.holiday1Month': 7, 'UTL-02-07': 9 });
    const { bench, preview } = await ready(unit, controllerWith({ ...FAN, 'UTL-02-07': 0 }), { real: false });
    expect(preview.changes.map(({ point }) => point)).toEqual(['CLK-00.holiday1Month', 'UTL-02.attribute7']);
    expect((await bench.download()).problem).toBeUndefined();
    expect(['CLK-00.holiday1Month', 'UTL-02-07'].map(bench.held)).toEqual([0, 0]);
  });

  test('to a real unit leaves alone the raw objects that the project does not hold', async () => {
    const { preview } = await ready(controllerWith({ ...FAN, 'CLK-00.holiday1Month': 7 }), learned(FAN));
    expect(preview.changes).toEqual([]);
  });

  test('of a backup makes a spare the same as the unit that it replaces', async () => {
    const old = await onlineTo(controllerWith({ ...FAN, 'CLK-00.holiday1Month': 7 }), blank);
    await old.finish(old.link.backUp('ahu'));
    const spare = await onlineTo(blank, blank);
    await spare.unlock();
    const preview = await spare.finish(
      spare.link.prepareDownload('ahu', { from: 'backup', text: old.backups[0].text }),
    );
    expect([preview.refusals, (await spare.download()).problem]).toEqual([[], undefined]);
    expect((await spare.upload()).settings).toEqual(JSON.parse(old.backups[0].text).settings);
  });

  test('stops if the allocation did not take', async () => {
    const { bench } = await ready(fan, learned({ ...FAN, 'SCH-01-04': 0x389c }));
    expect((await bench.download()).problem).toContain('did not take');
    expect(bench.writes()).toEqual(['1-0-10', '0-4-6']);
  });

  test.each([
    [
      'a select that was not learned',
      fan,
      controllerWith({ ...FAN, 'OUT-00-10': 'INP-00-00-LB_ONLY' }),
      'not been learned',
    ],
    ["a stand-in's settings", fan, learned({ ...FAN, 'CLK-00.daylightSaving': 1 }), 'no definition of Clock'],
    ['no address', fan, { ...learned({ ...FAN, 'SYS-00-12': 0 }), link: { unit: 32_101 } }, 'not an address'],
    ['another model', { ...controllerWith(FAN, { model: 'ASIC/2-8040' }) }, learned(FAN), 'another model'],
  ])('is refused for %s', async (_, unit, target, reason) => {
    const { bench, preview } = await ready(unit, target);
    expect(preview.refusals.join()).toContain(reason);
    await expect(bench.download()).rejects.toThrow(reason);
    expect(bench.writes()).toEqual([]);
  });
});
