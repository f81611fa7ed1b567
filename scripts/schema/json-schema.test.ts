import { Ajv } from 'ajv';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { jsonSchema, SCHEMA_FILE } from './json-schema';

const published = readFileSync(SCHEMA_FILE, 'utf8');
const accepts = new Ajv({ strictTypes: false, validateFormats: false, inlineRefs: false }).compile(
  JSON.parse(published),
);
const projectWith = (controller) => ({ format: 'fieldbench', version: 1, controllers: [{ id: 'a', ...controller }] });

test('the published schema is in step with ours; if not, run `npm run schema`', () => {
  expect(published === jsonSchema()).toBe(true);
});

test("another validator accepts every example, every case and the first release's file by it", () => {
  const files = ['examples', 'cases', 'src/project/fixtures']
    .flatMap((folder) => readdirSync(folder).map((file) => `${folder}/${file}`))
    .filter((file) => file.endsWith('.fieldbench.json'));
  expect(files.length).toBeGreaterThan(10);
  expect(files.filter((file) => !accepts(JSON.parse(readFileSync(file, 'utf8'))))).toEqual([]);
});

test.each([
  [{ model: 'Modbus', link: { unit: '0x10' }, later: 1 }, true],
  [{ model: 'Modbus', link: { unit: 'ten' } }, false],
  [{ model: 'Modbus', link: { baud: 10 } }, false],
  [{ model: 'Modbus', points: [{ name: 'kw', table: 'holdings', address: 1 }] }, false],
  [{ model: 'ASIC/9' }, false],
])('the schema judges %j as %s', (controller, verdict) => {
  expect(accepts(projectWith(controller))).toBe(verdict);
});
