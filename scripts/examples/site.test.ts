import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { siteExample } from './site';

test('the example site is in step with its parts; if not, run `npm run examples`', () => {
  expect(readFileSync('examples/site.fieldbench.json', 'utf8')).toBe(siteExample());
});
