import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../core/errors';
import { startBench } from '../../../link/testing/bench';
import { sm805 } from '../family';
import { checkOf } from './xmodem';
import { DEFAULT_SCRIPTS, parseScript } from './script';

const PROGRAM = { kind: 'send', name: 'pumps.rtu', data: new Uint8Array(128), mode: 'crc' };

async function online({ unlocked = true, ...more } = {}) {
  const bench = await startBench({ families: [sm805], controllers: [{ id: 'rtu', model: 'SM805' }], ...more });
  await bench.online('rtu');
  if (unlocked) await bench.finish(bench.link.unlock('rtu'));
  const start = async (command) => bench.link.command('rtu', command);
  const say = (text) => (bench.port.deliver(Buffer.from(text, 'latin1')), bench.wait(200));
  async function receive(data, more = {}) {
    const receiving = start({ kind: 'receive', mode: 'crc', ...more });
    for (const bytes of [[1, 1, 254, ...data, ...checkOf(data, true)], [4], [4]])
      await say(String.fromCharCode(...bytes));
    return bench.finish(receiving);
  }
  return {
    bench,
    start,
    say,
    receive,
    run: (command) => bench.finish(start(command)),
    sent: () => Buffer.concat(bench.port.sent.map(({ bytes }) => bytes)).toString('latin1'),
  };
}

test('going online sends nothing, and a locked unit takes no key and no program', async () => {
  const { bench, run, sent } = await online({ unlocked: false });
  await expect(run({ kind: 'keys', keys: '/' })).rejects.toThrow('locked');
  await expect(run({ ...PROGRAM, warned: true, backup: 'declined' })).rejects.toThrow('locked');
  expect([sent(), bench.notices()]).toEqual(['', []]);
});

test('a program is refused until the user is warned, and has taken or declined a backup', async () => {
  const { run, sent } = await online();
  await expect(run({ ...PROGRAM, backup: 'declined' })).rejects.toThrow('warned');
  await expect(run({ ...PROGRAM, warned: true })).rejects.toThrow('backup');
  expect(sent()).toBe('');
});

test.each([
  [true, 'did not ask for the file'],
  [false, 'Take a backup first'],
])('a received file lets a program be loaded only if it was taken as a backup: %s', async (asBackup, outcome) => {
  const { receive, run } = await online();
  await receive(Buffer.alloc(128), { asBackup });
  await expect(run({ ...PROGRAM, warned: true })).rejects.toThrow(outcome);
});

test('the banner is up before the first block, outlasts a reload, and holds log-off back until the scan is confirmed', async () => {
  const first = await online();
  const loading = first.start({ ...PROGRAM, warned: true, backup: 'declined' });
  await first.bench.until(() => first.bench.notices().length === 1);
  expect(first.sent()).toBe('');
  await expect(first.run({ kind: 'keys', keys: 'x' })).rejects.toThrow('Sending pumps.rtu');
  first.bench.port.device = (bytes) => (bytes.length > 0 ? Uint8Array.of(6) : undefined);
  await first.say('C');
  await first.bench.finish(loading);

  const { bench, run, sent } = await online({ store: first.bench.store });
  await expect(run({ kind: 'logOff', script: 'send bye' })).rejects.toThrow('scan off');
  expect([sent(), bench.notices().length]).toEqual(['', 1]);
  await run({ kind: 'logOff', script: 'send bye', scanIsOn: true });
  expect([sent(), bench.notices()]).toEqual(['bye', []]);
});

test('pulling the adapter ends a transfer, and nothing is sent when it is back', async () => {
  const { bench, start, sent } = await online();
  const receiving = start({ kind: 'receive', mode: 'crc' }).catch(String);
  await bench.wait(100);
  bench.port.unplug();
  expect(await bench.finish(receiving)).toContain('connection was lost during the transfer');
  bench.port.plug();
  await bench.wait(30_000);
  expect(sent()).toBe('C');
});

test('passwords that are scripted, typed at a prompt or listed stay out of the capture, and one in a file is flagged', async () => {
  const { bench, start, run, say, sent, receive } = await online();
  await run({ kind: 'startCapture' });
  const loggingOn = start({ kind: 'logOn', script: DEFAULT_SCRIPTS.logOn, password: 'a.b*c1' });
  await say('ENTER SENSOR PASS');
  expect(sent()).toBe('\r');
  await say('WORD a.b\x1b[1m*c1');
  await bench.finish(loggingOn);
  await say('\r\nNew password? ');
  for (const keys of 'zebrx\x7fa7\r') await run({ kind: 'keys', keys });
  await say('zebra7\r\nPassword 3: hidden\r\nPUMP 1');
  const capture = Buffer.from(await run({ kind: 'stopCapture' })).toString();
  expect(capture).toBe('ENTER SENSOR PASSWORD ******\r\nNew password? ******\r\nPassword 3: ******\r\nPUMP 1');

  expect((await receive(Buffer.from('zebra7'.padEnd(128)))).holdsPassword).toBe(true);
});

test('a log-on that gets no prompt says so, and sends no password', async () => {
  const { run, sent } = await online();
  await expect(run({ kind: 'logOn', script: DEFAULT_SCRIPTS.logOn, password: 'secret' })).rejects.toThrow(
    'did not show "PASSWORD"',
  );
  expect(sent()).toBe('\r');
});

test('a script names its wrong line, and cannot hold a password', () => {
  expect(parseScript('# note\nsend {ctrl+c}/{Down}')).toEqual([{ kind: 'send', text: '\x03/\x1b[B' }]);
  expect(() => parseScript('send x\nsend {F13}')).toThrow('Line 2: {F13} is not a key');
  expect(() => parseScript('password secret')).toThrow('never kept');
  expect(() => parseScript('wait Password:\nsend secret{Enter}')).toThrow('looks like a password');
  const word = fc.oneof(
    fc.constantFrom('send ', 'wait ', 'pause ', 'password', '{', '}', 'Enter', '\n', '1s'),
    fc.string({ maxLength: 3 }),
  );
  const property = fc.property(fc.array(word), (words) => {
    try {
      return parseScript(words.join('')).every(({ kind }) => /^(send|wait|pause|password)$/.test(kind));
    } catch (error) {
      return error instanceof InputError;
    }
  });
  fc.assert(property, { seed: 805 });
});
