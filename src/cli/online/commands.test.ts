import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { unitOf } from '../../devices/ascon/testing/units';
import { PlainUnit } from '../../devices/asi/testing/plain-unit';
import { frame } from '../../devices/modbus/testing/frames';
import { holding, IN_UNIT, meter, simulated } from '../../link/testing/meter';
import { backup } from '../backup/backup';
import { diff } from '../diff';
import { read } from '../read';
import { projectFile, ran } from '../testing/commands';
import { answering, HOST, LACKS_PEERS, Peers, until } from '../testing/peers';
import { openSite } from './site';

const POINTS = [
  holding('kw', 0, { type: 'float32', units: 'kW' }),
  holding('total', 2, { type: 'uint64' }),
  holding('tag', 6, { type: 'string', length: 2 }),
  holding('outside', 8, { type: 'int16', invalid: [-32768] }),
  holding('low', 10, { writable: true, scale: 0.1, units: 'V', value: 2070 }),
  holding('high', 11, { writable: true, scale: 0.1, units: 'V', value: 2600 }),
];
/** 12.5; 2^53 + 1; "EM34"; "no value"; and the two settings. */
const registers = (low) => ({ ...[0x4148, 0, 0x20, 0, 0, 1, 0x454d, 0x3334, 0x8000, 0, low, 2530] });
const unit = (id, via, link = {}) => ({ id, model: 'Modbus', link: { via, ...link }, points: POINTS });
const isRead = (request) => request[7] <= 4;

let [shared, peers]: Peers[] = [];
let pymodbus: number;
let gateway: string;
beforeAll(async () => {
  if (LACKS_PEERS) return;
  shared = new Peers();
  pymodbus = await shared.pymodbus({ 1: registers(2070), 2: registers(1999), 3: registers(2070), 4: registers(2070) });
  gateway = `modbus-tcp://${HOST}:${pymodbus}`;
});
afterAll(() => shared?.stop());
beforeEach(() => void (peers = new Peers()));
afterEach(() => peers.stop());

const reading = (controllers, addresses = [], options = {}) =>
  ran(() => read(projectFile(peers.folder, controllers), addresses, { json: true, ...options }));
const backups = () => join(peers.folder, 'backups');
const backingUp = (controllers, options = {}, fields = {}) =>
  ran(() => backup(projectFile(peers.folder, controllers, fields), { output: backups(), ...options }));
const saved = () => readdirSync(backups()).map((name) => JSON.parse(readFileSync(join(backups(), name), 'utf8')));

async function linkTo(controllers) {
  const { link } = openSite({ format: 'fieldbench', version: 1, controllers });
  link.onBackup(() => undefined);
  peers.onStop(() => Promise.all(controllers.map(({ id }) => link.disconnect(id))));
  return link;
}

