import { describe, expect, test } from 'vitest';
import { frame, framed } from '../../devices/modbus/testing/frames';
import { AwkwardUnit, awkwardBench, range, reading, setting } from '../testing/awkward-unit';

const filled = (addresses) => Object.fromEntries(addresses.map((address) => [address, 1000 + address]));
const named = (registers) => Object.fromEntries(Object.entries(registers).map(([at, value]) => [`r${at}`, value]));
const settings = (addresses) => ({ points: addresses.map((address) => setting(address)) });
const longestRead = ({ device }) => Math.max(...device.requests.map(({ count = 0 }) => count));
const offerOf = (quirk) => quirk.offer.changes.map(({ path, value }) => `${path.join('.')} = ${value}`);

describe('a unit that gives zeros for a long read', () => {
  const FORTY = range(0, 40);

  test.each([
    [16, 'zeros'],
    [16, 'zeroTail'],
    [10, 'zeros'],
    [32, 'zeros'],
    [5, 'zeroTail'],
  ])('of over %i (%s) never shows them, and its limit is offered', async (most, gives) => {
    const bench = await awkwardBench(filled(FORTY), { longRead: { most, gives } }, settings(FORTY));
    expect(await bench.showAll()).toEqual(Object.values(filled(FORTY)));
    expect(Object.values(bench.seen).some((values) => values.has(0))).toBe(false);
    expect(offerOf(bench.quirks().maxRead)).toEqual([`maxRead = ${most}`]);
  });

  test.each([1, 2, 3, 16])('of over %i is backed up right, even with one register that is not 0', async (most) => {
    for (const registers of [filled(FORTY), { ...Object.fromEntries(FORTY.map((at) => [at, 0])), 2: 7 }]) {
      const bench = await awkwardBench(registers, { longRead: { most, gives: 'zeros' } }, settings(FORTY));
      expect((await bench.backUp()).settings).toEqual(named(registers));
    }
  });

  test('is found out when a block that was really blank stops being so', async () => {
    const bench = await awkwardBench({}, { longRead: { most: 16, gives: 'zeros' } }, settings(FORTY));
    await bench.showAll();
    bench.device.registers[30] = 5;
    await bench.until(() => bench.samples['u/r30'].value === 5, 30_000);
  });

  test('is never asked for more than maxRead, even for one long text', async () => {
    const registers = { ...filled(FORTY), ...Object.fromEntries(range(100, 20).map((at) => [at, 0x4142])) };
    const points = [...settings(FORTY).points, reading(100, { type: 'string', length: 20, identity: true })];
    const bench = await awkwardBench(registers, { longRead: { most: 16, gives: 'zeros' } }, { points, maxRead: 16 });
    expect((await bench.showAll()).at(-1)).toBe('AB'.repeat(20));
    expect((await bench.backUp()).identity.description).toMatch('AB'.repeat(20));
    expect([longestRead(bench), bench.quirks()]).toEqual([16, {}]);
  });

  test('with a maxRead of 1, a counter that carries between its two reads is never torn', async () => {
    const bench = await awkwardBench({}, {}, { points: [reading(0, { type: 'uint32' })], maxRead: 1 });
    let count = 0xfff0;
    bench.port.device = (request) => {
      count++;
      Object.assign(bench.device.registers, { 0: count >> 16, 1: count & 0xffff });
      return bench.answer(request);
    };
    await bench.showAll();
    await bench.wait(3000);
    expect([...bench.seen['u/r0']].filter((value) => value < 0xfff0 || value > count)).toEqual([]);
    expect(bench.samples['u/r0'].value).toBeGreaterThan(0x10000);
  });
});

test('a backup is refused where reads of two shapes disagree, and taken where a setting just runs on', async () => {
  const bench = await awkwardBench(filled([0, 1, 5]), {}, settings([0, 1, 5]));
  // It leaves out the registers that it lacks, and fills up at the end.
  bench.port.device = (request) =>
    request[5] === 6 ? frame(1, 3, 12, 3, 232, 3, 233, 3, 237, ...Array(6).fill(9)) : bench.answer(request);
  await expect(bench.backUp()).rejects.toThrow('r5: It reads as 0909h in a read of 6, and as 03EDh in a shorter one');
  bench.port.device = (request) => (bench.device.registers[1]++, bench.answer(request));
  expect((await bench.backUp()).settings).toMatchObject({ r0: 1000, r5: 1005 });
});

