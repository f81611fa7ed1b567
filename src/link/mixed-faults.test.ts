// Every fault of a line and every quirk of a unit, mixed at random.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { joinBytes } from '../core/bytes';
import { characterTime } from '../core/port';
import { modbusWire } from '../devices/modbus/protocol/wire';
import { awkwardBench, range, reading, setting } from './testing/awkward-unit';

const TIMEOUT = 200;
/** It counts up, by ones, from here. */
const COUNTER = { address: 400, first: 40_000 };
const READINGS = [0, 100, 200, 800];
const SETTINGS = [...range(10, 20), 34, 300, 801];
const LACKED = 500;

const often = <T>(arbitrary: fc.Arbitrary<T>) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const sometimes = <T>(arbitrary: fc.Arbitrary<T>) =>
  fc.oneof({ arbitrary: fc.constant(undefined), weight: 3 }, arbitrary);

const quirks = fc.record({
  longRead: often(
    fc.record({ most: fc.integer({ min: 4, max: 19 }), gives: fc.constantFrom('zeros', 'zeroTail', 1, 3, 4) }),
  ),
  block: often(fc.constant({ start: 800, end: 801 })),
  refusesHoles: often(fc.constantFrom(1, 2, 4)),
  needsGap: sometimes(fc.integer({ min: 20, max: 90 })),
  busyAfterWrite: sometimes(fc.integer({ min: 100, max: 1000 })),
  busyEvery: sometimes(fc.integer({ min: 2, max: 7 })),
  showsAfter: sometimes(fc.integer({ min: 100, max: 3000 })),
  acknowledges: sometimes(fc.constant(true)),
  readOnly: sometimes(fc.constantFrom(12, 300)),
});

const mishap = fc.oneof(
  { arbitrary: fc.constant({ kind: 'none' }), weight: 24 },
  fc.record({
    kind: fc.constantFrom(
      'unheard',
      'lost',
      'corrupt',
      'short',
      'noise',
      'pieces',
      'misaddressed',
      'gateway',
      'replug',
    ),
  }),
  fc.record({ kind: fc.constant('late'), by: fc.integer({ min: TIMEOUT, max: 3 * TIMEOUT - 20 }) }),
  fc.record({ kind: fc.constant('doubled'), by: fc.integer({ min: 1, max: 120 }) }),
  fc.record({ kind: fc.constant('otherMaster') }),
);

const world = fc.record({
  quirks,
  mishaps: fc.array(mishap, { minLength: 40, maxLength: 300, size: 'max' }),
  ascii: fc.boolean(),
  echoes: fc.boolean(),
  retries: fc.nat(2),
  alwaysDoubled: sometimes(fc.integer({ min: 2, max: 60 })),
  // Few values, so that many registers are equal, and many are 0.
  values: fc.array(fc.constantFrom(0, 0, 7, 8, 9, 0xffff), { minLength: 27, maxLength: 27 }),
});

