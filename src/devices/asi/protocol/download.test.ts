import { produce } from 'immer';
import { describe, expect, test } from 'vitest';
import { startBench } from '../../../link/testing/bench';
import { asi } from '../family';
import { offerSelects } from '../model/select-codes';
import { codeEvidence, withUnitNames } from '../model/select-evidence';
import { AIR_HANDLER, departures } from '../testing/air-handler';
import { airHandler, withChapters } from '../testing/defined';
import { ANALOG_OUTPUT, CODES, COUNTER } from '../testing/made-up';
import { onlineTo, UNIT_CODES } from '../testing/online';
import { PlainUnit, SIZES } from '../testing/plain-unit';
import { controllerWith, inputOf } from '../testing/rig';

const ADDRESS = { 'SYS-00-12': 32_101 };
const blank = controllerWith(ADDRESS);
const program = withChapters({ ...airHandler(), selectCodes: CODES }, ANALOG_OUTPUT);
const edited = (controller, setup) =>
  produce(controller, (draft) => Object.entries(setup).forEach(([point, value]) => asi.configure(draft, point, value)));

async function connect(unit, controller) {
  const bench = await startBench({ families: [asi], controllers: [controller], device: unit.answer });
  const { link, finish } = bench;
  await bench.online('ahu');
  bench.user = ({ title, choices }) => (title.includes('power') && unit.cyclePower(), choices?.[0] ?? 'Continue');
  return Object.assign(bench, {
    upload: () => finish(link.upload('ahu')),
    async preview(source = { from: 'project' }) {
      link.allowInferredWrites('ahu', true);
      await finish(link.unlock('ahu'));
      return finish(link.prepareDownload('ahu', source));
    },
    download: () => finish(link.download('ahu')),
  });
}

describe('an upload', () => {
  test('reads each instance once, and gives the codes that only one name fits', async () => {
    const unit = new PlainUnit();
    const { controller } = await (await connect(unit, blank)).upload();
    const stored = unit.requests.filter(({ object, first }) => object > 1 && first >= SIZES[object][1]);
    expect(stored).toHaveLength(unit.memory.slice(2).flat().length);
    const names = codeEvidence(controller).map(({ code, isSure, candidates }) => [code, isSure, candidates[0].select]);
    expect(names).toEqual([
      [CODES.LB_ONLY, true, 'LB_ONLY'],
      [CODES.WD_VAL, true, 'WD_VAL'],
      [CODES.IFLoB0S, true, 'IFLoB0S'],
      [CODES.IFLoB4S, false, 'IFLoB4S'],
    ]);
  });

  test('of another program gives its evidence without the project’s names', async () => {
    const named = edited(blank, { 'OUT-00.name': 'Boiler', 'LOG-00.name': 'Boiler call' });
    const { controller } = await (await connect(new PlainUnit(), named)).upload();
    const evidence = (unit) => JSON.stringify(codeEvidence(unit).map(({ candidates }) => candidates));
    expect(evidence(controller)).toContain('Boiler would read Boiler call');
    expect(evidence(withUnitNames(controller))).toContain('OUT-00 would read LOG-00');
  });

  test('goes by a definition only if its sizes agree, and takes shorter reads from a unit with a small buffer', async () => {
    const unit = new PlainUnit({ ...SIZES, 26: [2, 1, 6] });
    unit.buffer = 64;
    unit.put(26, 0, { 2: 9 });
    const defined = withChapters({ ...blank, selectCodes: CODES }, ANALOG_OUTPUT, COUNTER);
    const { objects } = (await (await connect(unit, defined)).upload()).controller;
    expect([objects.ANO[0], objects.CNT[0], objects.PID[0].occupiedSetpoint]).toEqual([
      { input: 'PID-00-01-WD_VAL', enabled: true, outputHigh: 255, inputHigh: 255 },
      { attributes: { 2: 9 } },
      5500,
    ]);
    expect(unit.requests.length).toBeLessThan(200);
  });
});

describe('the air handler', () => {
  test('goes into a unit word for word, and leaves it its own Clock and description; then only a change is written', async () => {
    const unit = new PlainUnit();
    const bench = await connect(unit, program);
    const { refusals, warnings } = await bench.preview();
    expect(refusals).toEqual([]);
    expect(warnings).toEqual([
      expect.stringContaining('does not hold Clock'),
      expect.stringContaining('does not hold Utility'),
      expect.stringContaining('may lock out while the outputs are disabled: Supply fan'),
    ]);
    expect(await bench.download()).toMatchObject({ problem: undefined, warnings: [] });
    expect(departures(unit.memory, SIZES, AIR_HANDLER)).toEqual([]);
    expect(JSON.parse(bench.backups[0].text).settings['ANO-00.input']).toBe('PID-00-01-WD_VAL');

    unit.requests = [];
    bench.load([edited(program, { 'ANO-00.outputLow': 51 })]);
    expect((await bench.preview()).changes.map(({ point }) => point)).toEqual(['ANO-00.outputLow']);
    await bench.download();
    expect([unit.writes, unit.memory[15][0][7]]).toEqual([['1-0-10', '15-0-7', '1-0-10'], 0xff33]);
  });

  test.each([
    [
      'other sizes than its definition',
      { 15: [2, 3, 12] },
      program,
      'where its definition has 3 dynamic and 7 static words',
    ],
    ['no Trend object', { 23: undefined }, program, 'has no Trend object'],
    ['a shorter Utility', { 16: [2, 5, 30] }, edited(program, { 'UTL-01-35': 1 }), 'attribute 35 is not a setting'],
  ])('is refused by a unit with %s', async (_, sizes, target, reason) => {
    const unit = new PlainUnit({ ...SIZES, ...sizes });
    const { refusals } = await (await connect(unit, target)).preview();
    expect([refusals.join(), unit.writes]).toEqual([expect.stringContaining(reason), []]);
  });

  test('that is broken off before the power cycle and restored leaves no new allocation waiting', async () => {
    const unit = new PlainUnit();
    const before = structuredClone(unit.memory);
    const bench = await connect(unit, program);
    bench.user = ({ choices }) => choices?.[0] ?? 'Continue';
    await bench.preview();
    expect((await bench.download()).problem).toContain('did not take');
    await bench.preview({ from: 'restore' });
    await bench.download();
    expect(unit.memory).toEqual(before);
  });
});