describe('a register that is given only with its block', () => {
  const quirks = { block: { start: 800, end: 803 } };

  test.each([
    ['whose start is a reading', [reading(800), setting(801)]],
    ['whose start is no point', [setting(801)]],
    ['just above other points', [setting(795), setting(803)]],
  ])('%s is read and written there, and that is offered', async (_, points) => {
    const { address, name } = points.at(-1);
    const wanted = points.with(-1, { ...points.at(-1), value: 5 });
    const bench = await awkwardBench(filled(range(790, 20)), quirks, { points: wanted });
    const backup = await bench.backUp();
    expect([backup.settings[name], backup.absent]).toEqual([1000 + address, []]);
    expect(offerOf(bench.quirks().readFrom)).toEqual([`points.${points.length - 1}.readFrom = 800`]);
    expect((await bench.download()).report.written).toMatchObject([{ outcome: 'confirmed' }]);
  });

  test('is read there at once when the project says so', async () => {
    const bench = await awkwardBench(filled(range(800, 4)), quirks, { points: [reading(802, { readFrom: 800 })] });
    expect([await bench.showAll(), bench.device.requests[0], bench.quirks()]).toMatchObject([
      [1802],
      { address: 800 },
      {},
    ]);
  });

  test('while one that the unit really lacks is absent', async () => {
    const bench = await awkwardBench(filled([800, 802]), { refusesHoles: 2 }, settings([800, 801, 802]));
    expect(await bench.backUp()).toMatchObject({ settings: { r800: 1800, r802: 1802 }, absent: ['r801'] });
  });
});

describe('a merged read that is refused', () => {
  test.each([1, 2, 3, 4, 7])('with exception %i for its holes is read apart, and that is offered', async (code) => {
    const bench = await awkwardBench(filled([0, 1, 5, 9]), { refusesHoles: code }, settings([0, 1, 5, 9]));
    expect((await bench.backUp()).settings).toEqual(named(filled([0, 1, 5, 9])));
    expect(Object.keys(bench.quirks())).toEqual([code === 3 ? 'maxRead' : 'contiguousReads']);
  });

  test('for its length is read apart, and a limit is offered', async () => {
    const bench = await awkwardBench(
      filled(range(0, 40)),
      { longRead: { most: 24, gives: 4 } },
      settings(range(0, 40)),
    );
    await bench.showAll();
    expect(offerOf(bench.quirks().maxRead)).toEqual(['maxRead = 20']);
  });

  test('while the whole unit fails is merged again afterwards', async () => {
    const bench = await awkwardBench(filled(range(0, 8)), { longRead: { most: 0, gives: 4 } }, settings(range(0, 8)));
    await expect(bench.backUp()).rejects.toThrow('Device failure');
    bench.device.quirks.longRead = undefined;
    await bench.showAll();
    expect(bench.device.requests.at(-1).count).toBe(8);
  });

  test('is never sent with contiguousReads', async () => {
    const bench = await awkwardBench(filled([0, 1, 5]), {}, { ...settings([0, 1, 5]), contiguousReads: true });
    await bench.showAll();
    expect(longestRead(bench)).toBe(2);
  });
});