describe.skipIf(LACKS_PEERS)('read', () => {
  test('gives pymodbus’s values in engineering units, for two units on one connection', async () => {
    const tap = await peers.tap(pymodbus);
    const via = `modbus-tcp://${HOST}:${tap.port}`;
    const { exit, out } = await reading(
      [unit('east', via), unit('west', via.toUpperCase(), { unit: 2 })],
      ['east', 'west/low'],
    );
    const good = (value) => ({ value, quality: 'good' });
    expect(JSON.parse(out)).toEqual({
      'east/kw': good(12.5),
      'east/total': good('9007199254740993'),
      'east/tag': good('EM34'),
      'east/outside': { value: null, quality: 'bad', problem: 'The unit gives 8000h, which means "no value"' },
      'east/low': good(207),
      'east/high': good(253),
      'west/low': good(199.9),
    });
    expect([exit, tap.sockets.size, tap.requests.every(isRead)]).toEqual([1, 1, true]);
  });

  test('prints a table, takes --via over the project, and exits with 0 if all is good', async () => {
    const controllers = [unit('m', 'tcp://gateway.test:4001')];
    expect(await reading(controllers, ['m/kw', 'm/holding:11'], { via: gateway, json: false })).toEqual({
      exit: 0,
      out: expect.stringMatching(/^m\/kw {10}12.5 kW\nm\/holding:11 {2}2530$/),
      error: '',
    });
  });

  test('names each unit that cannot be reached, and why, and reads the rest', async () => {
    const refusing = await peers.freePort();
    const silent = await peers.listen(() => undefined);
    const lookup = (_, __, done) => done(Object.assign(new Error(), { code: 'ENOTFOUND' }));
    const ways = {
      refused: `modbus-tcp://${HOST}:${refusing}`,
      unknown: 'modbus-tcp://gateway.test',
      silent: `modbus-tcp://${HOST}:${silent.port}`,
      unset: undefined,
      misspelt: 'modbus://gateway.test',
      well: gateway,
    };
    const controllers = Object.entries(ways).map(([id, via]) => unit(id, via, id === 'silent' && { timeout: '30ms' }));
    const { exit, out } = await reading(
      controllers,
      Object.keys(ways).map((id) => `${id}/kw`),
      { lookup },
    );
    expect([exit, ...Object.values(JSON.parse(out)).map(({ value, problem }) => problem ?? value)]).toEqual([
      1,
      `127.0.0.1:${refusing} refused the connection`,
      'The host gateway.test is unknown',
      'No reply: check the unit’s power, address, line settings and wiring',
      expect.stringContaining('give --via'),
      expect.stringContaining('is not a way to reach a unit'),
      12.5,
    ]);
  });

  test('takes a point that the project lacks for a wrong call, and connects to nothing', async () => {
    const tap = await peers.tap(pymodbus);
    const result = await reading([unit('m', `modbus-tcp://${HOST}:${tap.port}`)], ['m/kw', 'm/kvar']);
    expect([result, tap.sockets.size]).toEqual([{ exit: 2, out: '', error: 'm has no point "kvar".' }, 0]);
  });
});

