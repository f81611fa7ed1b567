import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runScenario } from '../sim/scenario';
import { checkProject } from './check/project';
import { openProject } from './open';
import { saveProject } from './save';

// The file is never edited: it stands for all that users have saved in this version.
const text = readFileSync('src/project/fixtures/version-1.fieldbench.json', 'utf8');
const { project, refusals } = openProject(text);

test('a file of version 1 opens whole: nothing is refused, unknown or lost', () => {
  expect(refusals).toBeUndefined();
  expect(checkProject(project)).toEqual([]);
  expect(JSON.parse(saveProject(project))).toEqual(JSON.parse(text));
});

test('a file of version 1 still means what it meant: its scenarios pass', () =>
  expect(project.scenarios.flatMap((scenario) => runScenario(project, scenario).failure?.message ?? [])).toEqual([]));
