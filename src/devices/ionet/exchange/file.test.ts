import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readSourceFile, writeSourceFile } from './file';

const LINES = ['O1 =\tV1 ; 20° café', 'END'];
const read = (bytes) => readSourceFile(new Uint8Array(bytes));

test.each([
  ['DOS', Buffer.from('O1 =\tV1 ; 20\xf8 caf\x82\r\nEND\r\n\x1a', 'latin1')],
  ['Unix', Buffer.from(LINES.join('\n'))],
  ['Notepad, with a byte order mark', Buffer.from(`\ufeff${LINES.join('\r\n')}`)],
  ['Notepad, as UTF-16', Buffer.from(`\ufeff${LINES.join('\r\n')}\r\n`, 'utf16le')],
  ['Notepad, as UTF-16 big-endian', Buffer.from(`\ufeff${LINES.join('\r\n')}`, 'utf16le').swap16()],
])('reads a file saved by %s', (_, bytes) => {
  expect(read(bytes)).toMatchObject({ file: { lines: LINES }, findings: [] });
});

test('warns of text that a Ctrl-Z hides', () => {
  const { file, findings } = read(Buffer.from('O1 = V1\r\n\x1aEND\r\n'));
  expect([file.lines, findings[0].message]).toEqual([['O1 = V1'], expect.stringMatching(/Ctrl-Z/)]);
});

test('refuses a binary file, and one past the limit', () => {
  expect(read([0x50, 0x4b, 3, 4, 0, 0]).findings[0].message).toMatch(/not a text file/);
  expect(read(Buffer.alloc(1024 * 1024 + 1, ';')).findings[0].message).toMatch(/limit/);
});

test('reads a megabyte of bare carriage returns as empty lines', () => {
  expect(read(Buffer.alloc(1_000_000, '\r')).file.lines).toHaveLength(1_000_000);
});

test('plain ASCII with CRLF comes back byte for byte', () => {
  const text = fc
    .array(fc.oneof(fc.string(), fc.constantFrom('\r\n', '\t', '\x1a', '\f')))
    .map((parts) => parts.join(''));
  const comesBack = (given) => {
    const { bytes, findings } = writeSourceFile(read(Buffer.from(given)).file);
    expect([Buffer.from(bytes).toString(), findings]).toEqual([given, []]);
  };
  fc.assert(fc.property(text, comesBack), { seed: 4 });
});

test('export warns of each character that it replaces', () => {
  const { bytes, findings } = writeSourceFile({ lines: LINES, ending: '\r\n' });
  expect(Buffer.from(bytes).toString()).toBe('O1 =\tV1 ; 20? cafe\r\nEND\r\n');
  expect(findings.map(({ span }) => span.column)).toEqual([13, 18]);
});
