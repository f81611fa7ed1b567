import fc from 'fast-check';
import { expect, test } from 'vitest';
import { shownText } from './shown-text';

test.each([
  ['Supply air\u202e: 74.97 °F', 'Supply air: 74.97 °F'],
  ['\u2067Fan\u200f 1', 'Fan 1'],
  ['ahu\ud800 🔥', 'ahu\ufffd 🔥'],
  ['מאוורר 2: -5 °F', 'מאוורר 2\u200e: -5 °F'],
  ['مضخة 1', 'مضخة 1'],
  ['Pompe à eau: 3 m³/h', 'Pompe à eau: 3 m³/h'],
])('%j is shown as %j', (text, shown) => expect(shownText(text)).toBe(shown));

test('what is shown can be put in an address, keeps its digits, and is shown as it is', () => {
  const unit = fc.constantFrom(...'a1 :-א\u202e\u2066\u200f'.split(''), '\ud83d', '\udd25');
  fc.assert(
    fc.property(fc.string({ unit }), (text) => {
      const shown = shownText(text);
      expect(decodeURIComponent(encodeURIComponent(shown))).toBe(shown);
      expect(shown.replace(/\D/g, '')).toBe(text.replace(/\D/g, ''));
      expect(shownText(shown)).toBe(shown);
    }),
    { seed: 1 },
  );
});
