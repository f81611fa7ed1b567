// Lines that are shared, doubled or slow. Lost, late and spoilt replies are in field-faults.test.ts.
import { describe, expect, test } from 'vitest';
import { formatBytes } from '../../core/bytes';
import { modbus } from '../../devices/modbus/family';
import { frame, framed } from '../../devices/modbus/testing/frames';
import { AwkwardUnit, awkwardBench, range, reading, setting } from '../testing/awkward-unit';
import { startBench } from '../testing/bench';
import { bytes } from '../testing/memory-port';

const REGISTERS = { 0: 10, 100: 20, 200: 30 };
const points = [0, 100, 200].map((address) => reading(address));
const RIGHT = { 'u/r0': new Set([10]), 'u/r100': new Set([20]), 'u/r200': new Set([30]) };
const threeRegisters = (quirks = {}, link = {}) => awkwardBench({ ...REGISTERS }, quirks, { points, link });

describe('replies that come twice', () => {
  const double = (bench, apart, second = bench.answer) => {
    bench.port.device = (request) => {
      bench.port.deliver(bench.answer(request), 8);
      bench.port.deliver(second(request), 8 + apart);
    };
  };

  test.each([2, 10, 20, 60, 150, 400])('%i ms apart give the right values, and a warning', async (apart) => {
    const bench = await threeRegisters();
    double(bench, apart);
    await bench.showAll();
    await bench.wait(10_000);
    expect(bench.seen).toEqual(RIGHT);
    expect(bench.quirks().doubled.text).toMatch('two units may share this address');
  });

  test.each([5, 10, 20, 35])('and so do those that start doing so later, %i ms apart', async (apart) => {
    const bench = await threeRegisters();
    await bench.showAll();
    double(bench, apart);
    await bench.wait(5000);
    expect([bench.seen, 'doubled' in bench.quirks(), bench.samples['u/r200'].quality]).toEqual([RIGHT, true, 'good']);
    bench.port.device = bench.answer;
    await bench.wait(61_000);
    expect(bench.quirks()).toEqual({});
  });

  test('from two units show only what both hold', async () => {
    const bench = await threeRegisters();
    double(bench, 20, framed(new AwkwardUnit({ 0: 11, 100: 20, 200: 31 }, {}, bench.clock).answer));
    bench.link.watch(bench.addresses);
    await bench.online('u');
    await bench.wait(20_000);
    expect(bench.seen).toEqual({ 'u/r100': new Set([20]) });
    expect(bench.samples['u/r0'].problem).toMatch('Two replies came, and they differ');
  });

  test('are said in the prompt for a write', async () => {
    const bench = await awkwardBench({ 0: 1000 }, {}, { points: [setting(0)] });
    double(bench, 20);
    await bench.showAll();
    await bench.finish(bench.link.unlock('u'));
    await bench.finish(bench.link.send('u/r0', 500));
    expect(bench.questions[0].list.at(-1)).toMatch('two units may share this address');
  });

  test('registers that hold the same value cost nothing once they have been read', async () => {
    const bench = await awkwardBench({}, {}, { points });
    await bench.showAll();
    await bench.wait(1000);
    const before = bench.port.sent.length;
    await bench.wait(10_000);
    expect([bench.port.sent.length - before, bench.quirks()]).toEqual([3 * 40, {}]);
  });
});

describe('another master', () => {
  function poll(bench, every, { unit = 7, answered = true, from = 100 } = {}) {
    for (let time = from; time < from + 20_000; time += every) {
      bench.port.deliver(frame(unit, 3, 0, 50, 0, 1), time);
      if (answered) bench.port.deliver(frame(unit, 3, 2, 0, 99), time + 20);
    }
  }

  test.each([
    [250, true],
    [250, false],
    [1000, true],
  ])('that polls every %i ms (answered: %s) is never sent over', async (every, answered) => {
    const bench = await threeRegisters();
    poll(bench, every, { answered, from: every });
    bench.link.watch(bench.addresses);
    await bench.online('u');
    await bench.wait(15_000);
    await expect(bench.link.backUp('u')).rejects.toThrow('other traffic');
    expect([bench.unit('u').status, bench.port.sent]).toEqual(['traffic', []]);
    await bench.wait(10_000);
    bench.link.listenAgain('u');
    expect(await bench.showAll()).toEqual([10, 20, 30]);
  });

  test('stops a search too', async () => {
    const bench = await threeRegisters();
    poll(bench, 250);
    const warning = await bench.finish(bench.link.search('u', 'a', { from: 1, to: 3, bauds: [9600], timeout: 100 }));
    expect([warning, bench.port.sent]).toEqual([expect.stringMatching('one master'), []]);
  });

  test('at another baud rate is heard as bytes that keep coming, and one burst of noise is not', async () => {
    for (const [times, status] of [
      [[300], 'connecting'],
      [[300, 2300], 'traffic'],
    ]) {
      const bench = await threeRegisters();
      for (const time of times) bench.port.deliver(bytes('FE 80 E0 F8'), time);
      await bench.online('u');
      expect(bench.unit('u').status).toBe(status);
    }
  });

  test.each(range(0, 8))('that starts later stops us, and its replies are never ours (%i)', async (phase) => {
    const bench = await threeRegisters();
    await bench.showAll();
    poll(bench, 2000, { unit: 1, from: 190 + 9 * phase });
    await bench.wait(2500);
    const sent = bench.port.sent.length;
    await bench.wait(5000);
    expect([bench.unit('u').status, bench.port.sent.length, bench.samples['u/r0'].quality]).toEqual([
      'traffic',
      sent,
      'stale',
    ]);
    bench.link.proceed('u');
    await bench.wait(12_000);
    expect([bench.unit('u').status, bench.seen]).toEqual(['online', RIGHT]);
  });
});

