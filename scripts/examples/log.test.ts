import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { exampleLog } from './log';

test('the example log is in step with the air handler; if not, run `npm run examples`', async () => {
  expect(readFileSync('examples/air-handler.simulated-log.csv', 'utf8')).toBe(await exampleLog());
});
