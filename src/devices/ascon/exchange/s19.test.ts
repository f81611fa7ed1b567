import fc from 'fast-check';
import { expect, test } from 'vitest';
import { valueOf } from '../model/configuration';
import { parseS19 } from './s19';
import { record, S19 } from '../testing/samples';
import { linesOf } from './text-file';

const clean = parseS19(S19);
const faults = (lines) => parseS19(lines).findings.map(({ span, message }) => `${span.line}: ${message}`);

test('each kind of record goes where the Pascal listing sends it', () => {
  expect(clean.transfers.map(({ jbus, words }) => `${jbus.toString(16)}+${words.length}`).join(' ')).toBe(
    '6000+50 a018+6 9007+2 b016+8 b01e+8 b025+8 b02d+8 8000+20 c001+1 d002+1 e000+1 e800+1',
  );
  expect(valueOf(clean.database, { area: 'reals', index: 14 })).toBe(5.297);
});

test('strings that share a word both survive, in either order', () => {
  const { database } = parseS19(S19.with(5, S19[6]).with(6, S19[5]));
  expect([4, 5].map((index) => valueOf(database, { area: 'strings', index }))).toEqual(['PV1', 'Flow']);
});

test('the checksum is Motorola’s', () => {
  expect(faults(['S00F000068656C6C6F202020202000003C', ...S19.slice(1, -1), 'S9030000FC'])).toEqual([]);
});

test('a record too long for one request is parted between floats', () => {
  const { transfers } = parseS19(S19.toSpliced(1, 0, record('1', 0x1100, '00'.repeat(252))));
  expect(transfers.slice(0, 2).map(({ jbus, words }) => [jbus, words.length])).toEqual([
    [0xa200, 122],
    [0xa27a, 4],
  ]);
});

test.each([
  ['S1072007000100020F', 'Its checksum is 0F, and its bytes make CE'],
  ['S107200700010002', 'Its count says 14 hex digits follow, and there are 12'],
  ['S10720O700010002CE', '"O", in column 7, is not a hex digit'],
  [':020000020000FC', 'A record starts with S'],
  [record('7', 0, ''), 'S7 is not a record type that an AC takes'],
  [record('1', 0x4000, '0000'), 'Address 4000 is past the strings, which end at 3FFF'],
  [record('1', 0x1020, '0000'), 'It holds part of a real, which is 4 bytes'],
  [record('1', 0x2020, '00'), 'It holds half a word'],
  [record('1', 0x1800, '00000000'), 'It runs past the end of its area'],
  [record('1', 0, '0005'), 'An earlier record gives register 6000 another value'],
])('refuses %s by its line and its cause, and leaves nothing to send', (line, cause) => {
  expect(faults(S19.with(3, line))).toEqual([`4: ${cause}`]);
  expect(parseS19(S19.with(3, line)).transfers).toEqual([]);
});

test('refuses a file that is cut short, has more after its end, or lacks its netlist', () => {
  expect(faults(S19.slice(0, -1))).toEqual(['14: The end record, S9, is missing: the file may be cut short']);
  expect(faults([...S19, S19[1]])).toEqual(['16: This follows the end record, S9']);
  expect(faults(S19.toSpliced(1, 1))[0]).toMatch('The netlist is not complete');
});

test.each([
  ['DOS', Buffer.from(`${S19.join('\r\n')}\r\n\x1a\0\0`)],
  ['Notepad, as UTF-8', Buffer.from(`\uFEFF${S19.join('\r\n')}`)],
  ['Notepad, as Unicode', Buffer.from(`\uFEFF${S19.join('\r\n')}`, 'utf16le')],
  ['a careless editor', Buffer.from(S19.map((line) => ` ${line.toLowerCase()}\t\r`).join(''))],
])('reads a file saved by %s', (_, file) => {
  expect(parseS19(linesOf(file))).toEqual(clean);
});

test('no change of one character in a record’s count, address or data is accepted', () => {
  fc.assert(
    fc.property(
      fc.nat(S19.length - 1),
      fc.nat(),
      fc.constantFrom(...'0123456789ABCDEFGé ', '', '00'),
      (row, place, put) => {
        const at = 2 + (place % (S19[row].length - 2));
        const line = S19[row].slice(0, at) + put + S19[row].slice(at + 1);
        if (line !== S19[row]) expect(parseS19(S19.with(row, line)).findings[0].span.line).toBe(row + 1);
      },
    ),
    { seed: 5, numRuns: 200 },
  );
});

test('any bytes, and any well-formed records, give findings or requests that fit their areas', () => {
  const data = fc.uint8Array({ maxLength: 40 }).map((list) => Buffer.from(list).toString('hex'));
  const records = fc.tuple(fc.constantFrom(...'1245AB'), fc.nat(0x4100), data).map((parts) => record(...parts));
  fc.assert(
    fc.property(fc.uint8Array(), records, (noise, line) => {
      expect(parseS19(linesOf(noise)).findings).not.toEqual([]);
      for (const { jbus, words } of parseS19(S19.toSpliced(1, 0, line)).transfers)
        expect(jbus >= 0x6000 && jbus + words.length <= 0xf000).toBe(true);
    }),
    { seed: 5, numRuns: 100 },
  );
});

test('an empty file is called so', () => {
  expect(parseS19([]).findings).toMatchObject([{ message: 'The file is empty' }]);
});
