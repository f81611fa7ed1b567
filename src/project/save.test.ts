import { afterEach, expect, test } from 'vitest';
import { LIMITS } from '../core/limits';
import { projectOf } from '../sim/testing/sites';
import { openProject } from './open';
import { saveProject, saveWithinLimit } from './save';

const { fileBytes } = LIMITS;
afterEach(() => void (LIMITS.fileBytes = fileBytes));

const samples = Array.from({ length: 500 }, (_, at) => [at, at % 7]);
const project = projectOf({ name: '°'.repeat(100), plants: [{ id: 'log', model: 'recording', samples }] });
const bytesOf = (text) => new TextEncoder().encode(text);

test('a file that its layout would take over the limit is saved with none, and opens again', () => {
  LIMITS.fileBytes = bytesOf(saveProject(project)).length - 1;
  expect(openProject(bytesOf(saveWithinLimit(project))).project).toEqual(project);
});

test('one that is too large even so is refused, with its largest part', () => {
  LIMITS.fileBytes = 2000;
  expect(() => saveWithinLimit(project)).toThrow(/would not open again. The largest part is log$/);
});