describe('a sound reply that is not the one asked for', () => {
  async function answeredBy(reply, link = {}) {
    const bench = await awkwardBench({}, {}, { points: [reading(0)], link });
    bench.port.device = () => reply;
    bench.link.watch(['u/r0']);
    await bench.online('u');
    await bench.wait(5000);
    return bench;
  }

  test('with four bytes a register says so', async () => {
    const bench = await answeredBy(frame(1, 3, 4, 0, 0, 0, 42));
    const said = expect.stringMatching('The reply has 4 bytes of data, where 1 register should give 2.*32 bits');
    expect([bench.samples['u/r0'], bench.unit('u').instead]).toEqual([{ quality: 'bad', problem: said }, said]);
  });

  test('from unit 17, when 255 was asked, says so and offers that address', async () => {
    const bench = await answeredBy(frame(17, 3, 2, 0, 42), { unit: 255 });
    expect(bench.samples['u/r0']).toEqual({ quality: 'bad', problem: 'Unit 17 replied, where unit 255 was asked' });
    expect(bench.quirks().address.offer.changes).toEqual([{ path: ['link', 'unit'], value: 17 }]);
  });

  test.each([10, 11])("a gateway's exception %i is silence: nothing is found or unlocked", async (code) => {
    const bench = await threeRegisters();
    bench.device.address = 254;
    bench.port.device = (request) => bench.answer(request) ?? frame(request[0], request[1] | 0x80, code);
    await bench.finish(bench.link.search('u', 'a', { from: 240, to: 255, bauds: [9600], timeout: 100 }));
    expect(bench.link.state().search.found.map(({ address }) => address)).toEqual([254]);
    bench.link.watch(bench.addresses);
    await bench.online('u');
    await expect(bench.finish(bench.link.unlock('u'))).rejects.toThrow(/gateway/i);
    await bench.wait(1000);
    expect(bench.unit('u')).toMatchObject({
      status: 'silent',
      unlocked: false,
      instead: expect.stringMatching(/gateway/i),
    });
  });
});

describe('a unit that needs time between requests', () => {
  // The unit's clock starts when the request has come, so its own reply's 15 ms on the wire are added.
  test.each([
    [15, '50ms'],
    [40, '50ms'],
    [80, '100ms'],
    [200, '250ms'],
  ])('of %i ms is found out, read whole, and offered a gap of %s', async (needed, gap) => {
    const sizes = [points, [reading(0), reading(100, { type: 'uint32', order: 'CDAB' }), reading(200)]];
    for (const table of sizes) {
      const bench = await awkwardBench({ ...REGISTERS }, { needsGap: needed + 15 }, { points: table });
      await bench.showAll(60_000);
      await bench.wait(60_000);
      expect(bench.quirks().gap.offer.changes).toEqual([{ path: ['link', 'gap'], value: gap }]);
      const { timeout } = bench.link.traffic().counts;
      await bench.wait(10_000);
      expect([bench.link.traffic().counts.timeout, bench.seen]).toEqual([timeout, RIGHT]);
      bench.edit({ link: { gap } });
      expect(bench.quirks()).toEqual({});
    }
  });

  test.each([
    ['ignores a register', (request) => request[3] === 100],
    ['loses every fifth request', (_, count) => count % 5 === 2],
  ])('is not what is said of one that %s', async (_, misses) => {
    const bench = await threeRegisters();
    bench.port.device = (request) => (misses(request, bench.port.sent.length) ? undefined : bench.answer(request));
    bench.link.watch(bench.addresses);
    await bench.online('u');
    await bench.wait(120_000);
    expect(bench.quirks()).toEqual({});
  });
});