test("a unit's codes that speak against the names are warned of", async () => {
  const misnamed = produce(blank, (draft) => offerSelects(draft, { WD_VAL: 0x55, IFHiB2S: CODES.IFLoB0S }));
  const { warnings } = await (await connect(new PlainUnit(), misnamed)).preview();
  expect(warnings.filter((warning) => warning.includes('wrong name'))).toEqual([
    expect.stringContaining('0x60 reads a property as IFHiB2S'),
    expect.stringContaining('WD_VAL is named 0x55'),
  ]);
});

test('the handle of a block that cannot be disabled goes in one frame, and its override is a banner', async () => {
  const unit = new PlainUnit();
  const defined = withChapters(
    { ...blank, selectCodes: CODES },
    ANALOG_OUTPUT,
    COUNTER.replace('Index Enable', 'Spare'),
  );
  const bench = await connect(unit, defined);
  bench.load([edited((await bench.upload()).controller, { 'CNT-00.pulseHandle': 'LOG-00-00-IFLoB0S' })]);
  await bench.preview();
  await bench.download();
  expect(unit.requests.filter(({ isWrite, object }) => isWrite && object === 26)).toMatchObject([
    { first: 3, count: 2 },
  ]);
  unit.put(15, 2, { 1: 8 });
  await bench.until(() =>
    bench.notices().some(({ release }) => release?.point === 'ANO-02.action' && release.value === 6),
  );
});

describe('outputs that need proof', () => {
  const FAN = {
    ...ADDRESS,
    ...inputOf(0x1100),
    'OUT-00-06': 0x0701,
    'OUT-00-07': 0x030f,
    'OUT-00-10': '#1',
    'OUT-00-12': 'INP-00-00-WD_VAL',
    'OUT-00.name': 'Fan',
  };

  /** The fan proves itself while its relay is on. The user takes 85 s over the first question. */
  async function dawdle(answer) {
    const target = controllerWith({ ...FAN, 'OUT-01-07': 5 }, { selectCodes: UNIT_CODES });
    const bench = await onlineTo(controllerWith(FAN), target);
    const { device } = bench.port;
    bench.port.device = (request) => {
      bench.operate('IN-01', bench.held('BO-01') ? 'closed' : 'open');
      return device(request);
    };
    await bench.unlock();
    const { warnings } = await bench.preview();
    bench.user = () => {
      if (bench.questions.length > 1) return answer;
      bench.clock.after(85_000, () => bench.link.answer('ahu', 'Restore outputs'));
    };
    const report = await bench.download();
    return { bench, warnings, report, lists: bench.questions.map(({ list }) => list) };
  }

  test('are warned of, listed as they are at the answer, and reported if they did not start', async () => {
    const { bench, warnings, report, lists } = await dawdle('Restore outputs');
    expect(warnings).toEqual([expect.stringContaining('may lock out while the outputs are disabled: Fan')]);
    expect(lists).toEqual([['BO-01: Fan'], ['BO-01: Fan: locked out, and will not start']]);
    expect([report.warnings, bench.held('BO-01')]).toEqual([[expect.stringContaining('Fan did not start')], 0]);
  });

  test('start if the user has the lockout cleared', async () => {
    const { bench, report } = await dawdle('Restore, and clear the lockouts');
    expect([report.problem, report.warnings, bench.held('BO-01')]).toEqual([undefined, [], 1]);
  });
});

describe('Modbus Enable, over the local bus that it takes away', () => {
  async function download(restores) {
    const unit = new PlainUnit();
    const { answer } = unit;
    unit.answer = (request) => (unit.memory[1][0][10] & 0x20 ? undefined : answer(request));
    const bench = await connect(unit, blank);
    bench.load([edited((await bench.upload()).controller, { 'SYS-00.modbusEnable': 1, 'TIM-00.timingDuration': 5 })]);
    bench.user = ({ title, choices }) => (title.includes('Restore') && !restores ? choices.at(-1) : choices[0]);
    await bench.preview();
    const { problem, warnings } = await bench.download();
    return { problem, warnings, flags: unit.memory[1][0][10], asked: bench.questions.map(({ title }) => title) };
  }

  test('is written last, after a question, with the outputs restored', async () => {
    expect(await download(true)).toEqual({
      ...{
        problem: undefined,
        flags: 0x20,
        warnings: [expect.stringContaining('stopped answering here at Modbus enable')],
      },
      asked: ['Restore the outputs?', 'Change how the unit is reached?'],
    });
  });

  test('is not written while the outputs stay disabled', async () => {
    expect(await download(false)).toMatchObject({
      flags: 0x1000,
      warnings: ['The outputs are still disabled.', expect.stringContaining('Modbus enable')],
    });
  });
});

test('the USB Ethernet device is only read, and a SINC/3 is looked for at 38,400 baud', () => {
  expect(asi.point(blank, 'SYS-00.usbEthernetDevice').role).toBe('reading');
  expect(asi.settings(blank).filter((point) => /usbEthernet|attribute36/.test(point))).toEqual([]);
  expect(asi.protocol.search.bauds).toContain(38_400);
});