describe('a download', () => {
  const points = [setting(0, { value: 7 }), setting(1, { value: 8 }), setting(50, { value: 9 })];
  const WRITTEN = [
    [0, 7],
    [1, 8],
    [50, 9],
  ];

  test.each([
    { busyAfterWrite: 300 },
    { busyAfterWrite: 4000 },
    { busyEvery: 3 },
    { busyEvery: 2 },
    { acknowledges: true },
    { acknowledges: true, showsAfter: 12_000 },
    { showsAfter: 2000 },
    { showsAfter: 5000, busyAfterWrite: 300 },
  ])('to a unit with %o is confirmed, with each value written once', async (quirks) => {
    const bench = await awkwardBench(filled([0, 1, 50]), quirks, { points });
    bench.link.watch(bench.addresses);
    const { report } = await bench.download();
    expect(report).toMatchObject({ problem: undefined, written: Array(3).fill({ outcome: 'confirmed' }) });
    expect([bench.device.written, bench.notices()]).toEqual([WRITTEN, []]);
  });

  test('sends a write again that the unit was too busy for', async () => {
    const bench = await awkwardBench(filled([0, 1, 50]), {}, { points });
    let refusals = 3;
    bench.port.device = (request) => (request[1] === 6 && refusals-- > 0 ? frame(1, 0x86, 6) : bench.answer(request));
    await bench.download();
    expect(bench.device.written).toEqual(WRITTEN);
  });

  test.each([
    ['refuses', (bench) => (bench.device.quirks.readOnly = 0)],
    ['does not keep', (bench) => (bench.device.quirks.showsAfter = Infinity)],
  ])('whose first setting the unit %s has changed nothing, and is not in the way', async (_, spoil) => {
    const bench = await awkwardBench(filled([0, 1, 50]), {}, { points });
    spoil(bench);
    const { report } = await bench.download();
    expect([report, bench.notices()]).toMatchObject([{ changedNothing: true, written: [{ refused: true }] }, []]);
    bench.device.quirks.showsAfter = 0;
    bench.edit({ points: points.slice(1) });
    expect((await bench.download()).report.problem).toBeUndefined();
  });

  test.each([
    ['project', { 0: 7, 1: 1001, 50: 9 }],
    ['restore', filled([0, 1, 50])],
  ])('that is refused half-way says so, and is put right from the %s', async (from, registers) => {
    const bench = await awkwardBench(filled([0, 1, 50]), { readOnly: 1 }, { points });
    expect((await bench.download()).report.changedNothing).toBeUndefined();
    expect(bench.notices()).toMatchObject([{ kind: 'download', refusal: 'r1: Illegal value' }]);
    bench.edit({ points: points.with(1, setting(1, { value: 1001 })) });
    await bench.download({ from });
    expect([bench.device.registers, bench.notices()]).toEqual([registers, []]);
  });

  test('of a 32-bit setting to a unit with only function 06 names the setting that makes it two writes', async () => {
    const wide = [setting(0, { type: 'uint32', value: 0x12345 })];
    const bench = await awkwardBench({}, { singleOnly: true }, { points: wide });
    expect((await bench.download()).report.problem).toMatch(/Illegal function.*“Write one register at a time”/);
    expect(offerOf(bench.quirks().singleWrites)[0]).toBe('singleWrites = true');
    bench.edit({ singleWrites: true });
    expect((await bench.download()).report.problem).toBeUndefined();
    expect([bench.device.registers, bench.quirks()]).toEqual([{ 0: 1, 1: 0x2345 }, {}]);
  });

  test('that has written half of such a setting does not say that nothing changed', async () => {
    const wide = [setting(0, { type: 'uint32', value: 0x12345 })];
    const bench = await awkwardBench({}, { readOnly: 1 }, { points: wide, singleWrites: true });
    const { report } = await bench.download();
    expect([report.problem, report.changedNothing]).toEqual([expect.stringMatching('1 of its 2 registers'), undefined]);
    expect(bench.notices()).toHaveLength(1);
  });

  test('writes over a float that holds FFFF FFFF, and its backup puts those bits back', async () => {
    const table = [setting(0, { type: 'float32', value: 1.5 }), setting(2, { value: 7 })];
    const bench = await awkwardBench({ 0: 0xffff, 1: 0xffff, 2: 3 }, {}, { points: table });
    await bench.download();
    expect(bench.device.registers).toEqual({ 0: 0x3fc0, 1: 0, 2: 7 });
    await bench.download({ from: 'backup', text: bench.backups[0].text });
    expect(bench.device.registers).toEqual({ 0: 0xffff, 1: 0xffff, 2: 3 });
  });
});