describe('adapters that are pulled', () => {
  async function withIdleTwin() {
    const controllers = [{ id: 'u', model: 'Modbus', points }];
    const bench = await startBench({ families: [modbus], controllers, twins: true });
    bench.ports.a.device = framed(new AwkwardUnit(REGISTERS, {}, bench.clock).answer);
    await bench.online('u');
    await bench.read('u/r0');
    return bench;
  }

  test.each([0, 2000])('together with an idle one of their make (%i ms before) ask which is which', async (apart) => {
    const bench = await withIdleTwin();
    const { a, b } = bench.ports;
    b.unplug();
    await bench.wait(apart);
    a.unplug();
    // They come back in each other's place.
    [a.device, b.device] = [framed(new AwkwardUnit({ 0: 77 }, {}, bench.clock).answer), a.device];
    for (const port of [a, b]) port.plug();
    await bench.wait(10_000);
    expect([a.isOpen, b.isOpen, bench.unit('u').ambiguous, bench.samples['u/r0'].quality]).toEqual([
      false,
      false,
      true,
      'stale',
    ]);
    await bench.finish(bench.link.replacePort('u', 'b'));
    await bench.until(() => bench.samples['u/r0'].quality === 'good');
    expect([bench.samples['u/r0'].value, bench.unit('u').port, bench.unit('u').ambiguous]).toEqual([10, 'b', false]);
  });

  test('alone come back by themselves, though an idle one of their make is there', async () => {
    const bench = await withIdleTwin();
    bench.port.unplug();
    await bench.wait(2000);
    bench.port.plug();
    await bench.until(() => bench.samples['u/r0'].quality === 'good', 5000);
    expect(bench.ports.b.isOpen).toBe(false);
  });
});

describe('the slave simulator', () => {
  const [READ, VALUE, WRITE] = ['01 03 00 00 00 01 84 0A', '01 03 02 00 2A 39 9B', '01 06 00 00 00 2A 08 15'];

  async function serving(ids = ['u']) {
    const controllers = ids.map((id, index) => ({ id, model: 'Modbus', link: { unit: 1 + index } }));
    const bench = await startBench({ families: [modbus], controllers });
    const device = new AwkwardUnit({ 0: 42 }, {}, bench.clock);
    for (const id of ids) await bench.link.serve(id, 'a', device.answer);
    const replies = () => bench.port.sent.map((sent) => formatBytes(sent.bytes));
    return Object.assign(bench, { controllers, replies, served: (id = 'u') => bench.link.state().served[id] });
  }

  test('answers a write once on an adapter that echoes, though the setting is off, and says so', async () => {
    const bench = await serving();
    bench.port.echoes = true;
    for (const time of [0, 1000, 1100]) bench.port.deliver(bytes(WRITE), time);
    await bench.wait(10_000);
    expect([bench.replies(), bench.served().echoHeard]).toEqual([[WRITE, WRITE, WRITE], true]);
  });

  test('answers a write that is repeated, on an adapter that does not', async () => {
    const bench = await serving();
    for (const [index, request] of [READ, WRITE, WRITE, WRITE].entries())
      bench.port.deliver(bytes(request), 30 * index);
    await bench.wait(1000);
    expect([bench.replies(), bench.served().echoHeard]).toEqual([[VALUE, WRITE, WRITE, WRITE], false]);
  });

  test.each([
    ['a read', frame(2, 3, 0, 0, 0, 1), frame(2, 3, 2, 0, 7)],
    ['a long read', frame(2, 3, 0, 0, 0, 40), frame(2, 3, 80, ...range(20, 80))],
    ['a write of several registers', frame(2, 16, 0, 0, 0, 1, 2, 0, 7), frame(2, 16, 0, 0, 0, 1)],
    ['a refusal', frame(2, 3, 0, 0, 0, 1), frame(2, 0x83, 2)],
    ['a function that we do not know', frame(2, 100, 1), frame(2, 100, 9, 9, 9)],
    ['a spoilt reply', frame(2, 3, 0, 0, 0, 1), bytes('02 10 00 00 00 01 FF 00')],
  ])("answers at once after another unit's %s", async (_, request, reply) => {
    const bench = await serving();
    for (const cycle of range(0, 5))
      for (const [index, heard] of [request, reply, bytes(READ)].entries())
        bench.port.deliver(heard, 140 * cycle + 20 * index);
    await bench.wait(2000);
    expect(bench.port.sent.map(({ time }, cycle) => Math.round(time - 140 * cycle - 40))).toEqual([4, 4, 4, 4, 4]);
  });

  test('goes on through a change of address, id or baud rate, and says why when it cannot', async () => {
    const bench = await serving(['u', 'v']);
    const [u, v] = bench.controllers;
    bench.load([{ ...u, link: { unit: 9 } }, v]);
    await bench.wait(100);
    expect([bench.served('u').unplugged, bench.messages]).toEqual([false, []]);
    bench.load([u, { ...v, link: { baud: 19_200 } }]);
    await bench.wait(100);
    expect(bench.messages).toEqual([expect.stringMatching('v no longer answers: Port a is open at 9600 8N1')]);
    bench.load([{ ...u, link: { baud: 38_400 } }]);
    await bench.wait(100);
    expect([bench.port.settings.baud, Object.keys(bench.link.state().served)]).toEqual([38_400, ['u']]);
  });
});
