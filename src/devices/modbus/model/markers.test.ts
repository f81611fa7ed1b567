import { expect, test } from 'vitest';
import { suspectedMarker } from './markers';
import { valuesMeantBy } from './values';

const row = (more) => ({ name: 'p', table: 'input', address: 0, ...more });

test.each([
  [{ type: 'int16' }, -32_768, '0x8000'],
  [{ order: 'BADC' }, 32_768, '0x8000'],
  [{ scaleFrom: 'sf' }, '65535e-2', '0xFFFF'],
  [{ type: 'uint32', order: 'CDAB' }, 4_294_967_295, '0xFFFFFFFF'],
  [{ type: 'int32' }, -1, '0xFFFFFFFF'],
  [{ type: 'int64' }, '-9223372036854775808', '0x8000000000000000'],
  [{ type: 'float32' }, 3.4028235e38, '0x7F7FFFFF'],
])('%j holding %s suggests %s, which then means that value', (more, value, marker) => {
  expect(suspectedMarker(row(more), value)).toBe(marker);
  expect(valuesMeantBy(row(more), marker).map(String)).toEqual([String(value).replace('e-2', '')]);
});

test.each([
  [{ type: 'int16' }, -1],
  [{ type: 'uint32' }, 65_535],
  [{ type: 'int32' }, 'a text from before an edit'],
  [{ states: { 65_535: 'Auto' } }, 65_535],
  [{ type: 'string', length: 1 }, ''],
])('%j holding %s suggests nothing', (more, value) => {
  expect(suspectedMarker(row(more), value)).toBeUndefined();
});
