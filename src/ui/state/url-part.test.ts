import { expect, test } from 'vitest';
import { decodePart, encodePart } from './url-part';

test.each(['ahu', 'a b/c%20#?', '%ud800', 'é🔥', 'x\ud800', '\udc00\ud800y'])('%j comes back from a URL', (text) =>
  expect(decodePart(new URL(`http://localhost/#${encodePart(text)}`).hash.slice(1))).toBe(text),
);

test('whole text is written as ever', () => expect(encodePart('Salle é/1')).toBe('Salle%20%C3%A9%2F1'));
