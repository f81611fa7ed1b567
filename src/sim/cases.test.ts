import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { checkProject } from '../project/check/project';
import { openProject } from '../project/open';
import { saveProject } from '../project/save';
import { runScenario } from './scenario';

const filesIn = (folder) =>
  readdirSync(folder).flatMap((name) => (name.endsWith('.fieldbench.json') ? `${folder}/${name}` : []));

describe.each([...filesIn('cases'), ...filesIn('examples')])('%s', (file) => {
  const text = readFileSync(file, 'utf8');
  const { project, refusals } = openProject(text);

  test('opens, and has no errors', () => {
    expect(refusals).toBeUndefined();
    expect(checkProject(project).filter(({ severity }) => severity === 'error')).toEqual([]);
  });

  if (file.startsWith('examples'))
    test('is in the saved form, and has no warnings', () => {
      expect(saveProject(project)).toBe(text);
      expect(checkProject(project)).toEqual([]);
    });

  for (const scenario of project?.scenarios ?? [])
    test(scenario.name, () => expect(runScenario(project, scenario).failure?.message).toBeUndefined());
});