async function benchFor({ quirks, mishaps, ascii, echoes, retries, alwaysDoubled, values }) {
  const registers = Object.fromEntries([...READINGS, ...SETTINGS].map((address, index) => [address, values[index]]));
  const wanted = { 12: 1200, 34: 3400, 300: 3000, 801: 8010 };
  const points = [
    ...[...READINGS, COUNTER.address, LACKED].map((address) => reading(address)),
    ...SETTINGS.map((address) => setting(address, { value: wanted[address] })),
  ];
  const link = { timeout: `${TIMEOUT}ms`, retries, ascii };
  const framer = modbusWire.framer(link);
  const bench = await awkwardBench(
    { ...registers, [COUNTER.address]: COUNTER.first },
    quirks,
    { points, link },
    framer,
  );
  const { port, clock, device } = bench;
  const framedAs = (...message: number[]) => framer.frameRequest(Uint8Array.from(message), 0);
  const left = [...mishaps];
  port.echoes = echoes;
  port.device = (request) => {
    const { kind, by } = left.shift() ?? {};
    const [unit, code] = framer.messageIn(request);
    device.registers[COUNTER.address]++;
    if (kind === 'unheard') return;
    if (kind === 'gateway') return framedAs(unit, code | 0x80, 11);
    if (kind === 'otherMaster') port.deliver(joinBytes(framedAs(1, 3, 0, 77, 0, 1), framedAs(1, 3, 2, 0, 77)));
    const reply = bench.answer(request);
    if (kind === 'replug') port.unplug();
    if (kind === 'replug') clock.after(300, () => port.plug());
    if (!reply || kind === 'lost') return;
    const delay = kind === 'late' ? by : 2 + reply.length * characterTime(port.settings);
    const pieces = {
      corrupt: [reply.with(3, reply[3] ^ 1)],
      short: [reply.slice(0, -2)],
      noise: [joinBytes(reply.slice(0, 2), reply)],
      pieces: [reply.slice(0, 3), reply.slice(3)],
      misaddressed: [framedAs(...framer.messageIn(reply).with(0, 17))],
    }[kind] ?? [reply];
    pieces.forEach((piece, index) => port.deliver(piece, delay + 40 * index));
    const again = alwaysDoubled ?? (kind === 'doubled' ? by : undefined);
    if (again !== undefined) port.deliver(reply, delay + 40 * (pieces.length - 1) + again);
  };

  /** Tries as a user would, who waits for the line and sends despite the other master. */
  async function attempt(work: () => Promise<unknown>) {
    await bench.until(() => {
      if (bench.unit('u').status === 'traffic') bench.link.proceed('u');
      return !['unplugged', 'listening'].includes(bench.unit('u').status);
    });
    return bench.finish(work()).catch((error) => {
      if (error instanceof TypeError || error instanceof RangeError || /Still waiting/.test(error.message)) throw error;
    });
  }
  const writesSent = () => port.sent.filter(({ bytes }) => !modbusWire.isRead(framer.messageIn(bytes)));
  return Object.assign(bench, { registers, wanted, left, attempt, writesSent });
}

test('no wrong value is ever good, a backup is right or refused, and nothing is written unasked', async () => {
  const totals = { backups: 0, refused: 0, downloads: 0 };
  const property = fc.asyncProperty(world, async (given) => {
    const bench = await benchFor(given);
    const { link, device, registers, wanted, attempt } = bench;
    link.watch(bench.addresses);
    await bench.online('u');
    await bench.wait(1500);
    totals[(await attempt(() => link.backUp('u'))) ? 'backups' : 'refused']++;
    await attempt(() => link.unlock('u'));
    const preview = await attempt(() => link.prepareDownload('u', { from: 'project' }));
    expect(bench.writesSent()).toEqual([]);
    const held = Object.fromEntries(SETTINGS.map((address) => [`r${address}`, registers[address]]));
    for (const { text } of bench.backups) expect(JSON.parse(text)).toMatchObject({ settings: held, absent: [] });

    const report = preview?.backup && (await attempt(() => link.download('u')));
    await bench.wait(3000);
    expect(new Set(device.written.map(([address]) => address)).size).toBe(device.written.length);
    for (const [address, value] of device.written) expect(value).toBe(wanted[address]);
    for (const { write, outcome } of report?.written ?? [])
      if (outcome !== 'unknown')
        expect(device.registers[write.point.slice(1)] === write.value).toBe(outcome === 'confirmed');
    if (!report || report.changedNothing) expect(device.written).toEqual([]);
    else expect(bench.notices()).toHaveLength(report.problem ? 1 : 0);
    if (report && !report.problem) totals.downloads++;

    // Once the line is sound, every point shows.
    bench.left.length = 0;
    await attempt(async () => undefined);
    await bench.until(() => {
      if (bench.unit('u').status === 'traffic') link.proceed('u');
      return [...READINGS, ...SETTINGS].every(
        (address) => bench.samples[`u/r${address}`].value === device.registers[address],
      );
    });
    for (const [address, values] of Object.entries(bench.seen)) {
      const register = Number(address.slice(3));
      const isRight = (value) =>
        register === COUNTER.address
          ? value > COUNTER.first && value <= device.registers[register]
          : value === (registers[register] ?? 0) || value === device.registers[register];
      expect([address, [...values].filter((value) => !isRight(value))]).toEqual([address, []]);
    }
  });
  await fc.assert(property, { seed: 14, numRuns: 25 });
  // It would prove little if everything were refused.
  expect(Math.min(totals.backups, totals.refused, totals.downloads)).toBeGreaterThan(2);
});