describe.skipIf(LACKS_PEERS)('backup', () => {
  test('goes on past a dead unit, lists those with no such backup, and tells what has drifted', async () => {
    const dead = `modbus-tcp://${HOST}:${await peers.freePort()}`;
    const others = [
      { id: 'rtu', model: 'SM805' },
      { id: 'fire', model: 'IO-NET' },
    ];
    const site = [unit('dead', dead), unit('east', gateway, { unit: 3 }), ...others];
    const first = await backingUp(site);
    expect([first.exit, first.error]).toEqual([
      1,
      expect.stringMatching(/^\[1\/2\] dead: .* refused.*\n\[2\/2\] east: saved east-/),
    ]);
    expect(first.out).toMatch(/^dead +FAILED +127.0.0.1:\d+ refused the connection$/m);
    expect(first.out).toMatch(/^east +saved +No earlier backup +1 difference$/m);
    expect(first.out).toMatch(/^rtu +none +The SM805 has no such backup.*\nfire +none +The IO-NET has no such backup/m);
    expect(saved()).toMatchObject([{ identity: { address: 3 }, settings: { low: 2070, high: 2530 } }]);

    const link = await linkTo(site);
    await link.connect('east', gateway);
    await link.unlock('east');
    await link.onState(({ units }) => units.east?.job?.question && link.answer('east', 'Send'));
    await link.send('east/low', 2100);
    writeFileSync(join(backups(), 'torn.fieldbench-backup.json'), '{ "format": "fieldbench-backup", ');
    const second = await backingUp(site.slice(1));
    expect([second.exit, second.error]).toEqual([0, expect.stringMatching(/^Not compared: .*torn.* ends too soon/)]);
    expect(second.out).toMatch(/^east +saved +1 change since \d{4}-\d\d-\d\d [\d:]{8} +2 differences$/m);
    expect(second.out).toMatch(/^east +low +changed, not as in project +207.0 V +210.0 V +207.0 V$/m);
    expect(second.out).toMatch(/^east +high +not as in project +253.0 V +253.0 V +260.0 V$/m);
    expect((await backingUp(site.slice(1))).out).toMatch(/^east +saved +No change since/m);

    const files = readdirSync(backups())
      .filter((name) => name.startsWith('east'))
      .map((name) => join(backups(), name));
    const [before, after] = [2070, 2100].map((low) =>
      files.find((file) => JSON.parse(readFileSync(file, 'utf8')).settings.low === low),
    );
    expect(files).toHaveLength(3);
    expect((await ran(() => diff(before, after, {}))).out).toBe('east: low (low): 207.0 V -> 210.0 V\n1 difference');
    expect((await backingUp(site.slice(1), {}, { name: 'Another site' })).out).toContain('No earlier backup');
  });

  test('writes no file for a unit whose connection is cut half-way, and connects again for the next', async () => {
    const tap = await peers.tap(pymodbus);
    tap.cutsAfter = () => tap.requests.length === 2 && setImmediate(() => (tap.isDown = false));
    const via = `modbus-tcp://${HOST}:${tap.port}`;
    const { exit, out } = await backingUp([unit('east', via), unit('west', via, { unit: 2 })]);
    expect([exit, saved().map(({ controller }) => controller.id)]).toEqual([1, ['west']]);
    expect(out).toMatch(/^east +FAILED +The connection to 127.0.0.1:\d+ was lost/m);
  });

  test('does not let --via make one unit answer for two, and says at which address a unit is silent', async () => {
    const site = [
      unit('east', 'tcp://east.test:4001'),
      unit('west', 'tcp://west.test:4001'),
      unit('gone', gateway, { unit: 9, timeout: '50ms' }),
    ];
    const { exit, out } = await backingUp(site, { via: gateway });
    expect([exit, saved()]).toEqual([1, []]);
    expect(out).toMatch(/^west +FAILED +With --via, one unit would answer for both west and east/m);
    expect(out).toMatch(/^gone +FAILED +It does not answer at address 9$/m);
    expect((await backingUp(site, { via: gateway, controller: ['west'] })).exit).toBe(0);
  });

  test('has every line open at once', async () => {
    const taps = await Promise.all([0, 1, 2].map(() => peers.tap(pymodbus)));
    const openAtFirstRequest = [];
    for (const tap of taps)
      tap.cutsAfter = () => void openAtFirstRequest.push(taps.filter(({ sockets }) => sockets.size).length);
    const { exit } = await backingUp(taps.map(({ port }, index) => unit(`m ${index}`, `modbus-tcp://${HOST}:${port}`)));
    expect([exit, saved().length, openAtFirstRequest[2]]).toEqual([0, 3, 3]);
  });

  test('fails where nothing was backed up, and before any request where the folder cannot be written', async () => {
    const readingsOnly = { ...unit('m', gateway), points: POINTS.slice(0, 2) };
    expect(await backingUp([readingsOnly])).toMatchObject({
      exit: 1,
      out: expect.stringContaining('no point is a setting'),
    });
    expect(await backingUp([readingsOnly], { controller: ['x'] })).toMatchObject({ exit: 2 });
    const output = join(peers.folder, 'site.fieldbench.json');
    expect(await backingUp([readingsOnly], { output })).toMatchObject({
      exit: 2,
      error: expect.stringContaining('it is a file'),
    });
  });

  test('reads an ASI unit and an AC-20 through ser2net, a serial port, and keeps off a busy line and a fire network', async () => {
    const [asi, oven, serial, busy, fire] = await Promise.all([0, 1, 2, 3, 4].map(() => peers.terminal()));
    const plain = new PlainUnit();
    // A unit with a few blocks is read in a second or two.
    for (const object of [3, 5, 15, 16, 20, 21]) plain.put(0, object, { 1: 1, 6: 1 });
    answering([asi.output, asi.input], PlainUnit.lengthOf, plain.answer);
    answering([oven.output, oven.input], () => 8, unitOf({ parameters: { 'PID1.PBND': 12.5 } }).answer);
    answering([serial.output, serial.input], () => 8, simulated(meter(IN_UNIT)).answer);
    const otherMaster = setInterval(() => busy.input.write(frame(9, 3, 0, 0, 0, 1)), 100);
    peers.onStop(() => clearInterval(otherMaster));
    const viaOf = async (scheme, { path }) => (await peers.ser2net(scheme, path)).via;
    const fireVia = await viaOf('tcp', fire);

    const { exit, out } = await backingUp([
      { id: 'ahu', model: 'ASIC/2-7540', link: { via: await viaOf('rfc2217', asi), unit: 32_101, timeout: '3s' } },
      { id: 'oven', model: 'AC-20', link: { via: await viaOf('tcp', oven), baud: 38_400, timeout: '3s' } },
      meter({}, { link: { via: serial.path } }),
      meter({}, { id: 'busy', link: { via: await viaOf('tcp', busy) } }),
      { id: 'fire', model: 'IO-NET', link: { via: fireVia } },
      meter({}, { id: 'mistaken', link: { via: fireVia.replace('tcp', 'rfc2217') } }),
    ]);
    expect(out).toMatch(/^busy +FAILED +Another master is talking/m);
    expect(out).toMatch(/^mistaken +FAILED .* is the port of fire, which is only ever listened to/m);
    expect(saved().map(({ settings }) => settings)).toMatchObject([
      { 'PID-00.occupiedSetpoint': 5500 },
      { low: 2070, high: 2530, delay: 5 },
      { R273: 12.5 },
    ]);
    expect([exit, plain.writes, busy.received, fire.received]).toEqual([1, [], [], []]);
  });
});

