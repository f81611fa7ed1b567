import fc from 'fast-check';
import { expect, test } from 'vitest';
import { VirtualClock } from '../../../link/testing/virtual-clock';
import { checkOf } from './xmodem';
import { Receiver } from './xmodem-receiver';
import { Sender } from './xmodem-sender';

const [EOT, ACK, NAK, CAN, C] = [4, 6, 0x15, 0x18, 0x43];
const fileOf = (length) => Uint8Array.from({ length }, (_, index) => (index * 7 + (index >> 7)) & 0xff);
const outcome = (transfer) => transfer.done.catch((error) => error);

function lineOf(clock, onWrite) {
  return {
    line: { baud: 9600, framing: '8N1' },
    after: (time, run) => clock.after(time, run),
    write: async (bytes) => void onWrite(bytes),
  };
}

/** One end, with the test at the other. */
function alone(start) {
  const clock = new VirtualClock();
  const written = [];
  const transfer = start(lineOf(clock, (bytes) => written.push(bytes)));
  const result = outcome(transfer);
  const hear = (bytes, wait = 50) => (transfer.receive(Uint8Array.from(bytes)), clock.wait(wait));
  return { clock, written, transfer, result, hear };
}

/** Both ends, on a line that `spoil` may damage. */
async function transferred(data, mode, spoil = (bytes) => bytes) {
  const clock = new VirtualClock();
  const ends = {};
  const to = (name) => lineOf(clock, (bytes) => clock.after(5, () => ends[name].receive(spoil(bytes))));
  ends.sender = new Sender(to('receiver'), data, mode, () => {});
  ends.receiver = new Receiver(to('sender'), mode, () => {});
  let results;
  void Promise.all([outcome(ends.sender), outcome(ends.receiver)]).then((both) => (results = both));
  await clock.until(() => results, 3_600_000);
  return results[1];
}

test('the CRC is CRC-16/XMODEM, by its published check value', () =>
  expect(checkOf(Buffer.from('123456789'), true)).toEqual([0x31, 0xc3]));

test.each(['checksum', 'crc', '1k'])(
  '%s carries a file past block 255, and strips none of its last 1Ah bytes',
  async (mode) => {
    const data = fileOf(128 * 258).fill(0x1a, -200);
    expect(Buffer.compare(await transferred(data, mode), data)).toBe(0);
  },
);

test('several Cs and a late NAK before the first block leave the agreed mode as it is', async () => {
  const { hear, written, result } = alone((line) => new Sender(line, fileOf(200), 'crc', () => {}));
  await hear([C, C, NAK, C], 150);
  for (const late of [[C], [NAK], [ACK]]) await hear(late, 20);
  await hear([ACK], 2000);
  await hear([ACK]);
  expect(written.map((bytes) => [bytes[1], bytes.length])).toEqual([
    [1, 133],
    [2, 133],
    [undefined, 1],
  ]);
  expect(await result).toBe('confirmed');
});

test('an end of file that gets no answer is sent once more, and reported as unconfirmed', async () => {
  const { hear, written, result } = alone((line) => new Sender(line, fileOf(1), 'crc', () => {}));
  await hear([C], 200);
  await hear([ACK], 60_000);
  expect([written.map(([byte]) => byte), await result]).toEqual([[1, EOT, EOT], 'unconfirmed']);
});

test.each([
  ['Ready to RECEIVE\r\n', NAK, 132],
  ['To abort press Ctrl-C', NAK, 132],
  ['To abort press Ctrl-C\r\n', NAK, 132],
  ['Cancel with ^C \r\n', NAK, 132],
  ['To abort press Ctrl-C', C, 133],
  ['XMODEM-CRC\r\n', C, 133],
])('no C of the prompt %j is taken for a request, however it comes in pieces', async (prompt, request, length) => {
  for (const pieces of [[prompt], [...prompt]]) {
    const { clock, hear, written } = alone((line) => new Sender(line, fileOf(1), '1k', () => {}));
    for (const piece of pieces) await hear(Buffer.from(piece), 35);
    await clock.wait(1000);
    expect(written).toEqual([]);
    await hear([request], 500);
    expect(written.map((bytes) => bytes.length)).toEqual([length]);
  }
});

test('a C on the line after a prompt is a request', async () => {
  const { hear, written } = alone((line) => new Sender(line, fileOf(1), 'crc', () => {}));
  await hear(Buffer.from('Send the file now\r\nC'), 500);
  expect(written.map(({ length }) => length)).toEqual([133]);
});

test('after a lone C that was no request, the refused first block is sent with a checksum', async () => {
  const { hear, written } = alone((line) => new Sender(line, fileOf(1), 'crc', () => {}));
  for (const byte of [C, NAK, NAK, NAK]) await hear([byte], 500);
  expect(written.map(({ length }) => length)).toEqual([133, 133, 133, 132]);
});

test('a receiver falls back to the checksum, takes a repeated block once, and doubts a lone EOT', async () => {
  const { clock, hear, written, result } = alone((line) => new Receiver(line, 'crc', () => {}));
  const block = (number) => [1, number, 255 - number, ...Array(128).fill(number), (128 * number) & 0xff];
  await clock.wait(12_500);
  for (const bytes of [block(1), block(1), [EOT], block(2), [EOT], [EOT]]) await hear(bytes);
  expect(written.map(([byte]) => byte)).toEqual([C, C, C, C, NAK, ACK, ACK, NAK, ACK, NAK, ACK]);
  expect(await result).toHaveLength(256);
});

test('either end can cancel, and silence ends it', async () => {
  const start = () => alone((line) => new Sender(line, fileOf(1), 'crc', () => {}));
  const [ours, theirs, silent] = [start(), start(), start()];
  ours.transfer.cancel();
  await theirs.hear([CAN, CAN]);
  await silent.clock.wait(61_000);
  expect([...ours.written[0]]).toEqual(Array(8).fill(CAN));
  expect((await Promise.all([ours.result, theirs.result, silent.result])).map(String)).toEqual(
    ['was cancelled', 'other end cancelled', 'did not ask'].map((words) => expect.stringContaining(words)),
  );
});

test('a line that loses and damages bytes gives the whole file or an error, never another file', async () => {
  const data = fileOf(1024 + 384);
  let whole = 0;
  const fault = fc.option(fc.record({ at: fc.nat(), flip: fc.nat(255) }), { freq: 2 });
  const property = fc.asyncProperty(
    fc.array(fault, { maxLength: 12 }),
    fc.constantFrom('crc', '1k'),
    async (faults, mode) => {
      const left = [...faults];
      const result = await transferred(data, mode, (bytes) => {
        const { at, flip } = left.shift() ?? {};
        if (at === undefined) return bytes;
        return flip < 64
          ? bytes.slice(0, at % bytes.length)
          : bytes.with(at % bytes.length, bytes[at % bytes.length] ^ flip);
      });
      if (result instanceof Error) return;
      whole++;
      expect(Buffer.compare(result, data)).toBe(0);
    },
  );
  await fc.assert(property, { seed: 805, numRuns: 40 });
  expect(whole).toBeGreaterThan(30);
});