describe("the unit's own address, as one of its settings", () => {
  const unitAt = (address, first, quirks = {}) =>
    awkwardBench(
      { 0: address, 1: 100, 2: 200 },
      { addressAt: 0, ...quirks },
      {
        link: { unit: address },
        points: [setting(0, { value: 5, ...first }), setting(1, { value: 7 }), setting(2, { value: 8 })],
      },
    );
  const order = ({ device }) => device.written.map(([register]) => register);

  test.each([
    [1, { name: 'address' }],
    [1, { name: 'slaveId' }],
    [1, { name: 'P0301', description: 'Modbus node number' }],
    [1, { connection: 'address' }],
    [17, {}],
  ])('at %i, as %o, goes last, after a question, and the unit is followed', async (address, first) => {
    const bench = await unitAt(address, first);
    const { preview, report } = await bench.download();
    expect(preview.steps.at(-1)).toMatch('Ask, and then change');
    expect([order(bench), bench.questions.map(({ title }) => title)]).toEqual([
      [1, 2, 0],
      ['Change how the unit is reached?'],
    ]);
    expect([report, bench.notices()]).toMatchObject([
      { problem: undefined, written: [{}, {}, { outcome: 'confirmed' }] },
      [],
    ]);
    expect(offerOf(bench.quirks().moved)).toEqual(['link.unit = 5']);
    bench.edit({ link: { unit: 5 } });
    await bench.wait(100);
    expect([bench.unit('u').status, bench.quirks()]).toEqual(['online', {}]);
  });

  test('is left alone if the user says so', async () => {
    const bench = await unitAt(1, { name: 'address' });
    bench.user = ({ choices }) => choices.at(-1);
    expect((await bench.download()).report).toMatchObject({
      problem: undefined,
      warnings: ['Left as they were: address.'],
    });
    expect(order(bench)).toEqual([1, 2]);
  });

  test('goes last even where only its value of 1 hints at it, and the loss is explained', async () => {
    const bench = await unitAt(1, {});
    const { report } = await bench.download();
    expect([order(bench), bench.questions, bench.notices()]).toEqual([[1, 2, 0], [], []]);
    expect(report.warnings).toEqual([expect.stringMatching('r0: The unit took it, and no longer answers')]);
  });

  test('stays where it is on a unit that takes it only at a restart', async () => {
    const bench = await unitAt(1, { name: 'address' }, { addressAt: undefined });
    expect((await bench.download()).report.problem).toBeUndefined();
    expect([bench.unit('u').address, bench.quirks()]).toEqual([1, {}]);
  });

  test("is refused if it is another unit's", async () => {
    const bench = await unitAt(1, { name: 'address' });
    const neighbour = framed(Object.assign(new AwkwardUnit({}, {}, bench.clock), { address: 5 }).answer);
    bench.port.device = (request) => bench.answer(request) ?? neighbour(request);
    await expect(bench.download()).rejects.toThrow('address: another unit already answers at address 5');
    await expect(bench.finish(bench.link.send('u/address', 5))).rejects.toThrow('already answers');
    expect(bench.device.written).toEqual([]);
  });

  test('and its baud rate are followed in turn, and its parity goes after both', async () => {
    const points = [
      setting(2, { name: 'parity', value: 2 }),
      setting(1, { name: 'baud', value: 1, states: { 0: '9600', 1: '19.2k' } }),
      setting(0, { name: 'address', value: 5 }),
      setting(3, { value: 9 }),
    ];
    const bench = await awkwardBench({ 0: 1, 1: 0, 2: 0, 3: 0 }, { addressAt: 0 }, { points });
    const { registers } = bench.device;
    bench.port.device = (request) =>
      bench.port.settings.baud === [9600, 19_200][registers[1]] && !registers[2] ? bench.answer(request) : undefined;
    const { report } = await bench.download();
    expect([order(bench), report.written.map(({ outcome }) => outcome)]).toEqual([
      [3, 0, 1, 2],
      ['confirmed', 'confirmed', 'confirmed', 'sent'],
    ]);
    expect(offerOf(bench.quirks().moved)).toEqual(['link.unit = 5', 'link.baud = 19200']);
  });
});

describe('success is only for what the unit has answered', () => {
  test('with nothing on the cable and no setting, nothing agrees, is backed up or unlocks', async () => {
    const bench = await awkwardBench({}, {}, { points: [reading(0)] });
    bench.port.device = undefined;
    await bench.online('u');
    for (const work of ['upload', 'backUp', 'unlock'])
      await expect(bench.finish(bench.link[work]('u'))).rejects.toThrow('No reply');
    expect([bench.backups, bench.unit('u').unlocked]).toEqual([[], false]);
  });

  test.each([
    ['no point is a setting', [reading(0)]],
    ['the unit has none of the project’s settings', [setting(5)]],
  ])('there is no backup when %s', async (reason, points) => {
    const bench = await awkwardBench({ 0: 1 }, { refusesHoles: 2 }, { points });
    await expect(bench.backUp()).rejects.toThrow(reason);
  });

  test('a project with no values has nothing to write, which is not agreement', async () => {
    const bench = await awkwardBench({ 0: 1 }, {}, settings([0]));
    await expect(bench.download()).rejects.toThrow('no setting has a value');
  });
});

describe('a backup, after the table was edited,', () => {
  async function loaded(points) {
    const old = await awkwardBench(filled([0, 1, 2]), {}, settings([0, 1, 2]));
    await old.backUp();
    const spare = await awkwardBench({}, {}, { points });
    return {
      ...(await spare.download({ from: 'backup', text: old.backups[0].text })),
      registers: spare.device.registers,
    };
  }
  const { points } = settings([0, 1, 2]);

  test.each([
    ['a point was added', [...points, setting(3, { value: 9 })]],
    [
      'points were renamed and described',
      points.map((point, at) => ({ ...point, name: `r${2 - at}`, description: 'New' })),
    ],
    ['a point was removed', points.slice(1)],
  ])('loads whole when %s', async (_, table) => expect((await loaded(table)).registers).toEqual(filled([0, 1, 2])));

  test('leaves out what has become a command, and says so', async () => {
    const { preview, registers } = await loaded(points.with(1, setting(1, { command: true })));
    expect([registers, preview.warnings]).toEqual([filled([0, 2]), [expect.stringMatching('left out: r1')]]);
  });

  test.each([
    [points.with(1, setting(1, { type: 'uint32' })).slice(0, 2), 'r1 was at 40002'],
    [[setting(500), setting(501)], 'the project has only 0 of its 3 settings'],
  ])('is refused by a table that is of something else', (table, reason) =>
    expect(loaded(table)).rejects.toThrow(reason),
  );
});