test.skipIf(LACKS_PEERS)(
  'a download that is cut in the middle of a write repeats nothing, and is then undone',
  async () => {
    const tap = await peers.tap(pymodbus);
    const via = `modbus-tcp://${HOST}:${tap.port}`;
    const points = POINTS.map((point) => (point.writable ? { ...point, value: point.value + 1 } : point));
    const link = await linkTo([{ ...unit('m', via, { unit: 4 }), points }]);
    const samples = {};
    link.onSamples((changed) => Object.assign(samples, changed));
    link.watch(['m/low', 'm/high']);
    const writes = () => tap.requests.filter((request) => !isRead(request)).map((request) => request.readUInt16BE(10));
    const shown = () =>
      Object.values(samples)
        .map(({ value, quality }) => `${value} ${quality}`)
        .join(', ');
    await link.connect('m', via);
    await link.unlock('m');
    await link.prepareDownload('m', { from: 'project' });

    tap.cutsAfter = (request) => !isRead(request);
    const report = await link.download('m');
    expect(report).toMatchObject({ written: [{ name: 'low', outcome: 'unknown' }], notWritten: [{ name: 'high' }] });
    expect(link.state()).toMatchObject({ units: { m: { unlocked: false } }, notices: [{ kind: 'download' }] });
    await until(() => shown() === '2070 stale, 2530 stale');

    [tap.isDown, tap.cutsAfter] = [false, () => false];
    await until(() => shown() === '2071 good, 2530 good');
    expect(writes()).toEqual([2071]);
    await link.unlock('m');
    await link.prepareDownload('m', { from: 'restore' });
    await link.download('m');
    await until(() => shown() === '2070 good, 2530 good');
    expect([writes(), link.state().notices]).toEqual([[2071, 2070], []]);
  },
);

test.skipIf(LACKS_PEERS).concurrent.for(['tcp', 'rfc2217'])(
  'XMODEM moves every byte value each way through ser2net by %s',
  async (scheme, { expect }) => {
    const own = new Peers();
    try {
      const file = Buffer.from(Array.from({ length: 4096 }, (_, index) => [255, 13, 0, index >> 2][index % 4] & 0xff));
      writeFileSync(join(own.folder, 'unit.rtu'), file);
      const terminal = await own.terminal();
      const lrzsz = (command, ...flags) => {
        const child = own.run(command, flags, { cwd: own.folder });
        terminal.output.pipe(child.stdin);
        child.stdout.pipe(terminal.input, { end: false });
        return child;
      };
      const { via } = await own.ser2net(scheme, terminal.path);
      const controllers = [{ id: 'rtu', model: 'SM805', link: { via, timeout: '5s' } }];
      const { link } = openSite({ format: 'fieldbench', version: 1, controllers });
      own.onStop(() => link.disconnect('rtu'));
      await link.connect('rtu', via);
      await link.unlock('rtu');

      const sx = lrzsz('sx', '-k', 'unit.rtu');
      const { data } = await link.command('rtu', { kind: 'receive', mode: 'crc', asBackup: true });
      expect(file.equals(data)).toBe(true);
      await until(() => sx.exitCode === 0);
      terminal.output.resume();
      const sending = link.command('rtu', { kind: 'send', name: 'unit.rtu', data, mode: '1k', warned: true });
      const rx = lrzsz('rx', '-c', 'copy.rtu');
      await sending;
      await until(() => rx.exitCode === 0);
      expect(readFileSync(join(own.folder, 'copy.rtu')).equals(file)).toBe(true);
    } finally {
      await own.stop();
    }
  },
);
