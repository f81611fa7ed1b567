import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { holding } from '../../link/testing/meter';
import { PLANT_ROOM, readText, START } from '../../logs/testing/logs';
import { projectFile, ran } from '../testing/commands';
import { answering, HOST, Peers, tcpLength, until } from '../testing/peers';
import { log } from './log';
import { LogFile } from './log-file';

let peers: Peers;
let output: string;
beforeEach(() => {
  peers = new Peers();
  output = join(peers.folder, 'log.csv');
});
afterEach(() => peers.stop());

const text = () => (existsSync(output) ? readFileSync(output, 'utf8') : '');

describe('the command', () => {
  const points = [holding('count', 0, { scale: 0.5 }), holding('outside', 1, { type: 'int16', invalid: [-32768] })];
  const project = (port: number) =>
    projectFile(peers.folder, [{ id: 'm', model: 'Modbus', link: { via: `modbus-tcp://${HOST}:${port}` }, points }]);

  test('waits for a unit that is not there yet, only reads, and ends at Ctrl+C', async () => {
    const port = await peers.freePort();
    const running = ran(() => log(project(port), [], { output, every: 20 }));
    await until(() => text().split('\n').length > 3);
    const functions = new Set();
    let count = 0;
    const answer = (request) => {
      functions.add(request[7]);
      return Uint8Array.of(request[0], request[1], 0, 0, 0, 7, request[6], 3, 4, 0, ++count, 0x80, 0);
    };
    await peers.listen((socket) => answering([socket, socket], tcpLength, answer), port);
    await until(() => count > 4);
    process.listeners('SIGINT').at(-1)!('SIGINT');
    const { exit, error } = await running;

    const [heading, ...rows] = text().trimEnd().split('\n');
    const counts = rows.flatMap((row) => row.split(',')[1] || []).map(Number);
    expect([exit, heading, [...functions]]).toEqual([0, 'time,m/count,m/outside', [3]]);
    expect(rows.filter((row) => !/^\d{4}-\d\d-\d\dT[\d:.]+[+-]\d\d:\d\d,[\d.]*,$/.test(row))).toEqual([]);
    expect([rows[0]!.slice(-2), counts.length > 1, new Set(counts).size]).toEqual([',,', true, counts.length]);
    expect(error).toMatch(/m: .* refused the connection[^]*m is answering again[^]*m\/outside: .*no value/);
    expect(readdirSync(peers.folder).sort()).toEqual(['log.csv', 'site.fieldbench.json']);
  }, 20_000);

  test('fails if nothing was ever read', async () => {
    const file = project(await peers.freePort());
    const { exit, error } = await ran(() => log(file, ['m/count'], { output, every: 20, for: 20 }));
    expect([exit, error.split('\n').at(-1), text().split('\n').length]).toEqual([1, 'No point gave a value.', 3]);
  });

  test('leaves a file that is no log as it is', async () => {
    const file = project(1);
    const before = readFileSync(file, 'utf8');
    const { exit, error } = await ran(() => log(file, [], { output: file }));
    expect([exit, error, readFileSync(file, 'utf8')]).toEqual([1, expect.stringContaining('not a log'), before]);
  });
});

describe('a log that is there', () => {
  const NEW = '2026-01-05T06:00:00+01:00';
  const OLD = '2026-01-05T05:00:00+01:00';
  async function added(before: string | Buffer, addresses = ['meter/flow', 'meter/pump']) {
    writeFileSync(output, before);
    const { exit, error } = await ran(async () => {
      const file = await LogFile.open(output, addresses, PLANT_ROOM);
      file.add({ clock: START, offset: 60 }, [21.5, 1]);
      await file.close();
      return 0;
    });
    return exit === 0 ? text() : error;
  }

  test('is valid, with no value that was cut short, wherever it was cut off', async () => {
    const whole = `time,meter/flow,meter/serial,meter/pump\n${OLD},123.4,"a,""b",1\n`;
    for (let length = 34; length <= whole.length; length += length < 64 ? 5 : 1) {
      const { rows, warnings } = await readText(await added(whole.slice(0, length) + '\0'.repeat(length % 2)));
      expect([warnings, rows.at(-1)!.values.filter(Boolean)]).toEqual([[], [21.5, 1]]);
      for (const { values } of rows.slice(0, -1))
        expect([123.4, 'a,"b', 1, undefined]).toEqual(expect.arrayContaining([...values]));
    }
  });

  test('keeps its own order of columns and its line endings', async () => {
    const before = `time,meter/pump,meter/energy,meter/flow\r\n${OLD},0,7,20\r\n`;
    expect(await added(before)).toBe(`${before}${NEW},1,,21.5\r\n`);
  });

  test('gets the columns that it lacks', async () => {
    expect(await added(`time,meter/serial,meter/pump\n${OLD},Süd,0\n`)).toBe(
      `time,meter/serial,meter/pump,meter/flow\n${OLD},Süd,0,\n${NEW},,1,21.5\n`,
    );
  });

  test.each([
    ['UTF-16', Buffer.from(`\ufefftime,meter/flow\r\n${OLD},1\r\n`, 'utf16le')],
    ['returns alone', Buffer.from(`time,meter/flow\r${OLD},1\r`)],
  ])('is refused, and left as it is, with %s', async (_, bytes) => {
    expect(await added(bytes)).toContain('It is left as it is');
    expect(readFileSync(output)).toEqual(bytes);
  });

  test('is refused while another command has it, and not once that is gone', async () => {
    writeFileSync(`${output}.lock`, String(process.ppid));
    expect(await added('')).toContain('is writing to it');
    writeFileSync(`${output}.lock`, String(2 ** 30));
    expect(await added('')).toBe(`time,meter/flow,meter/pump\n${NEW},21.5,1\n`);
  });
});
