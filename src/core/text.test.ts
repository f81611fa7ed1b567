import { expect, test } from 'vitest';
import { decodeText } from './text';

test.each([
  ['UTF-8', Buffer.from('72 °F')],
  ['UTF-8 with a mark', Buffer.from('\uFEFF72 °F')],
  ['UTF-16 with a mark', Buffer.from('\uFEFF72 °F', 'utf16le')],
  ['UTF-16 without one', Buffer.from('72 °F', 'utf16le')],
  ['big-endian UTF-16', Buffer.from('\uFEFF72 °F', 'utf16le').swap16()],
  ['Windows-1252', Buffer.from('72 °F', 'latin1')],
])('%s gives the same text', (_, bytes) => expect(decodeText(bytes)).toBe('72 °F'));

test('the code pages differ from Latin-1 where they should', () => {
  expect(decodeText(Uint8Array.of(0x80, 0x96, 0x9f))).toBe('€–Ÿ');
  expect(decodeText(Uint8Array.of(0x82, 0xc4, 0xf8, 0xff), 'cp437')).toBe('é─°\u00a0');
});
