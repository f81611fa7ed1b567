import fc from 'fast-check';
import { produce } from 'immer';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { projectOf } from '../sim/testing/sites';
import { checkProject } from './check/project';
import { configure } from './configure';
import { openProject } from './open';
import { saveProject } from './save';

const HEAD = '{\n"format": "fieldbench",\n"version": 1,\n';
const CLEAN = readFileSync('cases/plants.fieldbench.json', 'utf8');

describe('a damaged file is refused with the place and the cause', () => {
  test.each([
    ['', 1, 1, 'empty'],
    [`${HEAD}"name": "a"\n"controllers": []}`, 5, 1, 'a comma is missing'],
    [`${HEAD}"name": "a`, 4, 9, 'no closing quote'],
    [`${HEAD}"name": "a",\n"name": "b"}`, 5, 1, '"name" is given twice'],
    [`${HEAD}"x": ${'['.repeat(100_000)}`, 4, 69, 'Nested deeper'],
    [`${HEAD}"name": "C:\\jobs"}`, 4, 9, 'written twice'],
    [`${HEAD}"name": "a\tb"}`, 4, 9, 'holds a tab'],
    [`${HEAD}\u00a0"name": "a"}`, 4, 1, 'no-break space'],
    [`${HEAD}<<<<<<< HEAD\n"name": "a"}`, 4, 1, 'merge conflict'],
    [`${HEAD}"x": 0x1100}`, 4, 7, 'hex needs double quotes'],
    [`${HEAD}"x": NaN}`, 4, 6, 'must be finite'],
    [`${HEAD}\0\0\0\0`, 4, 1, 'ends too soon'],
    [`${HEAD}\0\0"name": "a"}`, 4, 1, 'NUL bytes'],
    ['\0\0\0\0', 1, 1, 'NUL bytes'],
    ['PK\x03\x04', 1, 1, 'a workbook'],
    ['{\\rtf1\\ansi', 1, 2, 'a formatted document'],
    ['```json\n{}', 1, 1, 'backticks'],
    [`${HEAD}"watch": [${'1,'.repeat(200_000)}1]}`, 1, 1, 'too many wrong values'],
    ['[1]', 1, 1, 'not a Fieldbench project'],
    ['{"format": "fieldbench",\n "version": 2}', 2, 2, 'A newer Fieldbench'],
    [`${HEAD}"plants": [\n{ "id": "a", "model": "boiler" }]}`, 5, 14, 'one of these models'],
    [`${HEAD}"plants": [\n{ "id": "a/b", "model": "fan" }]}`, 5, 3, 'has no "/"'],
    [`${HEAD}"plants": [{ "id": "a", "model": "fan" },\n{ "id": "a", "model": "fan" }]}`, 5, 3, 'used twice'],
    [`${HEAD}"scenarios": [{ "name": "a", "steps": [\n{ "wait": "5 minutes" }]}]}`, 5, 3, 'not a duration'],
    [`${HEAD}"scenarios": [{ "name": "a", "steps": [\n{ "expcet": {} }]}]}`, 5, 1, 'exactly one of'],
  ])('case %#', (text, line, column, cause) =>
    expect(openProject(text).refusals).toEqual([{ line, column, message: expect.stringContaining(cause) }]),
  );
});

test('a file saved by Notepad opens as the clean one does', () => {
  const windows = `\uFEFF${CLEAN.replaceAll('\n', '\r\n')}`;
  for (const bytes of [Buffer.from(windows), Buffer.from(windows, 'utf16le')])
    expect(openProject(bytes).project).toEqual(JSON.parse(CLEAN));
});

test.each(['\x1a', '\x1a\r\n', '\0\0\0'])('a file that is padded with %j opens as the clean one does', (padding) =>
  expect(openProject(Buffer.from(CLEAN + padding)).project).toEqual(JSON.parse(CLEAN)),
);

test('unknown fields are kept, and listed as warnings', () => {
  const project = projectOf({ vendor: { a: 1 }, plants: [{ id: 'f', model: 'fan', colour: 'red' }] });
  expect(JSON.parse(saveProject(project))).toMatchObject({ vendor: { a: 1 }, plants: [{ colour: 'red' }] });
  expect(checkProject(project).map(({ severity, path }) => [severity, path])).toEqual([
    ['warning', ['plants', 0, 'colour']],
    ['warning', ['vendor']],
  ]);
});

test('the saved text does not depend on the order of edits, and holds no defaults', () => {
  const base = projectOf({ wires: [], plants: [{ model: 'fan', note: '', id: 'f' }] });
  const saved = (...edits) =>
    saveProject(produce(base, (draft) => edits.forEach(([at, value]) => configure(draft, at, value))));
  expect(saved(['f/spinUp', 9], ['f/provesAt', 50])).toBe(saved(['f/provesAt', 50], ['f/spinUp', 9]));
  expect(JSON.parse(saved(['f/spinUp', 9], ['f/spinUp', 5]))).toEqual({
    format: 'fieldbench',
    version: 1,
    controllers: [],
    plants: [{ id: 'f', model: 'fan' }],
  });
});

test("a step's writes are saved in the order given", () => {
  const project = projectOf({ scenarios: [{ name: 's', steps: [{ set: { 'z/b': 1, 'a/b': 2 } }] }] });
  expect(Object.keys(JSON.parse(saveProject(project)).scenarios[0].steps[0].set)).toEqual(['z/b', 'a/b']);
});

test('a file with any one splice is refused, or opens, checks and saves without loss', () => {
  const insert = fc.constantFrom('', '"', ',', '1', '-', '{}', '[]', 'null', '"x":0,', '\0');
  fc.assert(
    fc.property(fc.nat(CLEAN.length), fc.nat(12), insert, (at, cut, text) => {
      const { project, refusals } = openProject(CLEAN.slice(0, at) + text + CLEAN.slice(at + cut));
      if (!project) return void expect(refusals[0].line).toBeGreaterThan(0);
      checkProject(project);
      const saved = saveProject(project);
      expect(saveProject(openProject(saved).project)).toBe(saved);
    }),
    { seed: 1, numRuns: 400 },
  );
});
